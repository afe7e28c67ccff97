import { Event } from '../../events/event';
import { EventDispatcher } from '../../events/event-dispatcher';
import { Faults } from '../../events/faults';
import { checkKeys, describeValue } from '../../geom/checks';
import { checkFunction, oneOf } from '../base/properties';
import type { CollectionChangeKind } from './collection-event';
import { Hierarchy, type HierarchyChange } from './hierarchy';
import { Sorter, type SortOptions } from './sort-keys';

/** A hierarchical collection sends each change twice: as `change`, and then under the name of its `kind`. */
export class HierarchicalCollectionEvent<Item = unknown> extends Event {
  readonly kind: CollectionChangeKind;
  /** Where the item was, or for a new one where it is. It is empty if the change is to the whole collection. */
  readonly location: readonly number[];
  /** Where it is now, which differs after a move, or an update under a sort. Null if it is gone. */
  readonly toLocation: readonly number[] | null;
  /** Null if the change is to the whole collection. */
  readonly item: Item | null;
  /** @internal */
  readonly change: HierarchyChange<Item>;

  /** @internal */
  constructor(type: string, change: HierarchyChange<Item>) {
    super(type);
    this.kind = change.kind;
    this.location = change.location;
    this.toLocation = change.kind === 'removeItem' ? null : change.node.location;
    this.item = change.node.item ?? null;
    this.change = change;
  }
}

export type HierarchicalCollectionEvents<Item> = Record<
  CollectionChangeKind | 'change',
  HierarchicalCollectionEvent<Item>
>;

function checkArray<Item>(items: readonly Item[], what: string): Item[] {
  if (Array.isArray(items)) return items as Item[];
  throw new TypeError(`${what} must be an array, but got ${describeValue(items)}.`);
}

/**
 * Items that hold others, for a tree or a list of groups. A location has an index for each level, and counts the items
 * as they show. A branch's children are read when they are first needed, and edits change the branch's own array.
 */
export class ArrayHierarchicalCollection<Item = unknown> extends EventDispatcher<
  HierarchicalCollectionEvents<Item>
