import { FileError, type FileSystem, type ReadOptions } from 'multiplane';

/**
 * A loader never leaves its root, yet a map that is dropped alone often names `../tiles/grass.png`.
 * So the files are kept this many folders down.
 */
const DEPTH = 8;
const FOLDER = '^/';

/** The loader's path of a file on the shelf. */
export const mounted = (path: string): string => FOLDER.repeat(DEPTH) + path;

/** Rewrites the loader's paths in some text as the user knows them. */
export function unmounted(text: string): string {
  return text.replace(/(?:\^\/)+/g, ({ length }) =>
    '../'.repeat(Math.max(DEPTH - length / FOLDER.length, 0)),
  );
}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

const endsWith = (path: string, tail: string): boolean =>
  `/${path}`.toLowerCase().endsWith(`/${tail}`.toLowerCase());

/** Samples, dropped files and the contents of PAKs, as one file system. */
export class Shelf implements FileSystem {
  readonly #places = new Map<string, { files: FileSystem; path: string }>();

  /** Makes the file at `inner` of a file system the one at `path`. */
  set(path: string, files: FileSystem, inner = path): void {
    this.#places.set(path, { files, path: inner });
  }

  has(path: string): boolean {
    return this.#places.has(path);
  }

  delete(path: string): void {
    this.#places.delete(path);
  }

  /** The files that one which is dropped without its folders may be a new version of. */
  namesakes(path: string): string[] {
    return this.#places.has(path) ? [path] : [...this.#places.keys()].filter((each) => endsWith(each, path));
  }

  async read(path: string, options?: ReadOptions): Promise<Uint8Array> {
    const place = this.#places.get(this.#find(unmounted(path)) ?? '');
    if (place === undefined) throw new FileError(path, 'missing');
    return await place.files.read(place.path, options);
  }

  /** A file that is not where it should be may have been dropped by itself, or in a folder of its own. */
  #find(path: string): string | undefined {
    if (this.#places.has(path)) return path;
    const wanted = path.replace(/^(?:\.\.\/)+/, '');
    const loose = [...this.#places.keys()].filter((each) => endsWith(wanted, each));
    return loose.sort((a, b) => b.length - a.length).at(0) ?? this.namesakes(wanted).at(-1);
  }
}
