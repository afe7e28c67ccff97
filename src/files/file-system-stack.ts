import { FileError, isMissing } from './file-error';
import { checkFileSystem, type FileSystem, type ReadOptions } from './file-system';
import { bytesOf } from './read-result';

/** Several file systems as one. A file in a later one overrides the same path in an earlier one. */
export class FileSystemStack implements FileSystem {
  /** The last comes first. */
  readonly #layers: readonly FileSystem[];

  constructor(layers: readonly FileSystem[]) {
    if (!Array.isArray(layers)) throw new TypeError('A FileSystemStack takes an array: [base, overrides].');
    this.#layers = layers.map((files: FileSystem) => checkFileSystem(files, 'A FileSystemStack')).reverse();
  }

  /** Only a missing file is looked for further down. Any other fault is the result. */
  async read(path: string, options?: ReadOptions): Promise<Uint8Array> {
    let missing: unknown = new FileError(path, 'missing');
    for (const files of this.#layers) {
      try {
        return await bytesOf(path, () => files.read(path, options), options?.signal);
      } catch (error) {
        if (!isMissing(error)) throw error;
        missing = error;
      }
    }
    throw missing;
  }

  watch(path: string, onChange: () => void): () => void {
    const stops = this.#layers.map((files) => files.watch?.(path, onChange));
    return () => stops.forEach((stop) => stop?.());
  }
}
