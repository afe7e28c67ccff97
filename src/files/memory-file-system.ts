import { describeValue } from '../geom/checks';
import { FileError } from './file-error';
import { checkFileSize, type FileSystem, type ReadOptions } from './file-system';
import { PathWatchers } from './path-watchers';
import { caseHint, resolvePath } from './paths';

/** A string is stored as UTF-8. A Blob, such as a dropped File, is read when it is needed. */
export type FileContents = Uint8Array | ArrayBuffer | Blob | string;

function store(path: string, contents: FileContents): Uint8Array | Blob {
  if (typeof contents === 'string') return new TextEncoder().encode(contents);
  if (ArrayBuffer.isView(contents))
    return new Uint8Array(contents.buffer, contents.byteOffset, contents.byteLength);
  // By shape, as a test's DOM may bring classes of its own.
  if (typeof (contents as Partial<Blob> | null)?.arrayBuffer === 'function') return contents as Blob;
  if (typeof (contents as Partial<ArrayBuffer> | null)?.byteLength === 'number') {
    return new Uint8Array(contents as ArrayBuffer);
  }
  throw new TypeError(
    `The contents of "${path}" must be a Uint8Array, an ArrayBuffer, a Blob or a string, but got ${describeValue(contents)}.`,
  );
}

/** Files that are embedded in a program, made by it, or dropped on it. Setting one again is a live update. */
export class MemoryFileSystem implements FileSystem {
  readonly #files = new Map<string, Uint8Array | Blob>();
  readonly #watchers = new PathWatchers();

  /** @param files - Contents by path. Bytes are not copied. */
  constructor(files: Readonly<Record<string, FileContents>> = {}) {
    for (const [path, contents] of Object.entries(files)) this.set(path, contents);
  }

  /** The paths of its files. */
  list(): string[] {
    return [...this.#files.keys()];
  }

  has(path: string): boolean {
    return this.#files.has(resolvePath(path));
  }

  set(path: string, contents: FileContents): void {
    const clean = resolvePath(path);
    this.#files.set(clean, store(clean, contents));
    this.#watchers.notify(clean);
  }

  delete(path: string): void {
    const clean = resolvePath(path);
    if (this.#files.delete(clean)) this.#watchers.notify(clean);
  }

  read(path: string, options?: ReadOptions): Promise<Uint8Array> {
    return this.readRange(path, 0, Infinity, options);
  }

  async readRange(path: string, start: number, length: number, options?: ReadOptions): Promise<Uint8Array> {
    options?.signal?.throwIfAborted();
    const file = this.#files.get(resolvePath(path));
    if (file === undefined)
      throw new FileError(path, 'missing', `there is no such file.${caseHint(path, this.#files.keys())}`);
    if (ArrayBuffer.isView(file)) return file.subarray(start, start + length);
    const part = file.slice(start, Math.min(start + length, file.size));
    checkFileSize(path, part.size);
    return new Uint8Array(await part.arrayBuffer());
  }

  watch(path: string, onChange: () => void): () => void {
    return this.#watchers.add(resolvePath(path), onChange);
  }
}
