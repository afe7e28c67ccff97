import { FileError, messageOf } from '../files/file-error';
import { Source, type Format, type TextureOptions } from '../files/source';
import type { Texture } from '../render/texture';
import { untilAborted } from './download-queue';
import type { StoredFile } from './stored-file';

/** What to make of a file. */
export interface Recipe<Value, Options = unknown> {
  /** Recipes with the same key make the same value. */
  readonly key: string;
  readonly options: Options;
  /** Whether the file is likely to name others. */
  readonly namesFiles: boolean;
  format(): Promise<Format<Value, Options>>;
}

/** What a product needs of the store that it is in. */
export interface Supplier {
  useFile(path: string, user: object): StoredFile<object>;
  releaseFile(file: StoredFile<object>, user: object): void;
  texture(path: string, options: TextureOptions): Product<Texture>;
  url(path: string): string | null;
  /** Waits before another try, or resolves to false if there have been enough. */
  pause(tries: number, signal: AbortSignal): Promise<boolean>;
  /** Takes it out of the cache. */
  evict(product: Product<unknown>): void;
}

/** Engines and bundlers tell of an import that failed only by their words. */
const isImportFault = (error: unknown): boolean =>
  !(error instanceof FileError) &&
  /dynamically imported module|Importing a module script failed|Loading chunk \S+ failed/i.test(
    messageOf(error),
  );

/** What one reading of a file asked for. */
class Needs {
  readonly files = new Set<StoredFile<object>>();
  readonly parts = new Set<Product<unknown>>();
  /** Set once the reading is over. A reader's other branches may run on after one has failed. */
  closed = false;
}

/**
 * A value that is made from a file, such as its texture or its atlas.
 *
 * It lives while anything holds it: a caller, or a product that it is a part of. When the last lets
 * go, its load is aborted or its value is freed, and it lets go of its own files and parts.
 */
export class Product<Value> {
  readonly path: string;
  readonly key: string;
  readonly holders = new Set<object>();
  promise: Promise<Value>;

  readonly #supplier: Supplier;
  readonly #recipe: Recipe<Value>;
  readonly #life = new AbortController();
  #made: { readonly format: Format<Value, unknown>; value: Value } | null = null;
  #needs = new Needs();

  constructor(supplier: Supplier, path: string, recipe: Recipe<Value>) {
    this.#supplier = supplier;
    this.path = path;
    this.key = recipe.key;
    this.#recipe = recipe;
    this.promise = untilAborted(this.#life.signal, this.#makeFirst());
  }

  get isMade(): boolean {
    return this.#made !== null;
  }

  get parts(): ReadonlySet<Product<unknown>> {
    return this.#needs.parts;
  }

  /**
   * @param reason - What those who still wait for it are told.
   * @param frees - False if a live update has dropped it, as the scene may show it still.
   */
  release(holder: object, reason?: unknown, frees = true): void {
    if (!this.holders.delete(holder) || this.holders.size > 0) return;
    this.#end(reason, frees);
    if (frees) this.#made?.format.dispose?.(this.#made.value);
    this.#made = null;
  }

  /** Reads its files again, and updates the value. If that fails it rejects, and the value stays as it was. */
  async remake(failures: ReadonlyMap<Product<unknown>, unknown>): Promise<void> {
    const made = this.#made;
    if (made === null) return;
    const [old, needs] = [this.#needs, new Needs()];
    let next: Value;
    try {
      next = await this.#withCode(() => this.#read(made.format, needs));
      // A part that could not be made again still gives its old value, which may not suit the new file.
      const spoilt = [...needs.parts].find((part) => failures.has(part));
      if (spoilt !== undefined) {
        made.format.dispose?.(next);
        throw failures.get(spoilt);
      }
    } catch (error) {
      // What it failed on is watched too, as that is where the mend may come.
      for (const file of needs.files) old.files.add(file);
      for (const part of needs.parts) old.parts.add(part);
      if (this.#made !== null) throw error;
      return this.#drop(needs, undefined, true);
    }
    if (this.#made === null) return this.#discard(made.format, next, needs);
    this.#needs = needs;
    if (made.format.update) made.format.update(made.value, next);
    else this.promise = Promise.resolve((made.value = next));
    for (const file of needs.files) old.files.delete(file);
    for (const part of needs.parts) old.parts.delete(part);
    this.#drop(old, undefined, false);
  }

  async #makeFirst(): Promise<Value> {
    const needs = this.#needs;
    try {
      // Not before the caller holds it.
      await Promise.resolve();
      const [format, value] = await this.#withCode(async () => {
        const loaded = await this.#recipe.format();
        return [loaded, await this.#read(loaded, needs)] as const;
      });
      if (this.#life.signal.aborted) this.#discard(format, value, needs);
      else this.#made = { format, value };
      return value;
    } catch (error) {
      // The next try must not meet the same bad bytes, even if something else keeps the file.
      for (const file of needs.files)
        if (error instanceof FileError && error.path === file.path) file.forget();
      this.#end(error, true);
      throw error;
    }
  }

  /** A format's code comes over the network too, at any point of a reading, and may need another try. */
  async #withCode<Result>(work: () => Promise<Result>): Promise<Result> {
    for (let tries = 0; ; tries++) {
      try {
        return await work();
      } catch (cause) {
        if (!isImportFault(cause)) throw cause;
        if (await this.#supplier.pause(tries, this.#life.signal)) continue;
        const problem = `the code that reads it did not load (${messageOf(cause)}).`;
        throw new FileError(this.path, 'network', problem, { cause });
      }
    }
  }

  async #read(format: Format<Value, unknown>, needs: Needs): Promise<Value> {
    const { signal } = this.#life;
    const supplier = this.#supplier;
    needs.closed = false;
    const use = (path: string): StoredFile<object> => {
      signal.throwIfAborted();
      if (needs.closed) throw new Error(`The reading of "${this.path}" is over.`);
      const file = supplier.useFile(path, this);
      needs.files.add(file);
      return file;
    };
    const host = {
      signal,
      bytes: async (path: string): Promise<Uint8Array> => use(path).read(),
      url: (path: string): string | null => supplier.url(use(path).path),
      texture: async (path: string, options: TextureOptions): Promise<Texture> => {
        const part = supplier.texture(use(path).path, options);
        part.holders.add(this);
        needs.parts.add(part);
        return part.promise;
      },
    };
    try {
      return await format.read(new Source(host, this.path), this.#recipe.options);
    } catch (cause) {
      signal.throwIfAborted();
      if (cause instanceof FileError || isImportFault(cause)) throw cause;
      throw new FileError(this.path, 'corrupt', messageOf(cause), { cause });
    } finally {
      needs.closed = true;
    }
  }

  #end(reason: unknown, frees: boolean): void {
    if (this.#life.signal.aborted) return;
    this.#supplier.evict(this);
    this.#life.abort(reason);
    this.#drop(this.#needs, reason, frees);
  }

  #discard(format: Format<Value, unknown>, value: Value, needs: Needs): void {
    format.dispose?.(value);
    this.#drop(needs, undefined, true);
  }

  #drop({ files, parts }: Needs, reason: unknown, frees: boolean): void {
    for (const part of parts) part.release(this, reason, frees);
    for (const file of files) this.#supplier.releaseFile(file, this);
  }
}
