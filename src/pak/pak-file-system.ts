import { FileError, isMissing } from '../files/file-error';
import { checkFileSize, checkFileSystem, type FileSystem, type ReadOptions } from '../files/file-system';
import { MemoryFileSystem } from '../files/memory-file-system';
import { PathWatchers } from '../files/path-watchers';
import { caseHint, resolvePath } from '../files/paths';
import { checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import { adler32 } from './adler32';
import { openArchive, type Archive } from './archive';
import { MAX_PATCHES, patchPath } from './pak-format';
import type { PakEntry } from './read-index';
import { SharedTask } from './shared-task';

export interface PakFileSystemOptions {
  /**
   * How many patches there are. Each of them must then exist, and no other is asked for.
   * By default they are read until one is missing.
   */
  patches?: number;
  /**
   * Whether a file is held to its checksum when it is read.
   *
   * @defaultValue `true`
   */
  checksums?: boolean;
}

/** The latest version of each file, by path. */
type Contents = ReadonlyMap<string, { readonly entry: PakEntry; readonly archive: Archive }>;

/** The files in a PAK of Heaps' format, and in its patches. It opens them when it is first used. */
export class PakFileSystem implements FileSystem {
  readonly #files: FileSystem;
  readonly #path: string;
  readonly #patches: number | undefined;
  readonly #checksums: boolean;
  readonly #watchers = new PathWatchers();
  /** What ends the watching of the PAK and of each patch. */
  readonly #stops: ((() => void) | undefined)[] = [];
  /** Those that have been opened. They outlast a network fault in a later one. */
  #archives: Archive[] = [];
  #opening: SharedTask<Contents> | null = null;
  /** Files that were found damaged. Asking for one again opens the PAK afresh. */
  readonly #damaged = new Set<string>();

  /**
   * @param files - Where the PAK is.
   * @param path - For `res.pak`, the patches are `res1.pak`, `res2.pak` and so on.
   */
  constructor(files: FileSystem, path = 'res.pak', options: PakFileSystemOptions = {}) {
    if (ArrayBuffer.isView(files) || files instanceof ArrayBuffer) {
      throw new TypeError(
        'A PakFileSystem takes a file system. For bytes, use PakFileSystem.fromBytes(bytes).',
      );
    }
    if (typeof files === 'string') {
      throw new TypeError(
        `A PakFileSystem takes a file system before the path: new PakFileSystem(new HttpFileSystem('./'), '${files as string}').`,
      );
    }
    checkKeys(options, ['patches', 'checksums'], "A PakFileSystem's options");
    const { patches, checksums = true } = options;
    if (patches !== undefined && !(Number.isInteger(patches) && patches >= 0 && patches <= MAX_PATCHES)) {
      throw new RangeError(
        `patches is ${describeValue(patches)}. It must be a count from 0 to ${MAX_PATCHES}.`,
      );
    }
    this.#files = checkFileSystem(files, 'A PakFileSystem');
    this.#path = resolvePath(path);
    this.#patches = patches;
    this.#checksums = checksums;
  }

  /** Takes a PAK and its patches, in order. Nothing is copied, and of a Blob only what is asked for is read. */
  static fromBytes(
    pak: Uint8Array | ArrayBuffer | Blob,
    ...patches: (Uint8Array | ArrayBuffer | Blob)[]
  ): PakFileSystem {
    const files = new MemoryFileSystem();
    [pak, ...patches].forEach((bytes, number) => files.set(patchPath('res.pak', number), bytes));
    return new PakFileSystem(files, 'res.pak', { patches: patches.length });
  }

  /** Its files, with the patches applied, in the order of the index. */
  async list(options: ReadOptions = {}): Promise<PakEntry[]> {
    return Array.from((await this.#open().wait(options)).values(), ({ entry }) => entry);
  }

  read(path: string, options?: ReadOptions): Promise<Uint8Array> {
    return this.readRange(path, 0, Infinity, options);
  }

  /** A part of a file cannot be held to its checksum. */
  async readRange(
    path: string,
    start: number,
    length: number,
    options: ReadOptions = {},
  ): Promise<Uint8Array> {
    const clean = resolvePath(path);
    checkNotNegative(start, 'The start of a range');
    if (length !== Infinity) checkNotNegative(length, 'The length of a range');
    if (this.#damaged.has(clean)) this.#forget();
    const { signal } = options;
    const isDownloaded = this.#files.readRange === undefined;
    const onProgress = (loaded: number, total: number): void => options.onProgress?.(loaded, total, this);
    // Where only the index is kept, the PAK may have been written again since. A second try costs little.
    for (let mayRetry = !isDownloaded; ; mayRetry = false) {
      const opening = this.#open();
      const contents = await opening
        .wait({ signal, onProgress })
        .catch((error: unknown) => blame(error, clean));
      // The file has come with the PAK, and adds no bytes of its own.
      if (isDownloaded) onProgress(0, 0);
      try {
        return await this.#readEntry(contents, clean, start, length, options);
      } catch (error) {
        // Only a fault in the PAK itself counts.
        if (!(error instanceof FileError) || error.path === clean || error.code === 'network') throw error;
        if (!mayRetry) {
          this.#damaged.add(clean);
          throw error;
        }
        if (this.#opening === opening) this.#forget();
      }
    }
  }

  /** Any change to the PAK or its patches counts as one to every file. A loader passes over those that are the same. */
  watch(path: string, onChange: () => void): () => void {
    const stop = this.#watchers.add(resolvePath(path), onChange);
    this.#watchArchives();
    return () => {
      stop();
      if (this.#watchers.isEmpty) for (const stopArchive of this.#stops.splice(0)) stopArchive?.();
    };
  }

  /** Watches those that are open, and the patch that would come next. */
  #watchArchives(): void {
    const last = Math.min(this.#archives.length, this.#patches ?? Infinity);
    while (!this.#watchers.isEmpty && this.#stops.length <= last) {
      this.#stops.push(this.#files.watch?.(patchPath(this.#path, this.#stops.length), this.#hear));
    }
  }

  readonly #hear = (): void => {
    this.#forget();
    for (const path of this.#watchers.paths) this.#watchers.notify(path);
  };

  #forget(): void {
    this.#opening = null;
    this.#archives = [];
    this.#damaged.clear();
  }

  #open(): SharedTask<Contents> {
    if (this.#opening?.isSpent === false) return this.#opening;
    return (this.#opening = new SharedTask((options) => this.#openArchives(this.#archives, options)));
  }

  async #openArchives(archives: Archive[], { signal, onProgress }: Required<ReadOptions>): Promise<Contents> {
    let before = archives.reduce((sum, { bytesRead }) => sum + bytesRead, 0);
    const report = (loaded: number, total: number): void =>
      onProgress(before + loaded, total && before + total);
    while (archives.length <= (this.#patches ?? Infinity)) {
      const isSought = archives.length > 0 && this.#patches === undefined;
      const path = patchPath(this.#path, archives.length);
      try {
        const archive = await openArchive(this.#files, path, { signal, onProgress: report });
        // Another opening may have taken over the list.
        signal.throwIfAborted();
        if (archives.length > MAX_PATCHES) {
          throw new FileError(path, 'limit', `it is past the limit of ${MAX_PATCHES} patches. Pack afresh.`);
        }
        archives.push(archive);
        before += archive.bytesRead;
        this.#watchArchives();
      } catch (error) {
        signal.throwIfAborted();
        if (isSought && isMissing(error)) break;
        if (!(error instanceof FileError) || error.code === 'network') throw error;
        archives.length = 0;
        if (!isSought || error.code !== 'denied') throw error;
        const mend = "If that is how a missing file is answered, give the PakFileSystem's `patches` option.";
        throw new FileError(path, 'denied', `${error.problem} ${mend}`, { cause: error });
      }
    }
    return new Map(
      archives.flatMap((archive) => archive.entries.map((entry) => [entry.path, { entry, archive }])),
    );
  }

  async #readEntry(
    contents: Contents,
    path: string,
    start: number,
    length: number,
    options: ReadOptions,
  ): Promise<Uint8Array> {
    const found = contents.get(path);
    if (found === undefined)
      throw new FileError(
        path,
        'missing',
        `there is no such file in "${this.#path}".${caseHint(path, contents.keys())}`,
      );
    const { pak, offset, size, checksum } = found.entry;
    const wanted = Math.max(Math.min(length, size - start), 0);
    checkFileSize(path, wanted);
    const bytes = wanted === 0 ? new Uint8Array() : await found.archive.read(offset + start, wanted, options);
    const fault = (at: number, problem: string): FileError =>
      new FileError(pak, 'corrupt', problem, { place: `byte ${at}`, askedBy: [path] });
    if (bytes.length < wanted) {
      throw fault(
        offset + start + bytes.length,
        `it is cut off. This file should run to byte ${offset + size}.`,
      );
    }
    if (wanted === size && this.#checksums && adler32(bytes) !== checksum) {
      throw fault(offset, `it is damaged: the ${size} bytes of this file do not match their checksum.`);
    }
    return bytes;
  }
}

/** An opening is shared, so its error does not yet say which file was wanted. */
function blame(error: unknown, wanted: string): never {
  if (!(error instanceof FileError)) throw error;
  const { path, code, problem, place, askedBy, cause } = error;
  throw new FileError(path, code, problem, { place, cause, askedBy: [...askedBy, wanted] });
}
