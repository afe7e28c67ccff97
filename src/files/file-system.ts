import { FileError } from './file-error';

/** The largest file that is read whole. */
export const MAX_FILE_SIZE = 2 ** 30;

export interface ReadOptions {
  signal?: AbortSignal;
  /**
   * Call it as bytes arrive. `bytesTotal` is 0 while it is not known.
   *
   * If the file comes in a larger download that other reads share, give that one's counts, and as `archive`
   * any object that stands for it. It is then counted once, in place of its files.
   */
  onProgress?: (bytesLoaded: number, bytesTotal: number, archive?: object) => void;
}

/**
 * Where files come from. Only `read` is needed.
 *
 * A loader gives it clean paths: relative to the root, with forward slashes and no `..`.
 */
export interface FileSystem {
  /**
   * Returns a file's bytes, which the caller does not edit. It rejects with a FileError: of code
   * `'missing'` if there is no such file, and of code `'network'` for a fault that is worth another try.
   */
  read(path: string, options?: ReadOptions): Promise<Uint8Array>;
  /** Returns a part of a file, or less at its end. With this, a PAK is not read whole. */
  readRange?(path: string, start: number, length: number, options?: ReadOptions): Promise<Uint8Array>;
  /** Returns an address that a browser can stream the file from, or null. Music and video use it. */
  url?(path: string): string | null;
  /** Calls back when the file is made, changed or removed, until the returned function is called. */
  watch?(path: string, onChange: () => void): () => void;
}

export function checkFileSystem(files: FileSystem, what: string): FileSystem {
  if (typeof (files as Partial<FileSystem> | null)?.read === 'function') return files;
  throw new TypeError(
    typeof files === 'string'
      ? `${what} takes a file system, not a path. Pass new HttpFileSystem('${files as string}'), or in Node a LocalFileSystem.`
      : `${what} takes a file system, which has a read method, but got ${files instanceof Promise ? 'a Promise. Await it first' : typeof files}.`,
  );
}

export function checkFileSize(path: string, size: number): void {
  if (size <= MAX_FILE_SIZE) return;
  throw new FileError(path, 'limit', `it has ${size} bytes, over the limit of 1 GiB. Split it.`);
}
