import { firstWhere } from '../base/first-where';
import type { GridViewColumn } from './grid-view-column';

/** The least that a column which shares the spare width is given. Past that, the grid scrolls. */
export const LEAST_SHARE = 80;

/** Columns are frozen only as far as they leave this much to scroll in. */
const LEAST_SCROLLING = 40;

/** A column that shows. Its `x` counts from the side where lines start. */
export interface PlacedColumn<Item> {
  readonly column: GridViewColumn<Item>;
  /** In `columns`. */
  readonly index: number;
  /** Among those that show. */
  readonly place: number;
  readonly x: number;
  readonly width: number;
}

export function limitWidth(
  { minWidth, maxWidth }: { minWidth: number; maxWidth: number },
  width: number,
): number {
  return Math.max(Math.min(width, maxWidth), minWidth);
}

/** Where a grid's columns are, and which are in view. */
export class ColumnLayout<Item> {
  placed: readonly PlacedColumn<Item>[] = [];
  /** These two stay the same arrays for as long as they hold the same. */
  frozen: readonly PlacedColumn<Item>[] = [];
  inView: readonly PlacedColumn<Item>[] = [];
  wrapping: readonly PlacedColumn<Item>[] = [];
  frozenWidth = 0;
  totalWidth = 0;

  /** @param widthOf - Gives null for a column that shares the spare width. */
  arrange(
    columns: readonly GridViewColumn<Item>[],
    widthOf: (column: GridViewColumn<Item>) => number | null,
    room: number,
    frozenCount: number,
    snap: (length: number) => number,
  ): void {
    const shown = columns.map((column, index) => ({ column, index })).filter(({ column }) => column.visible);
    const widths = shown.map(({ column }) => widthOf(column));
    const widthsWith = (share: number): number[] =>
      shown.map(({ column }, i) => limitWidth(column, widths[i] ?? share));
    // Limits make the total no straight line of the share, but it never falls.
    let [low, high] = [LEAST_SHARE, Math.max(room, LEAST_SHARE)];
    while (widths.includes(null) && high - low > 1e-4) {
      const middle = (low + high) / 2;
      if (widthsWith(middle).reduce((sum, width) => sum + width, 0) > room) high = middle;
      else low = middle;
    }
    let edge = 0;
    this.placed = widthsWith(low).map((width, place) => {
      const x = snap(edge);
      return { ...shown[place], place, x, width: snap((edge += width)) - x };
    });
    this.totalWidth = snap(edge);
    this.frozen = this.placed
      .slice(0, frozenCount)
      .filter(({ x, width }) => x + width <= room - LEAST_SCROLLING);
    this.frozenWidth = this.frozen.reduce((sum, { width }) => sum + width, 0);
    this.wrapping = this.placed.filter(({ column }) => column.wordWrap);
    this.inView = [];
  }

  scrollTo(scrollX: number, room: number): void {
    const { placed, inView } = this;
    const first = Math.max(this.#firstPast(scrollX + this.frozenWidth), this.frozen.length);
    const end = firstWhere(placed.length, (place) => placed[place].x >= scrollX + room);
    if (inView[0]?.place !== first || inView.length !== end - first) {
      if (end > first || inView.length > 0) this.inView = placed.slice(first, end);
    }
  }

  find(column: GridViewColumn<Item> | null): PlacedColumn<Item> | undefined {
    return this.placed.find((each) => each.column === column);
  }

  /** Returns the column at a place in the view, or the nearest. */
  at(x: number, scrollX: number): PlacedColumn<Item> | undefined {
    return this.placed[this.#firstPast(x < this.frozenWidth ? x : x + scrollX)] ?? this.placed.at(-1);
  }

  /** Where a column starts in the view. */
  startOf({ place, x }: PlacedColumn<Item>, scrollX: number): number {
    return place < this.frozen.length ? x : x - scrollX;
  }

  /** Returns the nearest scroll position at which a column shows. */
  reveal({ place, x, width }: PlacedColumn<Item>, scrollX: number, room: number): number {
    if (place < this.frozen.length) return scrollX;
    return Math.min(Math.max(scrollX, x + width - room), x - this.frozenWidth);
  }

  #firstPast(x: number): number {
    const { placed } = this;
    return firstWhere(placed.length, (place) => placed[place].x + placed[place].width > x);
  }
}
