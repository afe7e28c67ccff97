/**
 * Why a file could not be loaded.
 *
 * - `missing`: there is no such file.
 * - `network`: a fault that may pass. A loader has already tried again.
 * - `denied`: the server or the disk refuses it.
 * - `corrupt`: it is cut off, damaged, or not of the kind that was asked for.
 * - `unsupported`: it is sound, but cannot be read here.
 * - `limit`: it is too large, or nested too deeply.
 * - `path`: its path leaves the root, or leads back to the file that named it.
 */
export type FileErrorCode = 'missing' | 'network' | 'denied' | 'corrupt' | 'unsupported' | 'limit' | 'path';

export interface FileErrorOptions {
  /** Where in the file, such as `line 12` or `byte 40`. */
  place?: string | null;
  /** The file that named this one, then the one that named that, and so on. */
  askedBy?: readonly string[];
  cause?: unknown;
}

const quote = (path: string): string => JSON.stringify(path.length > 300 ? `${path.slice(0, 300)}…` : path);

/** What is quoted from a damaged file can be of any length. The cause comes first and the mend last. */
const shorten = (text: string): string =>
  text.length > 900 ? `${text.slice(0, 500)}…${text.slice(-400)}` : text;

/** A file could not be loaded. The message names the file, the place in it, and the file that asked for it. */
export class FileError extends Error {
  override readonly name = 'FileError';
  readonly path: string;
  readonly code: FileErrorCode;
  readonly place: string | null;
  readonly askedBy: readonly string[];
  /** @internal */
  readonly problem: string;

  /** @param problem - A clause to follow the file's name, such as `it is cut off.` */
  constructor(
    path: string,
    code: FileErrorCode,
    problem: string = code === 'missing' ? 'there is no such file.' : `it failed (${code}).`,
    { place = null, askedBy = [], cause }: FileErrorOptions = {},
  ) {
    const where = place === null ? '' : `, at ${shorten(place)}`;
    const who = askedBy.length === 0 ? '' : ` (asked for by ${askedBy.map(quote).join(', from ')})`;
    super(
      `Cannot load ${quote(path)}${who}${where}: ${shorten(problem)}`,
      cause === undefined ? {} : { cause },
    );
    this.path = path;
    this.code = code;
    this.place = place;
    this.askedBy = askedBy;
    this.problem = problem;
  }
}

export function isMissing(error: unknown): boolean {
  return error instanceof FileError && error.code === 'missing';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
