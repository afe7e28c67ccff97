import { extensionOf } from '../files/paths';

// docs/pak.md has the layout.

/** `PAK`, the version, and the sizes of the header and the contents. */
export const PREAMBLE_SIZE = 12;
export const PAK_MARK = 'PAK';
/** The last bytes of the header. */
export const DATA_MARK = 'DATA';

export const FOLDER_FLAG = 1;
export const WIDE_OFFSET_FLAG = 2;

export const MAX_NAME_SIZE = 255;
/** Files and folders together. */
export const MAX_ENTRIES = 1_000_000;
/** How many folders may be around a file. */
export const MAX_DEPTH = 64;
export const MAX_HEADER_SIZE = 2 ** 26;
/** Characters in all paths together. A folder's name is stored once, but is in the path of all that it holds. */
export const MAX_PATHS_LENGTH = 2 ** 27;
export const MAX_PATCHES = 1000;

/** `res.pak` for 0, `res1.pak` for 1, and so on. */
export function patchPath(path: string, number: number): string {
  if (number === 0) return path;
  const extension = extensionOf(path);
  const stem = extension === '' ? path : path.slice(0, -extension.length - 1);
  return `${stem}${number}${path.slice(stem.length)}`;
}

/** Says why a file or a folder cannot have this name in a PAK, in a clause that follows "its name". Null if it can. */
export function nameFault(name: string, isAtRoot: boolean): string | null {
  if (name === '') return 'is empty';
  if (name === '.' || name === '..') return 'stands for another folder';
  if (/[/\\]/.test(name)) return 'has a slash or a backslash';
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x1f]|\p{Surrogate}/u.test(name)) return 'has a control character';
  return isAtRoot && /^[a-z]:/i.test(name) ? 'starts like a drive' : null;
}
