import { firstWhere } from '../base/first-where';
import type { CollectionEvent } from './collection-event';

/** A set of rows, as runs, so that ten million cost as much as one. It is never edited. */
export class IndexSet implements Iterable<number> {
  /** Where each run starts and ends, ascending. An end is past the last of its run. */
  readonly #edges: readonly number[];

  constructor(edges: readonly number[] = []) {
    this.#edges = edges;
  }

  /** Both ends are in it, and either may come first. */
  static between(first: number, second: number): IndexSet {
    return new IndexSet([Math.min(first, second), Math.max(first, second) + 1]);
  }

  static of(indexes: Iterable<number>): IndexSet {
    const edges: number[] = [];
    for (const index of Float64Array.from(indexes).sort()) if (index >= 0) addRun(edges, index, index + 1);
    return new IndexSet(edges);
  }

  /** -1 if it is empty. */
  get first(): number {
    return this.#edges[0] ?? -1;
  }

  get size(): number {
    return this.#edges.reduce((sum, edge, i) => (i % 2 === 0 ? sum - edge : sum + edge), 0);
  }

  has(index: number): boolean {
    const edges = this.#edges;
    return edges.length > 0 && firstWhere(edges.length, (i) => edges[i] > index) % 2 === 1;
  }

  equals(other: IndexSet): boolean {
    const [mine, its] = [this.#edges, other.#edges];
    return mine === its || (mine.length === its.length && mine.every((edge, i) => edge === its[i]));
  }

  union(other: IndexSet): IndexSet {
    return IndexSet.#ofRuns([...this.#runs(), ...other.#runs()]);
  }

  toggled(index: number): IndexSet {
    if (!this.has(index)) return this.union(IndexSet.between(index, index));
    return IndexSet.#ofRuns(this.#runs([index, index + 1]).filter(([start]) => start !== index));
  }

  /** Returns the same rows after a change. */
  follow({ index, count, toIndex, mapIndex }: CollectionEvent<unknown>, isWhole: boolean): IndexSet {
    if (this.#edges.length === 0 || isWhole) return this;
    if (index < 0) return IndexSet.of(Array.from(this, mapIndex));
    // Between these places, rows move together.
    const runs = this.#runs([index, index + count, toIndex, toIndex + count].sort((a, b) => a - b));
    const moved = runs.map(([start, end]) => [mapIndex(start), mapIndex(start) + end - start]);
    return IndexSet.#ofRuns(moved.filter(([start]) => start >= 0));
  }

  *[Symbol.iterator](): Iterator<number> {
    const edges = this.#edges;
    for (let i = 0; i < edges.length; i += 2) for (let at = edges[i]; at < edges[i + 1]; at++) yield at;
  }

  /** @param cuts - Ascending places that no run is to cross. */
  #runs(cuts: readonly number[] = []): number[][] {
    const runs: number[][] = [];
    for (let i = 0; i < this.#edges.length; i += 2) {
      let start = this.#edges[i];
      const end = this.#edges[i + 1];
      for (const cut of cuts) if (cut > start && cut < end) runs.push([start, (start = cut)]);
      runs.push([start, end]);
    }
    return runs;
  }

  static #ofRuns(runs: number[][]): IndexSet {
    const edges: number[] = [];
    for (const [start, end] of runs.sort(([a], [b]) => a - b)) addRun(edges, start, end);
    return new IndexSet(edges);
  }
}

function addRun(edges: number[], start: number, end: number): void {
  const last = edges.length - 1;
  if (last > 0 && start <= edges[last]) edges[last] = Math.max(edges[last], end);
  else edges.push(start, end);
}
