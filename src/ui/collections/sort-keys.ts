import { checkLocale, dateReader, numberReader, usesDecimalComma, type ValueReader } from './written-values';

export type SortOrder = 'ascending' | 'descending';

export interface SortOptions<Key> {
  /** @defaultValue `'ascending'` */
  readonly order?: SortOrder;
  /**
   * Compares two keys. By default numbers, dates and text that is either go by value, other text follows them in
   * the order of the locale, and blanks come last in either order.
   */
  readonly compare?: ((a: Key, b: Key) => number) | null;
  /** A tag such as `'sv'`. The default is the system's. */
  readonly locale?: string | null;
}

type Compare<Key> = (a: Key, b: Key) => number;

/** Runs this long are sorted by insertion before they are merged. */
const RUN = 8;

/** With no more distinct texts than this, each is ranked once, as collating is slow. */
const MAX_RANKED = 1 << 15;

/**
 * A stable merge sort of `keys`, which it spoils. Returns `rows` in the keys' order. The two move together, so
 * memory is read in sequence, which is not so when an array of indexes is sorted.
 */
function mergeSort<Key>(keys: Key[], rows: Int32Array, compare: Compare<Key>, sign: number): Int32Array {
  const { length } = keys;
  for (let i = 1; i < length; i++) {
    const key = keys[i];
    const row = rows[i];
    let at = i;
    for (; at % RUN !== 0 && sign * compare(keys[at - 1], key) > 0; at--) {
      keys[at] = keys[at - 1];
      rows[at] = rows[at - 1];
    }
    keys[at] = key;
    rows[at] = row;
  }
  const spareKeys = keys.slice();
  const spareRows = new Int32Array(length);
  const merge = (start: number, size: number): void => {
    if (size <= RUN) return;
    const half = size / 2;
    const middle = start + half;
    const end = Math.min(start + size, length);
    merge(start, half);
    if (middle >= length) return;
    merge(middle, half);
    if (!(sign * compare(keys[middle - 1], keys[middle]) > 0)) return;
    for (let i = 0; i < half; i++) {
      spareKeys[i] = keys[start + i];
      spareRows[i] = rows[start + i];
    }
    for (let left = 0, right = middle, to = start; left < half; to++) {
      if (right < end && sign * compare(spareKeys[left], keys[right]) > 0) {
        keys[to] = keys[right];
        rows[to] = rows[right++];
      } else {
        keys[to] = spareKeys[left];
        rows[to] = spareRows[left++];
      }
    }
  };
  let size = RUN;
  while (size < length) size *= 2;
  merge(0, size);
  return rows;
}

const byValue = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : 0);

/** One way to order items. */
export class Sorter<Item> {
  readonly #key: (item: Item) => unknown;
  readonly #compare: Compare<unknown> | null;
  readonly #sign: number;
  readonly #collate: Compare<string>;
  readonly #readNumber: ValueReader;
  readonly #readDate: ValueReader;

  constructor(key: (item: Item) => unknown, { order, compare = null, locale }: SortOptions<never>) {
    if (key.length === 2)
      throw new TypeError(
        'sortBy takes a function of one item, which returns its key. To compare two items, set sortCompareFunction.',
      );
    const tag = locale === null || locale === undefined ? undefined : checkLocale(locale, "A sort's locale");
    this.#key = key;
    this.#compare = compare as Compare<unknown> | null;
    this.#sign = order === 'descending' ? -1 : 1;
    this.#collate = new Intl.Collator(tag, { numeric: true }).compare;
    this.#readNumber = numberReader(usesDecimalComma(tag));
    this.#readDate = dateReader(tag);
  }

  readonly compareItems = (first: Item, second: Item): number => {
    if (this.#compare !== null) return this.#sign * this.#compare(this.#key(first), this.#key(second));
    const [a, b] = [this.#valueOf(first), this.#valueOf(second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    if (typeof a !== typeof b) return this.#sign * (typeof a === 'number' ? -1 : 1);
    return this.#sign * (typeof a === 'number' ? byValue(a, b as number) : this.#collate(a, b as string));
  };

  /** Sorts indexes into `items`, in place. It reads each key once. */
  sort(items: readonly Item[], rows: Int32Array): void {
    if (this.#compare !== null) {
      const keys: unknown[] = [];
      for (let i = 0; i < rows.length; i++) keys.push(this.#key(items[rows[i]]));
      return void mergeSort(keys, rows, this.#compare, this.#sign);
    }
    const numbers: number[] = [];
    const texts: string[] = [];
    const textRows: number[] = [];
    const blankRows: number[] = [];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const value = this.#valueOf(items[row]);
      if (typeof value === 'number') rows[numbers.push(value) - 1] = row;
      else if (value === null) blankRows.push(row);
      else textRows[texts.push(value) - 1] = row;
    }
    const sortedNumbers = mergeSort(numbers, rows.slice(0, numbers.length), byValue, this.#sign);
    const sortedTexts = this.#sortTexts(texts, Int32Array.from(textRows));
    const [first, second] = this.#sign > 0 ? [sortedNumbers, sortedTexts] : [sortedTexts, sortedNumbers];
    rows.set(first);
    rows.set(second, first.length);
    rows.set(blankRows, first.length + second.length);
  }

  #sortTexts(texts: string[], rows: Int32Array): Int32Array {
    const ranks = new Map<string, number>();
    const most = Math.min(MAX_RANKED, texts.length / 4);
    for (const text of texts)
      if (ranks.set(text, 0).size > most) return mergeSort(texts, rows, this.#collate, this.#sign);
    let rank = 0;
    [...ranks.keys()].sort(this.#collate).forEach((text, i, all) => {
      ranks.set(text, i > 0 && this.#collate(all[i - 1], text) !== 0 ? ++rank : rank);
    });
    const keys = texts.map((text) => ranks.get(text) as number);
    return mergeSort(keys, rows, byValue, this.#sign);
  }

  #valueOf(item: Item): number | string | null {
    const key = item === null || item === undefined ? null : this.#key(item);
    if (key === null || key === undefined) return null;
    if (typeof key === 'number' || typeof key === 'boolean' || key instanceof Date) {
      const value = Number(key);
      return Number.isNaN(value) ? null : value;
    }
    const text = (key as string).toString().trim();
    if (text === '') return null;
    const number = this.#readNumber(text);
    const value = Number.isNaN(number) ? this.#readDate(text) : number;
    return Number.isNaN(value) ? text : value;
  }
}
