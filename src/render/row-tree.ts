import { resized } from './index-pool';

export const NO_ROW = -1;

// The words of each row.
const PARENT = 0;
const FIRST_CHILD = 1;
const NEXT = 2;
const PREVIOUS = 3;
const STALE = 4;
const PLAIN = 5;
const WORDS = 6;

/** How rows are linked, and which are stale. It is one array, as following objects would take most of the time to compose them. */
export class RowTree {
  #words: Int32Array = new Int32Array(0);
  /** The rows that have been marked stale. Those past the count are left over. */
  readonly #marked: number[] = [];
  #markedCount = 0;

  get hasStale(): boolean {
    return this.#markedCount > 0;
  }

  add(row: number, parent: number, capacity: number): void {
    if (this.#words.length !== capacity * WORDS) this.#words = resized(this.#words, capacity * WORDS);
    const words = this.#words;
    const at = row * WORDS;
    words.fill(NO_ROW, at, at + STALE);
    words[at + PLAIN] = 0;
    if (parent === NO_ROW) return;
    const next = (words[at + NEXT] = this.firstChildOf(parent));
    if (next !== NO_ROW) words[next * WORDS + PREVIOUS] = row;
    words[at + PARENT] = parent;
    words[parent * WORDS + FIRST_CHILD] = row;
  }

  remove(row: number): void {
    const words = this.#words;
    const parent = this.parentOf(row);
    const previous = words[row * WORDS + PREVIOUS];
    const next = this.nextOf(row);
    if (previous !== NO_ROW) words[previous * WORDS + NEXT] = next;
    else if (parent !== NO_ROW) words[parent * WORDS + FIRST_CHILD] = next;
    if (next !== NO_ROW) words[next * WORDS + PREVIOUS] = previous;
    this.markFresh(row);
  }

  parentOf(row: number): number {
    return this.#words[row * WORDS + PARENT];
  }

  firstChildOf(row: number): number {
    return this.#words[row * WORDS + FIRST_CHILD];
  }

  nextOf(row: number): number {
    return this.#words[row * WORDS + NEXT];
  }

  /** Whether it is only a transform and an alpha, so that its Row need not be looked at. */
  isPlain(row: number): boolean {
    return this.#words[row * WORDS + PLAIN] === 1;
  }

  setPlain(row: number, isPlain: boolean): void {
    this.#words[row * WORDS + PLAIN] = Number(isPlain);
  }

  markStale(row: number): void {
    if (!this.#isStale(row)) this.#marked[this.#markedCount++] = row;
    this.#words[row * WORDS + STALE] = 1;
  }

  markFresh(row: number): void {
    this.#words[row * WORDS + STALE] = 0;
  }

  /** Calls back with the top of each stale branch, which it must mark fresh, until none is left. */
  forEachTop(visit: (row: number) => void): void {
    for (let i = 0; i < this.#markedCount; i++) {
      // Composing stops at a layer that has only moved, so it may take several turns to reach the row.
      for (const row = this.#marked[i]; this.#isStale(row);) {
        let top = row;
        for (let above = this.parentOf(row); above !== NO_ROW; above = this.parentOf(above))
          if (this.#isStale(above)) top = above;
        visit(top);
      }
    }
    this.#markedCount = 0;
  }

  #isStale(row: number): boolean {
    return this.#words[row * WORDS + STALE] === 1;
  }
}
