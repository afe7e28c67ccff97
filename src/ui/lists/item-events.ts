import { ErrorEvent } from '../../events/error-events';
import { Event } from '../../events/event';
import { messageOf } from '../../files/file-error';
import type { ReorderEvent } from './row-mover';

/** Something that the user has done to a row of a list or a grid. */
export class ItemEvent<Item = unknown> extends Event {
  readonly index: number;
  readonly item: Item;
  /** In a grid, the place in `columns` of the cell. Otherwise -1. */
  readonly columnIndex: number;
  /** 2 for the second click of a double click, and 0 for a key. */
  readonly clickCount: number;

  constructor(type: string, index: number, item: Item, columnIndex = -1, clickCount = 0) {
    super(type);
    this.index = index;
    this.item = item;
    this.columnIndex = columnIndex;
    this.clickCount = clickCount;
  }
}

/** A function or a renderer of yours has thrown. The other rows and cells still show. */
export class ItemErrorEvent extends ErrorEvent {
  /** The row, or -1 for a header. */
  readonly index: number;
  /** In a grid, the place in `columns` of the cell. Otherwise -1. */
  readonly columnIndex: number;
  readonly error: unknown;

  constructor(type: string, error: unknown, index: number, columnIndex = -1, columnName = '') {
    const column = columnIndex < 0 ? '' : `, column ${columnIndex} (${JSON.stringify(columnName)})`;
    super(type, `Cannot show ${index < 0 ? 'the header' : `row ${index}`}${column}: ${messageOf(error)}`);
    this.index = index;
    this.columnIndex = columnIndex;
    this.error = error;
  }
}

export interface CollectionViewEvents<Item> {
  /** The selection is another, or its rows have other indexes. */
  change: Event;
  /** A row was clicked or tapped, or Enter was pressed on it. */
  trigger: ItemEvent<Item>;
  reorder: ReorderEvent<Item>;
  error: ItemErrorEvent;
}
