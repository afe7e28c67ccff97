import { Event } from '../../events/event';
import type { CollectionViewEvents } from '../lists/item-events';

/** One cell, and a text that the user has entered for it. */
export interface CellEdit<Item> {
  /** The row that it was in when the text was entered. */
  readonly index: number;
  readonly columnIndex: number;
  readonly item: Item;
  readonly text: string;
}

export class GridEditEvent<Item = unknown> extends Event {
  /** One for typing, and any number for pasting. */
  readonly edits: readonly CellEdit<Item>[];
  /** Why they were refused, or null. */
  readonly reason: string | null;

  constructor(type: string, edits: readonly CellEdit<Item>[], reason: string | null = null) {
    super(type);
    this.edits = edits;
    this.reason = reason;
  }
}

export interface GridViewEvents<Item> extends CollectionViewEvents<Item> {
  /** `sortedColumn` or `sortOrder` is another. */
  sortChange: Event;
  /** Texts have been stored. */
  edit: GridEditEvent<Item>;
  /** They have not, or the selection could not be copied. */
  editRefuse: GridEditEvent<Item>;
}
