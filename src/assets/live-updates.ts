import { PathWatchers } from '../files/path-watchers';
import { Product } from './product';
import type { ProductStore } from './product-store';

/** Tools write a file in several steps, and an atlas with its pages. In milliseconds. */
const SETTLE_TIME = 40;

export interface UpdateListener {
  changed(path: string): void;
  failed(error: unknown): void;
}

/** Makes again what was made from files that have changed. */
export class LiveUpdates {
  readonly watchers = new PathWatchers();

  readonly #store: ProductStore;
  readonly #listener: UpdateListener;
  readonly #pending = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #last = Promise.resolve();

  constructor(store: ProductStore, listener: UpdateListener) {
    this.#store = store;
    this.#listener = listener;
  }

  /** A file system says that a file has changed. */
  hear(path: string): void {
    this.#pending.add(path);
    this.#timer ??= setTimeout(() => void this.run([]), SETTLE_TIME);
  }

  /** Takes in these files, and those that are pending, after any update that is under way. */
  run(paths: readonly string[]): Promise<void> {
    const all = new Set([...this.#pending, ...paths]);
    this.cancel();
    return (this.#last = this.#last.then(() => this.#update(all)));
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#pending.clear();
  }

  async #update(paths: ReadonlySet<string>): Promise<void> {
    const changed = new Set<string>();
    const failures = new Map<Product<unknown>, unknown>();
    const stale = new Set<Product<unknown>>();
    await Promise.all(
      [...paths].map(async (path) => {
        const file = this.#store.files.get(path);
        if (!(await file?.refresh())) return;
        changed.add(path);
        for (const user of file?.users ?? []) if (user instanceof Product) stale.add(user);
      }),
    );
    // One that is still loading may have read the old bytes.
    await Promise.allSettled([...stale].map(({ promise }) => promise));
    const remakes = new Map<Product<unknown>, Promise<void>>();
    const remake = async (product: Product<unknown>): Promise<void> => {
      await Promise.all([...product.parts].filter((part) => stale.has(part)).map(once));
      await product.remake(failures).catch((error: unknown) => failures.set(product, error));
      changed.add(product.path);
    };
    const once = (product: Product<unknown>): Promise<void> => {
      if (!remakes.has(product)) remakes.set(product, remake(product));
      return remakes.get(product) as Promise<void>;
    };
    await Promise.all([...stale].map(once));

    for (const { path } of failures.keys()) changed.delete(path);
    // A page that was deleted with the lines that named it is no fault.
    const errors = new Set([...failures].filter(([{ isMade }]) => isMade).map(([, error]) => error));
    for (const error of errors) this.#listener.failed(error);
    for (const path of changed) this.#listener.changed(path);
  }
}
