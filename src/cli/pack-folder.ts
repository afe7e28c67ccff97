import { existsSync, rmSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { messageOf } from '../files/file-error';
import { MAX_FILE_SIZE } from '../files/file-system';
import { replaceFile, UNFINISHED_FILE } from '../node/replace-file';
import { isStoredAt, streamPak } from '../node/stream-pak';
import { walkFolder, type WalkedFile, type WalkFault, type WalkOptions } from '../node/walk-folder';
import { MAX_PATCHES, patchPath } from '../pak/pak-format';
import { PakLayout } from '../pak/write-pak';
import { countFiles, formatSize, withProgress } from './progress';
import { checkIsPak, findPatches, listStoredPak, storedPath } from './stored-paks';

export interface PackOptions extends WalkOptions {
  align: number;
  patch: boolean;
  removePatches: boolean;
  quiet: boolean;
}

/** How many paths a message names. */
const MAX_NAMED = 10;

const MENDS: Record<WalkFault['kind'], string> = {
  name: 'Rename it, or --exclude it.',
  'outside-link': 'Pass --follow-links, or --exclude it.',
  'broken-link': 'Mend it, or --exclude it.',
  'circular-link': 'Remove it, or --exclude it.',
  'not-a-file': 'It is left out.',
};

const warn = (message: string): void => void process.stderr.write(`Warning: ${message}\n`);

const sizeOf = (files: readonly WalkedFile[]): number => files.reduce((sum, { size }) => sum + size, 0);

function listed(lines: readonly string[]): string {
  const more = lines.length > MAX_NAMED ? [`and ${lines.length - MAX_NAMED} more`] : [];
  return [...lines.slice(0, MAX_NAMED), ...more].map((line) => `\n  ${line}`).join('');
}

/** Writes a folder as the PAK at `pak`, or as its next patch. */
export async function packFolder(folder: string, pak: string, options: PackOptions): Promise<void> {
  const { patch, quiet, signal } = options;
  const say = (message: string): void => void (quiet || process.stdout.write(`${message}\n`));
  const stats = await stat(folder).catch(() => null);
  if (stats === null)
    throw new Error(`There is no folder ${folder}. Name the one to pack: multiplane pak <folder>.`);
  if (!stats.isDirectory())
    throw new Error(`${folder} is not a folder. To see what is in a PAK, pass --list.`);

  const earlier = patch ? findPatches(pak, 0) : [];
  if (patch && earlier.length === 0)
    throw new Error(`There is no ${pak} to patch. Write it first, without --patch.`);
  if (earlier.length > MAX_PATCHES)
    throw new Error(`${pak} is at the limit of ${MAX_PATCHES} patches. Pack afresh.`);
  const target = patchPath(pak, earlier.length);
  const stale = findPatches(pak, earlier.length + 1);
  const doomed = existsSync(target) ? [target, ...stale] : stale;
  for (const path of doomed) await checkIsPak(path);
  if (stale.length > 0 && !options.removePatches) {
    const other = patch ? '' : ', or --patch to add one more';
    throw new Error(
      `Old patches would override the new ${target}. Pass --remove-patches to delete them${other}. If they are not its patches, choose another name.${listed(stale)}`,
    );
  }

  const all = await findFiles(folder, [...earlier, ...doomed], options);
  const files = patch ? await findChanged(all, pak, options) : all;
  if (files.length === 0)
    return say(`No file is new or changed since ${earlier.at(-1)}, so no patch was written.`);

  const layout = new PakLayout(files, options.align);
  const removeStale = (): void => stale.toReversed().forEach((path) => rmSync(path));
  try {
    await withProgress(quiet ? null : `Packing ${countFiles(files)}`, sizeOf(files), (onBytes) =>
      replaceFile(target, (output) => streamPak(output, layout, { signal, onBytes }), {
        signal,
        beforeRename: removeStale,
      }),
    );
  } catch (cause) {
    signal?.throwIfAborted();
    const isFull = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes((cause as NodeJS.ErrnoException).code ?? '');
    const problem = isFull
      ? `there is no room for its ${formatSize(layout.size)} (${messageOf(cause)}).`
      : messageOf(cause);
    throw new Error(`${target} was not written: ${problem}`, { cause });
  }
  if (stale.length > 0) say(`Removed ${stale.join(', ')}`);
  say(`Wrote ${target}: ${countFiles(files)}, ${formatSize(layout.size)}`);
  if (layout.size > MAX_FILE_SIZE)
    warn(`${target} is over 1 GiB, so it can be read from disk, but not from a server.`);
}

/** @param outputs - The PAK and its patches, which may be in the folder. */
async function findFiles(
  folder: string,
  outputs: readonly string[],
  options: PackOptions,
): Promise<WalkedFile[]> {
  const { files, faults } = await walkFolder(folder, options);
  const describe = ({ path, problem, kind }: WalkFault): string =>
    `${JSON.stringify(path)}: ${problem}. ${MENDS[kind]}`;
  const errors = faults.filter(({ kind }) => kind !== 'not-a-file');
  if (errors.length > 0) throw new Error(`Cannot pack ${folder}:${listed(errors.map(describe))}`);
  for (const fault of faults) warn(describe(fault));

  const own = new Set(await Promise.all(outputs.map((path) => realpath(path))));
  const inputs = files.filter(
    ({ realPath }) => !own.has(realPath) && !UNFINISHED_FILE.test(basename(realPath)),
  );
  if (inputs.length > 0) return inputs;
  throw new Error(
    `There is nothing to pack in ${folder}. Dotfiles, and what --exclude matches, are left out.`,
  );
}

async function findChanged(
  files: readonly WalkedFile[],
  pak: string,
  { quiet, signal }: PackOptions,
): Promise<WalkedFile[]> {
  const stored = new Map((await listStoredPak(pak)).map((entry) => [entry.path, entry]));
  const changed: WalkedFile[] = [];
  await withProgress(quiet ? null : `Comparing ${countFiles(files)}`, sizeOf(files), async (advance) => {
    for (const file of files) {
      const entry = stored.get(file.path);
      stored.delete(file.path);
      let left = file.size;
      const onBytes = (count: number): void => {
        left -= count;
        advance(count);
      };
      const isSame =
        entry?.size === file.size &&
        (await isStoredAt(file, storedPath(pak, entry.pak), entry.offset, { signal, onBytes }));
      if (!isSame) changed.push(file);
      advance(left);
    }
  });
  if (stored.size > 0)
    warn(`A patch cannot delete, so these stay until you pack afresh:${listed([...stored.keys()])}`);
  return changed;
}
