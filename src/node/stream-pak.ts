import { open, type FileHandle } from 'node:fs/promises';
import { adler32 } from '../pak/adler32';
import type { PakLayout } from '../pak/write-pak';
import { writeAt } from './replace-file';
import type { WalkedFile } from './walk-folder';

const CHUNK_SIZE = 2 ** 20;

export interface StreamOptions {
  signal?: AbortSignal;
  /** Called with how many more bytes have been dealt with. */
  onBytes?: (count: number) => void;
}

/** Yields a part of a file, or less at its end. Each chunk is overwritten by the next, and all but the last are full. */
async function* readChunks(path: string, start: number, length: number): AsyncGenerator<Buffer, void> {
  const file = await open(path);
  try {
    const buffer = Buffer.allocUnsafe(Math.min(length, CHUNK_SIZE));
    for (let done = 0, count = 1; done < length && count > 0;) {
      const wanted = Math.min(buffer.length, length - done);
      let filled = 0;
      for (; filled < wanted && count > 0; filled += count) {
        count = (await file.read(buffer, filled, wanted - filled, start + done + filled)).bytesRead;
      }
      done += filled;
      yield buffer.subarray(0, filled);
    }
  } finally {
    await file.close();
  }
}

/** Writes a PAK into an empty file, holding one chunk of its contents at a time. */
export async function streamPak(
  output: FileHandle,
  layout: PakLayout<WalkedFile>,
  { signal, onBytes }: StreamOptions = {},
): Promise<void> {
  for (const placement of layout.placements) {
    const { path, realPath, size } = placement.file;
    let checksum = adler32(new Uint8Array());
    let done = 0;
    // One byte more shows a file that has grown.
    for await (const chunk of readChunks(realPath, 0, size + 1)) {
      signal?.throwIfAborted();
      checksum = adler32(chunk, checksum);
      await writeAt(output, chunk, placement.offset + done);
      done += chunk.length;
      onBytes?.(chunk.length);
    }
    if (done !== size) throw new Error(`${path} changed while it was being packed. Try again.`);
    layout.setChecksum(placement, checksum);
  }
  await writeAt(output, layout.header, 0);
  // Padding is never written. A file reads as zeros where it was passed over or extended.
  await output.truncate(layout.size);
}

/** Whether a PAK has this file's bytes at `offset`. Checksums cannot say: those of "121" and "202" are equal. */
export async function isStoredAt(
  { realPath, size }: WalkedFile,
  pak: string,
  offset: number,
  { signal, onBytes }: StreamOptions = {},
): Promise<boolean> {
  const stored = readChunks(pak, offset, size);
  try {
    for await (const chunk of readChunks(realPath, 0, size)) {
      signal?.throwIfAborted();
      const other = await stored.next();
      if (other.done || !chunk.equals(other.value)) return false;
      onBytes?.(chunk.length);
    }
    return true;
  } finally {
    await stored.return();
  }
}