> {
  /** @internal */
  readonly hierarchy: Hierarchy<Item>;

  #compare: ((a: Item, b: Item) => number) | null = null;

  /**
   * @param items - The top level. It is copied to an array of its own.
   * @param itemToChildren - Returns a branch's own array, or nothing for a leaf. The default reads `children`.
   */
  constructor(items: readonly Item[] = [], itemToChildren?: (item: Item) => Item[] | null | undefined) {
    super();
    const read = checkFunction(
      itemToChildren ?? ((item: Item) => (item as { children?: Item[] }).children),
      'itemToChildren',
    );
    const childrenOf = (item: Item): Item[] | null => {
      const children = item === null || item === undefined ? null : (read(item) ?? null);
      // A field of that name may well be a count.
      if (children === null || (!itemToChildren && !Array.isArray(children))) return null;
      return checkArray(children, 'What itemToChildren returns for a branch');
    };
    this.hierarchy = new Hierarchy({ childrenOf, filter: null, sorter: null }, (change) =>
      this.#notify(change),
    );
    this.hierarchy.items = checkArray(items, "An ArrayHierarchicalCollection's items").slice();
  }

  /** The top level, with no sort or filter. Assigning it sends `reset`. Items that are in both stay open and selected. */
  get array(): readonly Item[] {
    return this.hierarchy.items;
  }

  set array(value: readonly Item[]) {
    this.hierarchy.rearrange('reset', undefined, checkArray(value, "A collection's array").slice());
  }

  /** The items for which it returns true show, and so do the branches above them. Setting it reads every item. */
  get filterFunction(): ((item: Item) => boolean) | null {
    return this.hierarchy.rules.filter;
  }

  set filterFunction(value: ((item: Item) => boolean) | null) {
    if (value === this.filterFunction) return;
    const filter = value === null ? null : checkFunction(value, 'filterFunction');
    this.hierarchy.rearrange('filterChange', { ...this.hierarchy.rules, filter });
  }

  /** Orders the children of each branch. Equal items keep their order, and no array is changed. */
  get sortCompareFunction(): ((a: Item, b: Item) => number) | null {
    return this.hierarchy.rules.sorter === null
      ? null
      : (this.#compare ?? this.hierarchy.rules.sorter.compareItems);
  }

  set sortCompareFunction(value: ((a: Item, b: Item) => number) | null) {
    if (value === this.sortCompareFunction) return;
    const compare = value === null ? null : checkFunction(value, 'sortCompareFunction');
    this.#sort(compare && new Sorter((item) => item, { compare }), compare);
  }

  /** As an ArrayCollection's, for the children of each branch. A null key ends the sort. */
  sortBy<Key>(key: ((item: Item) => Key) | null, options: SortOptions<Key> = {}): void {
    checkKeys(options, ['order', 'compare', 'locale'], 'The second argument of sortBy');
    oneOf('ascending', 'descending')(options.order ?? 'ascending', "A sort's order");
    if (key !== null) this.#sort(new Sorter(checkFunction(key, 'The key of sortBy'), options), null);
    else this.sortCompareFunction = null;
  }

  /** How many children the item at a location has. With none, how many items the top level has. */
  getLength(location: readonly number[] = []): number {
    return this.hierarchy.childrenOf(this.hierarchy.nodeAt(location, 'getLength')).length;
  }

  get(location: readonly number[]): Item {
    return this.hierarchy.itemNodeAt(location, 'get').item;
  }

  /** Whether it has an array of children, even an empty one. */
  isBranch(item: Item): boolean {
    return this.hierarchy.rules.childrenOf(item) !== null;
  }

  /** Returns null if the item does not show. It may read every branch. */
  locationOf(item: Item): number[] | null {
    return this.hierarchy.find(item)?.location ?? null;
  }

  contains(item: Item): boolean {
    return this.hierarchy.find(item) !== null;
  }

  /** Adds an item at the end of a branch, or with none of the top level. */
  add(item: Item, branch: readonly number[] = []): void {
    this.hierarchy.insert(item, this.hierarchy.nodeAt(branch, 'add'), null);
  }

  /** Under a sort, the item shows where that puts it. */
  addAt(item: Item, location: readonly number[]): void {
    this.hierarchy.insert(item, ...this.hierarchy.gapAt(location, 'addAt'));
  }

  /** Does nothing if the item is not in it. One that the filter hides is removed too. */
  remove(item: Item): void {
    const node = this.hierarchy.find(item, true);
    if (node !== null) this.hierarchy.remove(node);
  }

  removeAt(location: readonly number[]): Item {
    const node = this.hierarchy.itemNodeAt(location, 'removeAt');
    this.hierarchy.remove(node);
    return node.item;
  }

  /** Empties a branch, or with none the collection. */
  removeAll(branch: readonly number[] = []): void {
    this.hierarchy.empty(this.hierarchy.nodeAt(branch, 'removeAll'));
  }

  /** Puts another item in a place, which stays open and selected if it was. */
  set(location: readonly number[], item: Item): void {
    this.hierarchy.refresh(this.hierarchy.itemNodeAt(location, 'set'), item, 'replaceItem');
  }

  /** As `removeAt(from)` and then `addAt(item, to)`, but the item stays open and selected. */
  move(from: readonly number[], to: readonly number[]): void {
    const node = this.hierarchy.itemNodeAt(from, 'move');
    this.hierarchy.move(node, ...this.hierarchy.gapAt(to, 'move', node));
  }

  /** Says that an item's fields or its array of children have changed. The sort and the filter are applied to it anew. */
  updateAt(location: readonly number[]): void {
    const node = this.hierarchy.itemNodeAt(location, 'updateAt');
    this.hierarchy.refresh(node, node.item, 'updateItem');
  }

  /** Says that any item may have changed, or what the sort or the filter depend on. */
  updateAll(): void {
    this.hierarchy.rearrange('updateAll');
  }

  #sort(sorter: Sorter<Item> | null, compare: ((a: Item, b: Item) => number) | null): void {
    const [{ hierarchy }, old] = [this, this.#compare];
    const { rules } = hierarchy;
    this.#compare = compare;
    try {
      hierarchy.rearrange('sortChange', { ...rules, sorter });
    } finally {
      if (hierarchy.rules === rules) this.#compare = old;
    }
  }

  #notify(change: HierarchyChange<Item>): void {
    const faults = new Faults();
    // Both are made first, as a listener may move the item on.
    const events = ['change', change.kind].map((type) => new HierarchicalCollectionEvent(type, change));
    for (const event of events) faults.dispatch(this, event);
    faults.rethrow();
  }
}
