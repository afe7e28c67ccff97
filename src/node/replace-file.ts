import { randomBytes } from 'node:crypto';
import { renameSync } from 'node:fs';
import { mkdir, open, realpath, rm, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** The name of a file that is being written, or was when its process was killed. */
export const UNFINISHED_FILE = /^\.multiplane-[\da-f]{16}\.tmp$/;

export interface ReplaceOptions {
  signal?: AbortSignal;
  /** Called when the new file is safely on disk, just before it takes its name. It can no longer be aborted then. */
  beforeRename?: () => void;
}

/** Writes a file under another name, and renames it when it is whole. On any failure, what was at `path` stays. */
export async function replaceFile(
  path: string,
  write: (file: FileHandle) => Promise<void>,
  { signal, beforeRename }: ReplaceOptions = {},
): Promise<void> {
  // A link is written through, and stays a link.
  const target = await realpath(path).catch(() => path);
  await mkdir(dirname(target), { recursive: true });
  const unfinished = join(dirname(target), `.multiplane-${randomBytes(8).toString('hex')}.tmp`);
  const file = await open(unfinished, 'wx');
  try {
    try {
      await write(file);
      await file.sync();
    } finally {
      await file.close();
    }
    signal?.throwIfAborted();
    beforeRename?.();
    renameSync(unfinished, target);
  } catch (error) {
    await rm(unfinished, { force: true });
    throw error;
  }
}

/** One call may write only a part, as it does just before a disk is full. */
export async function writeAt(file: FileHandle, bytes: Uint8Array, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
  }
}
