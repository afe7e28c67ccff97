import { checkKeys, describeValue } from '../../geom/checks';
import { firstWhere } from '../base/first-where';
import { checkFunction, oneOf } from '../base/properties';
import { checkIndex, Collection } from './collection';
import type { CollectionChange } from './collection-event';
import { Sorter, type SortOptions } from './sort-keys';

/** A sort or filter whose function edits the collection is begun again, this many times at most. */
const MAX_ATTEMPTS = 8;

function toItems<Item>(items: Iterable<Item>, what: string): Item[] {
  if (typeof items === 'object' && items !== null && Symbol.iterator in items) return Array.from(items);
  throw new TypeError(`${what} must be an array or another iterable, but got ${describeValue(items)}.`);
}

/**
 * Items in memory, which can be sorted and filtered. Neither changes the order that they were added in, and
 * equal items keep that order. Indexes and `length` count the items as they show.
 */
export class ArrayCollection<Item = unknown> extends Collection<Item> implements Iterable<Item> {
  #items: Item[];
  /** For each row, the index of its item. Null while there is no sort and no filter. */
  #rows: number[] | null = null;
  #filter: ((item: Item) => boolean) | null = null;
  #sorter: Sorter<Item> | null = null;
  #compare: ((a: Item, b: Item) => number) | null = null;
  #edits = 0;

  /** @param items - They are copied to an array of its own. */
  constructor(items: Iterable<Item> = []) {
    super();
    this.#items = toItems(items, "An ArrayCollection's items");
  }

