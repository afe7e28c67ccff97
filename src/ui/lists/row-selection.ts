import type { CollectionEvent } from '../collections/collection-event';
import { IndexSet } from '../collections/index-set';

/** What a click or a key does to the selection, as it takes the cursor to a row. */
export type SelectionGesture = 'only' | 'toggle' | 'extend' | 'addRange' | 'move';

/** The selected rows of a view, and the row that its keys act on. */
export class RowSelection {
  rows = new IndexSet();
  /** The row that the keys act on, or -1. */
  cursor = -1;
  /** Where a range starts from, or -1. */
  anchor = -1;
  /** Set when the rows, or their items, differ from those that were last announced. */
  hasChanged = false;

  /** The anchor if that is selected, or else the first row that is. */
  get main(): number {
    return this.rows.has(this.anchor) ? this.anchor : this.rows.first;
  }

  set(rows: IndexSet, anchor = rows.first, cursor = anchor): void {
    const old = this.main;
    this.hasChanged ||= !rows.equals(this.rows);
    [this.rows, this.anchor, this.cursor] = [rows, anchor, cursor];
    this.hasChanged ||= this.main !== old;
  }

  /** @param rangeOf - Gives the rows between two that can be selected. */
  apply(gesture: SelectionGesture, index: number, rangeOf: (from: number, to: number) => IndexSet): void {
    const anchor = this.anchor < 0 ? index : this.anchor;
    if (gesture === 'move') this.cursor = index;
    else if (gesture === 'only') this.set(IndexSet.between(index, index));
    else if (gesture === 'toggle') this.set(this.rows.toggled(index), index);
    else if (gesture === 'extend') this.set(rangeOf(anchor, index), anchor, index);
    else this.set(this.rows.union(rangeOf(anchor, index)), anchor, index);
  }

  /** Keeps the same items selected. A cursor whose row has gone stays about where it was. */
  follow(event: CollectionEvent<unknown>, length: number): void {
    const { kind, index, mapIndex } = event;
    if (this.cursor < 0 && this.rows.first < 0) return;
    const map = (row: number): number => (row < 0 ? -1 : mapIndex(row));
    const cursor = map(this.cursor);
    const fallback = this.cursor < 0 || kind !== 'removeItem' ? -1 : Math.min(index, length - 1);
    this.hasChanged ||= kind === 'replaceItem' && this.rows.has(index);
    const rows = this.rows.follow(event, kind === 'sortChange' && this.rows.size === length);
    this.set(rows, map(this.anchor), cursor < 0 ? fallback : cursor);
  }
}
