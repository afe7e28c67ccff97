import { sameItems } from './same-items';
import { NO_SOURCES, type Watchers } from './watchers';

export interface Dependent {
  invalidate(): void;
}

/** Which of a scene's kept results were worked out from which shared values: tiles, shaders, filters. */
export class Dependencies {
  readonly #inbox = new Set<Watchers>();
  readonly #polled = new Set<Watchers>();
  readonly #dependents = new Map<Watchers, Set<Dependent>>();
  readonly #sources = new Map<Dependent, readonly Watchers[]>();
  /** Objects that are made together mostly have the same sources, and then share one list. */
  #last = NO_SOURCES;

  /** Replaces what something depends on. */
  set(dependent: Dependent, sources: readonly Watchers[]): void {
    if (sources.length === 0 && this.#sources.size === 0) return;
    const old = this.#sources.get(dependent) ?? NO_SOURCES;
    if (sameItems(old, sources)) return;
    for (const source of old) this.#dependents.get(source)?.delete(dependent);
    for (const source of sources) this.#dependentsOf(source).add(dependent);
    for (const source of old) {
      if (this.#dependents.get(source)?.size !== 0) continue;
      this.#dependents.delete(source);
      this.#polled.delete(source);
      source.remove(this.#inbox);
    }
    if (!sameItems(this.#last, sources)) this.#last = [...sources];
    if (sources.length === 0) this.#sources.delete(dependent);
    else this.#sources.set(dependent, this.#last);
  }

  /** Invalidates whatever depends on a value that has changed. */
  refresh(): void {
    if (this.#polled.size > 0) for (const source of this.#polled) source.poll?.();
    if (this.#inbox.size === 0) return;
    for (const source of this.#inbox)
      for (const dependent of this.#dependentsOf(source)) dependent.invalidate();
    this.#inbox.clear();
  }

  #dependentsOf(source: Watchers): Set<Dependent> {
    let dependents = this.#dependents.get(source);
    if (dependents === undefined) {
      this.#dependents.set(source, (dependents = new Set()));
      source.add(this.#inbox);
      if (source.poll !== null) this.#polled.add(source);
    }
    return dependents;
  }
}
