import { describeValue } from '../geom/checks';
import { FileError } from './file-error';

const MAX_PATH_LENGTH = 4096;

/** A scheme, a Windows drive or a network share. */
const ELSEWHERE = /^([a-z][a-z\d+.-]*:\/|[a-z]:|(data|blob|javascript|file):|\/\/)/i;

/**
 * Returns a path in its one spelling: from the root, with forward slashes, composed accents, and no `.` or `..`.
 *
 * @param from - The file that holds the path. A caller's own path has none, and may start with a slash.
 */
export function resolvePath(path: string, from: string | null = null): string {
  if (typeof path !== 'string') {
    throw new TypeError(`A path must be a string such as 'ui/hero.png', but got ${describeValue(path)}.`);
  }
  const refuse = (problem: string): never => {
    throw new FileError(path, 'path', problem, { askedBy: from === null ? [] : [from] });
  };
  if (path.length > MAX_PATH_LENGTH) refuse(`its path is over the limit of ${MAX_PATH_LENGTH} characters.`);
  // eslint-disable-next-line no-control-regex
  if (/[\0-\x1f]|\p{Surrogate}/u.test(path))
    refuse('its path has a control character or half of a character.');
  const slashed = path.replaceAll('\\', '/').normalize('NFC');
  const absolute = "its path is absolute. Make it relative, and keep the file under the file system's root.";
  if (ELSEWHERE.test(slashed) || (from !== null && slashed.startsWith('/'))) refuse(absolute);
  const parts = from === null ? [] : from.split('/').slice(0, -1);
  for (const part of slashed.split('/')) {
    if (part === '..' && parts.length === 0)
      refuse("its path leaves the file system's root. Move the file in, or use a root that holds both.");
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  if (parts.length === 0) refuse('its path names no file.');
  const clean = parts.join('/');
  return ELSEWHERE.test(clean) ? refuse(absolute) : clean;
}

/** The last part of a path, with either kind of slash. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case and without the dot. Empty if there is none. */
export function extensionOf(path: string): string {
  return /(?<=[^/\\])\.([^./\\]+)$/.exec(path)?.[1].toLowerCase() ?? '';
}

export function withoutExtension(path: string): string {
  const { length } = extensionOf(path);
  return length === 0 ? path : path.slice(0, -length - 1);
}

/** A path, and if it has accents also the form in which macOS may have stored them. */
export function spellings(path: string): string[] {
  return [...new Set([path, path.normalize('NFD')])];
}

/** A sentence about a name that differs only in letter case, with a space before it, or nothing. */
export function caseHint(name: string, names: Iterable<string>): string {
  const other = [...names].find((each) => each !== name && each.toLowerCase() === name.toLowerCase());
  return other === undefined ? '' : ` There is "${other}", and letter case counts.`;
}
