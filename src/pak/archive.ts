import type { FileSystem, ReadOptions } from '../files/file-system';
import { bytesOf } from '../files/read-result';
import { readHeaderSize, readIndex, type PakEntry } from './read-index';
import { PREAMBLE_SIZE } from './pak-format';

/** One PAK or patch, opened. */
export interface Archive {
  readonly entries: readonly PakEntry[];
  /** The bytes that were read to open it. */
  readonly bytesRead: number;
  /** Gives less if the file ends first. */
  read(start: number, length: number, options: ReadOptions): Promise<Uint8Array>;
}

/** Reads only the index if the file system can read a part of a file. If not, it keeps the whole, and gives views of it. */
export async function openArchive(files: FileSystem, path: string, options: ReadOptions): Promise<Archive> {
  const readRange = files.readRange?.bind(files);
  if (readRange === undefined) {
    const bytes = await bytesOf(path, () => files.read(path, options), options.signal);
    return {
      entries: readIndex(path, bytes),
      bytesRead: bytes.length,
      read: (start, length) => Promise.resolve(bytes.subarray(start, start + length)),
    };
  }
  const read: Archive['read'] = (start, length, options) =>
    bytesOf(path, () => readRange(path, start, length, options), options.signal);
  const { signal } = options;
  const preamble = await read(0, PREAMBLE_SIZE, { signal });
  let headerSize: number;
  try {
    headerSize = readHeaderSize(path, preamble);
  } catch {
    // It takes more bytes to say what else the file is.
    headerSize = readHeaderSize(path, await read(0, 1024, { signal }));
  }
  return { entries: readIndex(path, await read(0, headerSize, { signal })), bytesRead: 0, read };
}
