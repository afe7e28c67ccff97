import { describeValue } from '../../geom/checks';
import { ArrayCollection } from '../collections/array-collection';
import type { Collection } from '../collections/collection';
import { follow, unfollow } from '../collections/follow';
import { toText } from '../lists/cell-text';
import { ColumnLayout, LEAST_SHARE, limitWidth, type PlacedColumn } from './column-layout';
import { columnsFor, GridViewColumn } from './grid-view-column';

/** How many rows from the top are looked at, to make columns or to fit one. */
export const SAMPLE_ROWS = 100;

/** A column that fits its content gets no wider than this by itself. */
export const MAX_FITTED = 480;

/** It runs the user's code. */
export function textOf<Item>({ itemToText }: GridViewColumn<Item>, item: Item | undefined): string {
  return toText(item === null || item === undefined || itemToText === null ? item : itemToText(item));
}

/** A grid's columns: which there are, how wide, and which are selected. */
export class GridColumns<Item> extends ColumnLayout<Item> {
  collection = new ArrayCollection<GridViewColumn<Item>>();
  /** Whether they are to be made from the first item. */
  isAutomatic = true;
  /** The column that the keys act on, and the one that a range of cells starts from. */
  cursorColumn: GridViewColumn<Item> | null = null;
  anchorColumn: GridViewColumn<Item> | null = null;
  /** The widths of those that fit their content. */
  readonly fitted = new Map<GridViewColumn<Item>, number>();

  readonly #onChange: (column: GridViewColumn<Item> | null) => void;
  #list: GridViewColumn<Item>[] = [];
  #leastWidth: number | null = null;
  #room = -1;

  /** @param onChange - Called with the column that has changed, or with null if the list has. */
  constructor(onChange: (column: GridViewColumn<Item> | null) => void) {
    super();
    this.#onChange = onChange;
    follow(this.collection, this.#listChanged);
  }

  get shown(): GridViewColumn<Item>[] {
    return this.#list.filter(({ visible }) => visible);
  }

  get cursor(): PlacedColumn<Item> | undefined {
    return this.find(this.cursorColumn) ?? this.placed[0];
  }

  /** The places of the first and the last selected column. */
  get span(): [number, number] {
    const cursor = this.cursor?.place ?? 0;
    const anchor = this.find(this.anchorColumn)?.place ?? cursor;
    return [Math.min(anchor, cursor), Math.max(anchor, cursor)];
  }

  /** The width below which the grid scrolls. */
  get leastWidth(): number {
    return (this.#leastWidth ??= this.widthWith(LEAST_SHARE));
  }

  widthWith(share: number): number {
    return this.shown.reduce((sum, column) => sum + limitWidth(column, this.#widthOf(column) ?? share), 0);
  }

  use(columns: ArrayCollection<GridViewColumn<Item>> | readonly GridViewColumn<Item>[]): void {
    const collection = columns instanceof ArrayCollection ? columns : new ArrayCollection(columns);
    checkColumns(collection);
    unfollow(this.collection, this.#listChanged);
    this.collection = collection;
    follow(collection, this.#listChanged);
    this.#listChanged();
  }

  /** Makes columns from the first item that is at hand, if they are automatic and there are none. */
  makeFrom(provider: Collection<Item> | null): void {
    if (!this.isAutomatic || this.#list.length > 0 || provider === null) return;
    for (let index = 0; index < Math.min(provider.length, SAMPLE_ROWS); index++) {
      const item = provider.get(index);
      if (item !== null && item !== undefined) return this.use(columnsFor<Item>(item));
      if (provider.statusAt(index) !== 'loaded') return;
    }
  }

  invalidate(): void {
    this.#leastWidth = null;
    this.#room = -1;
  }

  /** Does nothing unless the room is another, or it has been invalidated. */
  layOut(room: number, frozenCount: number, snap: (length: number) => number): void {
    if (room !== this.#room)
      this.arrange(this.#list, (column) => this.#widthOf(column), room, frozenCount, snap);
    this.#room = room;
  }

  /** Gives a column a width. Those before it keep theirs, so that its edge moves by just the difference. */
  resize({ column, place }: PlacedColumn<Item>, width: number): void {
    for (const before of this.placed.slice(0, place)) before.column.width ??= before.width;
    column.width = limitWidth(column, Math.round(width));
  }

  #widthOf(column: GridViewColumn<Item>): number | null {
    return column.width === 'content' ? (this.fitted.get(column) ?? LEAST_SHARE) : column.width;
  }

  readonly #columnChanged = ({ target }: { target: unknown }): void => {
    this.invalidate();
    this.#onChange(target as GridViewColumn<Item>);
  };

  readonly #listChanged = (): void => {
    for (const column of this.#list) unfollow(column, this.#columnChanged);
    this.#list = this.collection.toArray().filter((column) => column instanceof GridViewColumn);
    for (const column of this.#list) follow(column, this.#columnChanged);
    for (const column of this.fitted.keys()) if (!this.#list.includes(column)) this.fitted.delete(column);
    this.invalidate();
    this.#onChange(null);
    checkColumns(this.collection);
  };
}

function checkColumns(columns: Iterable<unknown>): void {
  for (const column of columns) {
    if (!(column instanceof GridViewColumn))
      throw new TypeError(
        `A grid's columns must each be a GridViewColumn, but one is ${describeValue(column)}.`,
      );
  }
}
