import { Event } from '../../events/event';
import { describeValue } from '../../geom/checks';
import { oneOf } from '../base/properties';
import type { CollectionEvent } from '../collections/collection-event';
import type { SortOrder } from '../collections/sort-keys';
import type { GridView } from './grid-view';
import type { GridViewColumn } from './grid-view-column';

/** Keeps a grid's collection in the order of one of its columns. */
export class GridSort<Item> {
  column: GridViewColumn<Item> | null = null;
  order: SortOrder = 'ascending';
  locale: string | null = null;

  readonly #grid: GridView<Item, unknown>;
  #isSorting = false;
  #hasChanged = false;
  #isDue = false;
  /** What the last sort went by. */
  #rules: readonly unknown[] = [];

  constructor(grid: GridView<Item, unknown>) {
    this.#grid = grid;
  }

  set(column: GridViewColumn<Item> | null, order: SortOrder): void {
    oneOf('ascending', 'descending')(order, 'sortOrder');
    if (column !== null && !this.#grid.columns.contains(column))
      throw new RangeError(
        `A grid can be sorted only by one of its columns, or null, but got ${describeValue(column)}.`,
      );
    if (column === this.column && order === this.order) return;
    const old = [this.column, this.order] as const;
    [this.column, this.order] = [column, order];
    try {
      if (column !== null || old[0] !== null) this.#apply();
    } catch (error) {
      [this.column, this.order] = old;
      throw error;
    }
    this.#hasChanged = true;
    this.announce();
  }

  /** Sorts again if the locale, or the function that the column sorts by, is another. */
  refresh(): void {
    if (this.column === null || this.#isSorting) return;
    if (this.#rulesNow().some((rule, i) => rule !== this.#rules[i])) this.#apply();
  }

  /** Null stands for another provider. It sends no event. */
  follow(event: CollectionEvent<Item> | null): void {
    if (this.column === null || this.#isSorting) return;
    this.#isDue ||= event === null;
    // Someone else has sorted it.
    if (event?.kind === 'sortChange') [this.column, this.#hasChanged] = [null, true];
  }

  announce(): void {
    const isDue = this.#isDue;
    this.#isDue = false;
    if (isDue && this.column !== null) this.#apply();
    if (!this.#hasChanged) return;
    this.#hasChanged = false;
    this.#grid.setInvalid('header');
    this.#grid.dispatchEvent(new Event('sortChange'));
  }

  #rulesNow(): unknown[] {
    const { column, locale } = this;
    return [locale, column?.sortCompareFunction ?? column?.itemToSortKey ?? column?.itemToText];
  }

  #apply(): void {
    const { column, order, locale } = this;
    const provider = this.#grid.rowSource;
    this.#rules = this.#rulesNow();
    this.#isSorting = true;
    try {
      if (column === null) return provider?.sortBy?.(null);
      const compare = column.sortCompareFunction;
      if (compare === null) return provider?.sortBy?.(keyOf(column), { order, locale });
      const sign = order === 'ascending' ? 1 : -1;
      const isBlank = (item: Item): number => Number(item === null || item === undefined);
      const orBlank = (a: Item, b: Item): number =>
        isBlank(a) + isBlank(b) > 0 ? sign * (isBlank(a) - isBlank(b)) : compare(a, b);
      provider?.sortBy?.((item) => item, { order, compare: orBlank });
    } finally {
      this.#isSorting = false;
    }
  }
}

/** An item for which the column throws counts as blank. Its cell reports the error. */
function keyOf<Item>(column: GridViewColumn<Item>): (item: Item) => unknown {
  const read = column.itemToSortKey ?? column.itemToText ?? ((item: Item): unknown => item);
  return (item) => {
    try {
      return read(item);
    } catch {
      return null;
    }
  };
}
