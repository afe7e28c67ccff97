import { existsSync } from 'node:fs';
import { open, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { FileError } from '../files/file-error';
import type { FileSystem } from '../files/file-system';
import { spellings } from '../files/paths';
import { LocalFileSystem } from '../node/local-file-system';
import { PakFileSystem } from '../pak/pak-file-system';
import { PAK_MARK, patchPath } from '../pak/pak-format';
import type { PakEntry } from '../pak/read-index';

/** The files of a PAK on disk, with its patches applied. */
export function listStoredPak(path: string): Promise<PakEntry[]> {
  // The user has named the PAK, so it may be a link to anywhere.
  const readRange = async (name: string, start: number, length: number): Promise<Uint8Array> => {
    const full = storedPath(path, name);
    if (!existsSync(full)) throw new FileError(full, 'missing');
    const real = await realpath(full);
    return new LocalFileSystem(dirname(real), { watch: false }).readRange(basename(real), start, length);
  };
  const files: FileSystem = { read: (name) => readRange(name, 0, Infinity), readRange };
  return new PakFileSystem(files, basename(path)).list();
}

/** Where on disk an entry's `pak` is, which has composed accents even if the name on disk does not. */
export function storedPath(pak: string, name: string): string {
  const paths = spellings(name).map((spelling) => join(dirname(pak), spelling));
  return paths.find(existsSync) ?? paths[0];
}

/** The paths of a PAK's patches from number `first` on, until one is missing. The PAK itself is number 0. */
export function findPatches(pak: string, first: number): string[] {
  const paths: string[] = [];
  while (existsSync(patchPath(pak, first + paths.length))) paths.push(patchPath(pak, first + paths.length));
  return paths;
}

/** Refuses to replace or delete anything but a PAK, or an empty file. */
export async function checkIsPak(path: string): Promise<void> {
  if ((await stat(path)).isFile()) {
    const file = await open(path);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(PAK_MARK.length)).finally(() => file.close());
    if (PAK_MARK.startsWith(buffer.toString('latin1', 0, bytesRead))) return;
  }
  throw new Error(`${path} is in the way, and is not a PAK. Move it, or give another --out.`);
}