  get length(): number {
    return (this.#rows ?? this.#items).length;
  }

  /** Every item, with no sort or filter. Assigning it sends `reset`, and views keep their place at items that are in both. */
  get array(): readonly Item[] {
    return this.#items;
  }

  set array(value: readonly Item[]) {
    const items = toItems(value, "An ArrayCollection's array");
    const rows = arrange(items, this.#filter, this.#sorter);
    const [oldItems, oldRows] = [this.#items, this.#rows];
    [this.#items, this.#rows] = [items, rows];
    let places: Map<Item, number> | undefined;
    const mapIndex = (index: number): number => {
      if (places === undefined) {
        places = new Map();
        for (let at = (rows ?? items).length - 1; at >= 0; at--) places.set(items[rows?.[at] ?? at], at);
      }
      return places.get(oldItems[oldRows?.[index] ?? index]) ?? -1;
    };
    this.notify({ kind: 'reset', mapIndex });
  }

  /** Only the items for which it returns true show. */
  get filterFunction(): ((item: Item) => boolean) | null {
    return this.#filter;
  }

  set filterFunction(value: ((item: Item) => boolean) | null) {
    if (value === this.#filter) return;
    const filter = value === null ? null : checkFunction(value, 'filterFunction');
    const mapIndex = this.#rearrange(filter, this.#sorter);
    this.notify({ kind: 'filterChange', mapIndex });
  }

  /** Compares two items, as for `Array.prototype.sort`. After `sortBy`, it is a function that gives that order. */
  get sortCompareFunction(): ((a: Item, b: Item) => number) | null {
    return this.#compare;
  }

  set sortCompareFunction(value: ((a: Item, b: Item) => number) | null) {
    if (value === this.#compare) return;
    const compare = value === null ? null : checkFunction(value, 'sortCompareFunction');
    this.#sort(compare && new Sorter((item) => item, { compare }), compare);
  }

  /** Keeps the items in the order of a key, which is read once for each. A null key ends the sort. */
  override sortBy<Key>(key: ((item: Item) => Key) | null, options: SortOptions<Key> = {}): void {
    checkKeys(options, ['order', 'compare', 'locale'], 'The second argument of sortBy');
    oneOf('ascending', 'descending')(options.order ?? 'ascending', "A sort's order");
    if (options.compare) checkFunction(options.compare, "A sort's compare");
    const sorter = key === null ? null : new Sorter(checkFunction(key, 'The key of sortBy'), options);
    if (sorter !== null || this.#sorter !== null) this.#sort(sorter, sorter?.compareItems ?? null);
  }

  get(index: number): Item {
    return this.#items[this.#sourceOf(index, 'get')];
  }

  override indexOf(item: Item): number {
    const items = this.#items;
    return this.#rows?.findIndex((source) => items[source] === item) ?? items.indexOf(item);
  }

  /** Returns the items as they show. */
  toArray(): Item[] {
    return this.#rows?.map((source) => this.#items[source]) ?? this.#items.slice();
  }

  *[Symbol.iterator](): Iterator<Item> {
    for (let index = 0; index < this.length; index++) yield this.get(index);
  }

  override add(item: Item): void {
    this.addAllAt([item], this.length);
  }

  /** Under a sort, the item shows where that puts it. */
  override addAt(item: Item, index: number): void {
    this.addAllAt([item], checkIndex(index, this.length + 1, 'addAt'));
  }

  /** It sends one `addItem` for them all. */
  addAll(items: Iterable<Item>): void {
    this.addAllAt(items, this.length);
  }

  addAllAt(items: Iterable<Item>, index: number): void {
    const added = toItems(items, 'What is added');
    checkIndex(index, this.length + 1, 'addAllAt');
    const source = index === this.length ? this.#items.length : this.#sourceOf(index, 'addAllAt');
    const [shown, places] = this.#steadily(() => {
      const order = arrange(added, this.#filter, this.#sorter) ?? [];
      return [order, order.map((each) => this.#placeFor(added[each], source - 0.5, -1))];
    });
    this.#edits++;
    insertAll(this.#items, source, added);
    const rows = this.#rows;
    if (rows === null)
      return void (added.length > 0 && this.notify({ kind: 'addItem', index, items: added }));
    if (source + added.length < this.#items.length) shift(rows, source, added.length);
    if (shown.length === 0) return;
    let from = rows.length;
    for (const each of shown) rows.push(each);
    for (let i = shown.length - 1; i >= 0; i--) {
      for (; from > places[i]; from--) rows[from + i] = rows[from - 1];
      rows[from + i] = source + shown[i];
    }
    const change = { kind: 'addItem', items: shown.map((each) => added[each]) } as const;
    if (places[0] === places.at(-1)) return this.notify({ ...change, index: places[0] });
    this.notify({ ...change, mapIndex: (at) => at + firstWhere(places.length, (i) => places[i] > at) });
  }

  /** Does nothing if the item is not in it. One that the filter hides is removed too. */
  override remove(item: Item): void {
    const index = this.indexOf(item);
    if (index >= 0) return void this.removeAt(index);
    const source = this.#items.indexOf(item);
    if (source >= 0) this.#drop(source);
  }

  override removeAt(index: number): Item {
    const source = this.#sourceOf(index, 'removeAt');
    const item = this.#items[source];
    this.#rows?.splice(index, 1);
    this.#drop(source);
    this.notify({ kind: 'removeItem', index, items: [item] });
    return item;
  }

  /** It removes those that the filter hides too. */
  removeAll(): void {
    if (this.#items.length === 0) return;
    this.#items = [];
    this.#rows &&= [];
    this.notify({ kind: 'removeAll' });
  }

  /** Puts another item in a row, which stays selected if it was. */
  override set(index: number, item: Item): void {
    this.#replace(index, this.#sourceOf(index, 'set'), item, 'replaceItem');
  }

  /** Moves a row, so that its index becomes `to`. It cannot be done under a sort. */
  override move(from: number, to: number): void {
    const [source, target] = [this.#sourceOf(from, 'move'), this.#sourceOf(to, 'move')];
    if (this.#sorter !== null)
      throw new Error('Cannot move an item of a sorted collection. Set sortCompareFunction to null first.');
    if (from === to) return;
    const items = this.#items.splice(source, 1);
    this.#items.splice(target, 0, items[0]);
    if (this.#rows !== null) {
      this.#rows.splice(from, 1);
      shift(this.#rows, source, -1);
      shift(this.#rows, target, 1);
      this.#rows.splice(to, 0, target);
    }
    this.notify({ kind: 'moveItem', index: from, toIndex: to, items });
  }

  /** Says that an item's fields have changed. The sort and the filter are applied to it anew. */
  override updateAt(index: number): void {
    const source = this.#sourceOf(index, 'updateAt');
    this.#replace(index, source, this.#items[source], 'updateItem');
  }

  /** Says that any item may have changed, or what the sort or the filter depend on. Both are applied anew. */
  override updateAll(): void {
    const isPlain = this.#rows === null;
    this.notify({
      kind: 'updateAll',
      ...(!isPlain && { mapIndex: this.#rearrange(this.#filter, this.#sorter) }),
    });
  }

  protected override notify(change: CollectionChange<Item>): void {
    this.#edits++;
    super.notify(change);
  }

  #sourceOf(index: number, method: string): number {
    checkIndex(index, this.length, method);
    return this.#rows === null ? index : this.#rows[index];
  }

  #drop(source: number): void {
    this.#edits++;
    this.#items.splice(source, 1);
    if (this.#rows !== null) shift(this.#rows, source, -1);
  }

  #replace(index: number, source: number, item: Item, kind: 'replaceItem' | 'updateItem'): void {
    const [rows, old] = [this.#rows, this.#items[source]];
    const shows = this.#filter === null || this.#filter(item);
    const toIndex = shows && this.#sorter !== null ? this.#placeFor(item, source, index) : index;
    this.#items[source] = item;
    if (!shows || toIndex !== index) rows?.splice(index, 1);
    if (!shows) return this.notify({ kind: 'removeItem', index, items: [old] });
    if (toIndex !== index) rows?.splice(toIndex, 0, source);
    this.notify({ kind, index, toIndex, items: [item] });
  }

  /** Returns the row that an item belongs at, as if the row `skipped` were not there. */
  #placeFor(item: Item, source: number, skipped: number): number {
    const rows = this.#rows as number[];
    return firstWhere(rows.length - Number(skipped >= 0), (at) => {
      const other = rows[skipped >= 0 && at >= skipped ? at + 1 : at];
      return (this.#sorter?.compareItems(this.#items[other], item) || other - source) > 0;
    });
  }

  #sort(sorter: Sorter<Item> | null, compare: ((a: Item, b: Item) => number) | null): void {
    const mapIndex = this.#rearrange(this.#filter, sorter);
    this.#compare = compare;
    this.notify({ kind: 'sortChange', mapIndex });
  }

  /** Nothing changes if one of the functions throws. Returns the map from old rows to new. */
  #rearrange(
    filter: ((item: Item) => boolean) | null,
    sorter: Sorter<Item> | null,
  ): (index: number) => number {
    const rows = this.#steadily(() => arrange(this.#items.slice(), filter, sorter));
    const old = this.#rows;
    const places = rows && new Int32Array(this.#items.length).fill(-1);
    if (rows !== null && places !== null) for (let at = 0; at < rows.length; at++) places[rows[at]] = at;
    [this.#rows, this.#filter, this.#sorter] = [rows, filter, sorter];
    return (index) => {
      const source = old === null ? index : (old[index] ?? -1);
      return places === null ? source : (places[source] ?? -1);
    };
  }

  #steadily<Result>(compute: () => Result): Result {
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const edits = this.#edits;
      const result = compute();
      if (edits === this.#edits) return result;
    }
    throw new Error('A sort or filter function keeps changing its own collection. It must only read.');
  }
}

function arrange<Item>(
  items: readonly Item[],
  filter: ((item: Item) => boolean) | null,
  sorter: Sorter<Item> | null,
): number[] | null {
  if (filter === null && sorter === null) return null;
  const all = new Int32Array(items.length);
  let count = 0;
  for (let i = 0; i < items.length; i++) if (filter === null || filter(items[i])) all[count++] = i;
  sorter?.sort(items, all.subarray(0, count));
  const rows = new Array<number>(count);
  for (let i = 0; i < count; i++) rows[i] = all[i];
  return rows;
}

function shift(rows: number[], from: number, by: number): void {
  for (let i = 0; i < rows.length; i++) if (rows[i] >= from) rows[i] += by;
}

/** `splice` cannot take a million arguments. */
function insertAll<Item>(items: Item[], at: number, added: readonly Item[]): void {
  if (added.length === 1) return void items.splice(at, 0, added[0]);
  const after = items.splice(at);
  for (const item of added) items.push(item);
  for (const item of after) items.push(item);
}
