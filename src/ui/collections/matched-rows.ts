import { firstWhere } from '../base/first-where';
import { Collection } from './collection';
import type { CollectionEvent } from './collection-event';
import { follow, unfollow } from './follow';

/** The items of a collection that pass a test. It leaves the collection's own filter alone, as other views may show that. */
export class MatchedRows<Item> extends Collection<Item> {
  readonly #source: Collection<Item>;
  #test: ((item: Item) => boolean) | null = null;
  /** Ascending indexes into the source. Null while there is no test. */
  #indexes: number[] | null = null;

  constructor(source: Collection<Item>) {
    super();
    this.#source = source;
    follow(source, this.#follow, Infinity);
  }

  get length(): number {
    return this.#indexes?.length ?? this.#source.length;
  }

  get(row: number): Item | undefined {
    return this.#source.get(this.indexAt(row));
  }

  override statusAt(row: number): ReturnType<Collection['statusAt']> {
    return this.#source.statusAt(this.indexAt(row));
  }

  override retry(): void {
    this.#source.retry?.();
  }

  indexAt(row: number): number {
    return this.#indexes?.[row] ?? row;
  }

  /** @param narrows - Whether it passes only what the last test did, so that the rest need not be read. */
  setTest(test: ((item: Item) => boolean) | null, narrows = false): void {
    if (test === null && this.#test === null) return;
    this.#indexes = test && this.#match(test, narrows ? this.#indexes : null);
    this.#test = test;
    this.notify({ kind: 'filterChange' });
  }

  dispose(): void {
    unfollow(this.#source, this.#follow);
  }

  /** Items that are not loaded are left out, or a paged collection would fetch them all. */
  #match(test: (item: Item) => boolean, among: readonly number[] | null): number[] {
    const [source, found] = [this.#source, [] as number[]];
    for (let i = 0; i < (among ?? source).length; i++) {
      const index = among?.[i] ?? i;
      const item = source.statusAt(index) === 'loaded' ? source.get(index) : null;
      if (item !== null && item !== undefined && test(item)) found.push(index);
    }
    return found;
  }

  readonly #follow = (event: CollectionEvent<Item>): void => {
    const old = this.#indexes;
    if (old === null || this.#test === null) return this.notify(event);
    const indexes = (this.#indexes = this.#match(this.#test, null));
    const mapIndex = (row: number): number => {
      const index = row < old.length ? event.mapIndex(old[row]) : -1;
      const at = firstWhere(indexes.length, (each) => indexes[each] >= index);
      return indexes[at] === index ? at : -1;
    };
    this.notify({ kind: 'updateAll', mapIndex });
  };
}
