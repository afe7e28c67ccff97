import type { FileSystem } from '../files/file-system';
import type { TextureOptions } from '../files/source';
import type { Texture } from '../render/texture';
import { untilAborted, type DownloadQueue } from './download-queue';
import type { LoadProgress } from './load-progress';
import { Product, type Recipe, type Supplier } from './product';
import { textureRecipe } from './recipes';
import { StoredFile } from './stored-file';

const unloaded = (path: string): Error =>
  new DOMException(`"${path}" was unloaded before it had loaded.`, 'AbortError');

/** A loader's cache: the files that are in use, and what has been made of them. */
export class ProductStore implements Supplier {
  readonly files = new Map<string, StoredFile<object>>();

  /** By path, then by key. */
  readonly #products = new Map<string, Map<string, Product<unknown>>>();
  /** What holds a product for callers, until it is unloaded. */
  readonly #caller = {};
  readonly #fileSystem: FileSystem;
  readonly #queue: DownloadQueue;
  readonly #progress: LoadProgress;
  readonly #onChange: (path: string) => void;

  constructor(
    files: FileSystem,
    queue: DownloadQueue,
    progress: LoadProgress,
    onChange: (path: string) => void,
  ) {
    this.#fileSystem = files;
    this.#queue = queue;
    this.#progress = progress;
    this.#onChange = onChange;
  }

  get paths(): string[] {
    return [...this.#products.keys()];
  }

  /** With no signal, every call gives the same promise. With one, aborting ends the load only if nobody else waits. */
  request<Value>(path: string, recipe: Recipe<Value>, signal: AbortSignal | undefined): Promise<Value> {
    if (signal?.aborted) return Promise.reject(signal.reason as Error);
    const product = this.#find(path, recipe, true);
    if (signal === undefined || product.isMade) {
      product.holders.add(this.#caller);
      return product.promise;
    }
    const wait = new AbortController();
    const abort = (): void => {
      wait.abort(signal.reason);
      product.release(wait, signal.reason);
    };
    product.holders.add(wait);
    signal.addEventListener('abort', abort);
    const keep = (value: Value): Value => {
      if (product.holders.delete(wait)) product.holders.add(this.#caller);
      return value;
    };
    return untilAborted(wait.signal, product.promise.then(keep)).finally(() =>
      signal.removeEventListener('abort', abort),
    );
  }

  /** What is a part of something else lives on for that, but is no longer handed out. */
  unload(path: string): void {
    const reason = unloaded(path);
    for (const product of [...(this.#products.get(path)?.values() ?? [])]) {
      this.evict(product);
      for (const holder of [...product.holders]) {
        if (holder instanceof AbortController) holder.abort(reason);
        if (!(holder instanceof Product)) product.release(holder, reason);
      }
    }
    this.files.get(path)?.forget();
  }

  useFile(path: string, user: object): StoredFile<object> {
    let file = this.files.get(path);
    if (file === undefined) {
      const stop = this.#fileSystem.watch?.(path, () => this.#onChange(path));
      this.files.set(path, (file = new StoredFile(path, this.#queue, () => stop?.())));
    }
    file.users.add(user);
    return file;
  }

  releaseFile(file: StoredFile<object>, user: object): void {
    if (!file.users.delete(user) || file.users.size > 0) return;
    this.files.delete(file.path);
    file.close();
  }

  texture(path: string, options: TextureOptions): Product<Texture> {
    return this.#find(path, textureRecipe(options), false);
  }

  url(path: string): string | null {
    return this.#fileSystem.url?.(path) ?? null;
  }

  pause(tries: number, signal: AbortSignal): Promise<boolean> {
    return this.#queue.pause(tries, signal);
  }

  evict(product: Product<unknown>): void {
    const products = this.#products.get(product.path);
    if (products?.get(product.key) !== product) return;
    products.delete(product.key);
    if (products.size === 0) this.#products.delete(product.path);
  }

  #find<Value>(path: string, recipe: Recipe<Value>, isJob: boolean): Product<Value> {
    const products = this.#products.get(path) ?? new Map<string, Product<unknown>>();
    const known = products.get(recipe.key);
    if (known !== undefined) return known as Product<Value>;
    const end = isJob ? this.#progress.startJob(recipe.namesFiles) : (): void => {};
    const product = new Product(this, path, recipe);
    this.#products.set(path, products.set(recipe.key, product));
    // This also keeps a load that is aborted from counting as an unhandled rejection.
    product.promise.then(end, end);
    return product;
  }
}
