import type { Dirent } from 'node:fs';
import { readdir, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import ignore from 'ignore';
import { MAX_DEPTH, MAX_ENTRIES, nameFault } from '../pak/pak-format';

export interface WalkOptions {
  /** Patterns as in .gitignore, in either case, of what to leave out. A later `!pattern` brings something back. */
  exclude?: readonly string[];
  /** Whether to take files and folders whose names start with a dot. */
  dotfiles?: boolean;
  /** Whether to follow links that lead out of the folder. Those that stay in it are always followed. */
  followLinks?: boolean;
  signal?: AbortSignal;
}

export interface WalkedFile {
  /** As a loader spells it: from the folder, with forward slashes and composed accents. */
  readonly path: string;
  /** Absolute, with links resolved. */
  readonly realPath: string;
  readonly size: number;
}

/** Something in the folder that was not excluded, and cannot be taken. */
export interface WalkFault {
  readonly path: string;
  readonly kind: 'name' | 'outside-link' | 'broken-link' | 'circular-link' | 'not-a-file';
  /** A clause to follow the path, such as `it is a link to nothing`. */
  readonly problem: string;
}

export interface Walk {
  /** Sorted by name within each folder, in the same way on every system. */
  readonly files: WalkedFile[];
  readonly faults: WalkFault[];
}

/** What file managers leave in folders. It would make the result differ between systems. */
const LITTER = /^(\.DS_Store|\._.*|__MACOSX|Icon\r|Thumbs\.db|desktop\.ini)$/i;

/** How many entries are looked at together. */
const BATCH = 64;

/** Lists the files under a folder. It rejects if a folder cannot be read, or past the limits of a PAK. */
export async function walkFolder(folder: string, options: WalkOptions = {}): Promise<Walk> {
  const { exclude = [], dotfiles = false, followLinks = false, signal } = options;
  const root = await realpath(folder);
  const patterns = [...(dotfiles ? [] : ['.*']), ...exclude.map((pattern) => pattern.normalize('NFC'))];
  // People write ./raw where .gitignore has /raw.
  const rules = ignore({ allowRelativePaths: true }).add(
    patterns.map((text) => text.replace(/^(!?)\.\//, '$1/')),
  );
  const walk: Walk = { files: [], faults: [] };
  let count = 0;

  const look = async (parent: string, prefix: string, entry: Dirent): Promise<Found | null> => {
    const name = entry.name.normalize('NFC');
    const path = prefix + name;
    if (LITTER.test(name)) return null;
    const isLink = entry.isSymbolicLink();
    if (!isLink && rules.ignores(entry.isDirectory() ? `${path}/` : path)) return null;
    const target = await findTarget(join(parent, entry.name), isLink);
    return isLink && rules.ignores(target?.isFolder ? `${path}/` : path)
      ? null
      : { name, path, isLink, target };
  };

  const faultOf = (
    { name, isLink, target }: Found,
    above: readonly string[],
  ): [WalkFault['kind'], string] | null => {
    const badName = nameFault(name, above.length === 1);
    if (badName !== null) return ['name', `its name ${badName}`];
    if (target === null) {
      return isLink
        ? ['broken-link', 'it is a link to nothing']
        : ['name', 'it is gone, or its name is not UTF-8'];
    }
    const { realPath, isFolder, isFile } = target;
    if (isFolder && above.some((ancestor) => isWithin(ancestor, realPath))) {
      return ['circular-link', 'it is a link to a folder that holds it'];
    }
    if (!followLinks && !isWithin(realPath, root))
      return ['outside-link', `it is a link out of the folder, to ${realPath}`];
    return isFolder || isFile ? null : ['not-a-file', 'it is neither a file nor a folder'];
  };

  /** @param above - The real paths of the folder and of those around it, the root's first. */
  const visit = async (prefix: string, above: readonly string[]): Promise<void> => {
    const parent = above[above.length - 1];
    const entries = await readdir(parent, { withFileTypes: true });
    const found: Found[] = [];
    for (let i = 0; i < entries.length; i += BATCH) {
      signal?.throwIfAborted();
      const batch = await Promise.all(
        entries.slice(i, i + BATCH).map((entry) => look(parent, prefix, entry)),
      );
      found.push(...batch.filter((item) => item !== null));
    }
    if ((count += found.length) > MAX_ENTRIES || above.length - 1 > MAX_DEPTH) {
      throw new RangeError(
        `${folder} is over the limit of ${MAX_ENTRIES} files and folders, or of ${MAX_DEPTH} folders deep, at ${prefix}. Exclude some.`,
      );
    }
    found.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
    for (const [i, item] of found.entries()) {
      const { name, path, target } = item;
      const isTwin = found[i - 1]?.name === name || found[i + 1]?.name === name;
      const fault = isTwin ? TWIN : faultOf(item, above);
      if (fault !== null) walk.faults.push({ path, kind: fault[0], problem: fault[1] });
      else if (target?.isFolder) await visit(`${path}/`, [...above, target.realPath]);
      else if (target !== null) walk.files.push({ path, realPath: target.realPath, size: target.size });
    }
  };

  await visit('', [root]);
  return walk;
}

const TWIN = ['name', 'another name there differs only in how its accents are stored'] as const;

interface Target {
  readonly realPath: string;
  readonly isFolder: boolean;
  readonly isFile: boolean;
  readonly size: number;
}

interface Found {
  readonly name: string;
  readonly path: string;
  readonly isLink: boolean;
  /** Null if there is nothing there. */
  readonly target: Target | null;
}

async function findTarget(path: string, isLink: boolean): Promise<Target | null> {
  try {
    const realPath = isLink ? await realpath(path) : path;
    const stats = await stat(realPath);
    return { realPath, isFolder: stats.isDirectory(), isFile: stats.isFile(), size: stats.size };
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'ELOOP'].includes((error as NodeJS.ErrnoException).code ?? '')) return null;
    throw error;
  }
}

function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
