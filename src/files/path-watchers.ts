/** Callbacks by path. */
export class PathWatchers {
  readonly #callbacks = new Map<string, Set<() => void>>();

  get paths(): string[] {
    return [...this.#callbacks.keys()];
  }

  get isEmpty(): boolean {
    return this.#callbacks.size === 0;
  }

  /** Returns a function that removes it. */
  add(path: string, callback: () => void): () => void {
    const callbacks = this.#callbacks.get(path) ?? new Set();
    // Its own function, so that one callback can be added twice.
    const entry = (): void => callback();
    this.#callbacks.set(path, callbacks.add(entry));
    return () => {
      if (callbacks.delete(entry) && callbacks.size === 0) this.#callbacks.delete(path);
    };
  }

  of(path: string): (() => void)[] {
    return [...(this.#callbacks.get(path) ?? [])];
  }

  notify(path: string): void {
    for (const callback of this.of(path)) callback();
  }
}
