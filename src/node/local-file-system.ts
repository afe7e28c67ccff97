import { open, readdir, realpath, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, sep } from 'node:path';
import { FileError, isMissing, messageOf } from '../files/file-error';
import { checkFileSize, type FileSystem, type ReadOptions } from '../files/file-system';
import { caseHint, resolvePath, spellings } from '../files/paths';
import { checkKeys } from '../geom/checks';
import { FolderWatch } from './folder-watch';
import { toPath } from './to-path';

export interface LocalFileSystemOptions {
  /**
   * Whether loaded resources follow their files. Watching never keeps the process alive.
   *
   * @defaultValue `true`
   */
  watch?: boolean;
}

const ABSENT = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP'];

/** The files under a folder on disk. A link that leads out of it is refused. */
export class LocalFileSystem implements FileSystem {
  readonly #root: string;
  readonly #watch: FolderWatch | null;

  /** @param root - A path from the working directory, or `new URL('res/', import.meta.url)`. */
  constructor(root: string | URL, options: LocalFileSystemOptions = {}) {
    checkKeys(options, ['watch'], "A LocalFileSystem's options");
    this.#root = toPath(root);
    // From the folder above, as export scripts remove the root and make it again.
    this.#watch = (options.watch ?? true) ? new FolderWatch(dirname(this.#root)) : null;
  }

  read(path: string, options?: ReadOptions): Promise<Uint8Array> {
    return this.readRange(path, 0, Infinity, options);
  }

  async readRange(
    path: string,
    start: number,
    length: number,
    options: ReadOptions = {},
  ): Promise<Uint8Array> {
    options.signal?.throwIfAborted();
    const clean = resolvePath(path);
    const [composed, decomposed] = spellings(clean);
    const file = await this.#open(clean, composed).catch((error: unknown) => {
      if (decomposed === undefined || !isMissing(error)) throw error;
      return this.#open(clean, decomposed);
    });
    try {
      const stats = await file.stat();
      if (!stats.isFile()) throw new FileError(clean, 'missing', `${join(this.#root, clean)} is not a file.`);
      const size = Math.max(Math.min(length, stats.size - start), 0);
      checkFileSize(clean, size);
      const bytes = new Uint8Array(size);
      let filled = 0;
      for (let count = 1; count > 0 && filled < size; filled += count) {
        options.signal?.throwIfAborted();
        options.onProgress?.(filled, size);
        count = (await file.read(bytes, filled, Math.min(size - filled, 1 << 24), start + filled)).bytesRead;
      }
      return bytes.subarray(0, filled);
    } finally {
      await file.close();
    }
  }

  watch(path: string, onChange: () => void): () => void {
    const parts = [basename(this.#root).normalize('NFC'), ...resolvePath(path).split('/')];
    return this.#watch?.add(parts, onChange) ?? ((): void => {});
  }

  async #open(path: string, spelling: string): Promise<FileHandle> {
    const full = join(this.#root, spelling);
    try {
      const [root, real] = await Promise.all([realpath(this.#root), realpath(full)]);
      if (real.startsWith(root.endsWith(sep) ? root : root + sep)) return await open(real);
    } catch (cause) {
      const { code = '' } = cause as NodeJS.ErrnoException;
      if (ABSENT.includes(code)) {
        const hint = caseHint(basename(full), await readdir(dirname(full)).catch(() => []));
        throw new FileError(path, 'missing', `there is no file at ${full}.${hint}`, { cause });
      }
      throw new FileError(path, 'denied', `it cannot be read (${messageOf(cause)}).`, { cause });
    }
    throw new FileError(
      path,
      'path',
      `${full} is a link that leaves the root. Put a second LocalFileSystem in a stack.`,
    );
  }
}
