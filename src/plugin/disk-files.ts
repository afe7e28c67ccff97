import { stat } from 'node:fs/promises';
import { walkFolder, type WalkedFile } from '../node/walk-folder';

export interface DiskFile extends WalkedFile {
  /** It differs once the file has been written. */
  readonly stamp: string;
}

export const isAbsent = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '');

export async function stampFile({ path, realPath }: WalkedFile): Promise<DiskFile | null> {
  try {
    const { size, ino, mtimeMs, ctimeMs } = await stat(realPath);
    return { path, realPath, size, stamp: [size, ino, mtimeMs, ctimeMs].join('-') };
  } catch (error) {
    if (isAbsent(error)) return null;
    throw error;
  }
}

/** @param warnings - It gets a line for each thing that has to be left out. */
export async function listFiles(
  folder: string,
  exclude: readonly string[],
  warnings: string[],
): Promise<DiskFile[]> {
  if (!(await stat(folder).catch(() => null))?.isDirectory()) {
    throw new Error(`There is no folder at ${folder}. Make it, or correct the resources plugin's options.`);
  }
  const { files, faults } = await walkFolder(folder, { exclude });
  for (const { path, problem } of faults) {
    warnings.push(`${JSON.stringify(path)} in ${folder} is left out, as ${problem}.`);
  }
  return (await Promise.all(files.map(stampFile))).filter((file) => file !== null);
}
