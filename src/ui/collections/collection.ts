import { EventDispatcher } from '../../events/event-dispatcher';
import { Faults } from '../../events/faults';
import { describeValue } from '../../geom/checks';
import { CollectionEvent, type CollectionChange, type CollectionEvents } from './collection-event';
import type { SortOptions } from './sort-keys';

/** Whether an item is at hand. */
export type ItemStatus = 'loaded' | 'loading' | 'failed';

/**
 * The rows of a list or a grid. Extend it to compute rows, or to show a store of your own: give it `length` and `get`,
 * and call `notify` after each change.
 */
export abstract class Collection<Item = unknown> extends EventDispatcher<CollectionEvents<Item>> {
  abstract get length(): number;

  /** Returns undefined for an item that is not loaded. */
  abstract get(index: number): Item | undefined;

  /** With it, a grid can sort. A null key ends the sort. */
  sortBy?<Key>(key: ((item: Item) => Key) | null, options?: SortOptions<Key>): void;
  /** With it, a grid can put an edited copy in an item's place. */
  set?(index: number, item: Item): void;
  /** With it, rows can be dragged into another order. */
  move?(from: number, to: number): void;
  /** Loads again what has failed. A view calls it when a failed row is triggered. */
  retry?(): void;

  /** Adds an item at the end, with `addAt`. */
  add(item: Item): void {
    this.addAt(item, this.length);
  }

  /** Throws unless a subclass overrides it, as ArrayCollection does. */
  addAt(_item: Item, _index: number): void {
    throw cannotEdit(this, 'addAt');
  }

  /** Removes an item with `removeAt`. Does nothing if there is no such item. */
  remove(item: Item): void {
    const index = this.indexOf(item);
    if (index >= 0) this.removeAt(index);
  }

  /** Returns the item. Throws unless a subclass overrides it, as ArrayCollection does. */
  removeAt(_index: number): Item {
    throw cannotEdit(this, 'removeAt');
  }

  /** A view shows a placeholder for an item that is not loaded. It asks after `get`. */
  statusAt(_index: number): ItemStatus {
    return 'loaded';
  }

  /** Returns -1 if there is no such item. */
  indexOf(item: Item): number {
    for (let index = 0; index < this.length; index++) if (this.get(index) === item) return index;
    return -1;
  }

  contains(item: Item): boolean {
    return this.indexOf(item) >= 0;
  }

  /** Says that an item's fields have changed, so that its row is shown anew. */
  updateAt(index: number): void {
    this.notify({ kind: 'updateItem', index: checkIndex(index, this.length, 'updateAt') });
  }

  /** Says that any item's fields may have changed. */
  updateAll(): void {
    this.notify({ kind: 'updateAll' });
  }

  /** Sends the events for a change that is complete. A listener that throws keeps no view from hearing of it. */
  protected notify(change: CollectionChange<Item>): void {
    const faults = new Faults();
    for (const type of ['change', change.kind])
      if (this.hasEventListener(type)) faults.dispatch(this, new CollectionEvent(type, change));
    faults.rethrow();
  }
}

function cannotEdit(collection: { toString(): string }, method: string): TypeError {
  return new TypeError(
    `${collection.toString()} cannot add or remove items, as it has no ${method} of its own. ` +
      'Change the source of its rows, or use an ArrayCollection.',
  );
}

export function checkIndex(index: number, length: number, method: string): number {
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  const range = length === 0 ? 'There are no items.' : `It must be a whole number from 0 to ${length - 1}.`;
  throw new RangeError(`The index given to ${method} is ${describeValue(index)}. ${range}`);
}

export function checkCollection<Given extends Collection<never> | Collection>(
  value: Given,
  what: string,
): Given {
  if (value instanceof Collection) return value;
  throw new TypeError(
    `${what} must be a collection, but got ${describeValue(value)}. Wrap an array: new ArrayCollection(items).`,
  );
}
