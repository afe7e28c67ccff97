import { describeValue } from '../../geom/checks';
import { firstWhere } from '../base/first-where';
import type { CollectionChangeKind } from './collection-event';
import { Arrangement, hasItems, HierarchyNode, type HierarchyRules } from './hierarchy-node';

export interface HierarchyChange<Item> {
  readonly kind: CollectionChangeKind;
  /** The topmost node that has come, gone, moved or been updated. */
  readonly node: HierarchyNode<Item>;
  /** Where it was before, or for a new one where it is. */
  readonly location: number[];
  /** False if other nodes may have come, gone or moved too. */
  readonly isAlone: boolean;
}

/** The nodes of a hierarchical collection, and its edits in terms of them. Each keeps the user's arrays in step. */
export class Hierarchy<Item> {
  readonly root = new HierarchyNode<Item>(undefined as Item, null);
  items: Item[] = [];
  rules: HierarchyRules<Item>;
  /** Counts the changes that have been sent. */
  version = 0;

  readonly #send: (change: HierarchyChange<Item>) => void;
  #reading = 0;

  constructor(rules: HierarchyRules<Item>, send: (change: HierarchyChange<Item>) => void) {
    this.rules = rules;
    this.#send = send;
  }

  /** The array of a node's children, or null for a leaf. */
  sourceOf(node: HierarchyNode<Item>): Item[] | null {
    return node === this.root ? this.items : this.rules.childrenOf(node.item);
  }

  /** As they show. It loads them if need be. */
  childrenOf(node: HierarchyNode<Item>): readonly HierarchyNode<Item>[] {
    if (node.shown === null) {
      const arrangement = new Arrangement(this.rules);
      this.#read(() => arrangement.plan(node, this.sourceOf(node)));
      arrangement.commit();
    }
    return node.shown ?? [];
  }

  /** @param lifted - A node to count as if it were not there. */
  nodeAt(location: readonly number[], method: string, lifted?: HierarchyNode<Item>): HierarchyNode<Item> {
    let node = this.root;
    for (const index of checkLocation(location, method)) {
      const skips = lifted?.parent === node && index >= lifted.index;
      const children = this.childrenOf(node);
      if (index + Number(skips) >= children.length) throw outOfRange(location, method, children.length);
      node = children[index + Number(skips)];
    }
    return node;
  }

  itemNodeAt(location: readonly number[], method: string): HierarchyNode<Item> {
    const node = this.nodeAt(location, method);
    if (node !== this.root) return node;
    throw new RangeError(`The location given to ${method} is empty. The first item is at [0].`);
  }

  /** Returns the parent and the next sibling that an item would have, if it were put at a location. */
  gapAt(
    location: readonly number[],
    method: string,
    lifted?: HierarchyNode<Item>,
  ): [HierarchyNode<Item>, HierarchyNode<Item> | null] {
    const index = checkLocation(location, method).at(-1) ?? this.itemNodeAt(location, method).index;
    const parent = this.nodeAt(location.slice(0, -1), method, lifted);
    const children = this.childrenOf(parent);
    const at = index + Number(lifted?.parent === parent && index >= lifted.index);
    if (at > children.length) throw outOfRange(location, method, children.length);
    return [parent, children[at] ?? null];
  }

  find(item: Item, evenIfHidden = false): HierarchyNode<Item> | null {
    return this.findAll([item], evenIfHidden)[0];
  }

  /** Looks level by level, once for all of them, so that a branch near the top is found without reading the leaves. */
  findAll(items: readonly Item[], evenIfHidden = false): (HierarchyNode<Item> | null)[] {
    const [queue, seen] = [[this.root], new Set<Item>()];
    const [sought, found] = [new Set(items), new Map<Item, HierarchyNode<Item>>()];
    for (let start = 0; start < queue.length && sought.size > 0;) {
      const level = queue.slice(start).map((branch) => {
        const shown = this.childrenOf(branch);
        return evenIfHidden ? (branch.all ?? []) : shown;
      });
      start = queue.length;
      for (const children of level)
        for (const child of children) if (sought.delete(child.item)) found.set(child.item, child);
      if (sought.size === 0) break;
      for (const children of level) {
        for (const child of children)
          if (this.sourceOf(child) !== null && seen.size < seen.add(child.item).size) queue.push(child);
      }
    }
    return items.map((item) => found.get(item) ?? null);
  }

  /** Reads everything that is loaded again. */
  rearrange(
    kind: CollectionChangeKind,
    rules: HierarchyRules<Item> = this.rules,
    items: Item[] = this.items,
  ): void {
    this.#checkIdle();
    const arrangement = new Arrangement(rules);
    this.#read(() => arrangement.plan(this.root, items));
    arrangement.commit();
    [this.rules, this.items] = [rules, items];
    this.#changed(kind, this.root, [], false);
  }

  insert(item: Item, parent: HierarchyNode<Item>, before: HierarchyNode<Item> | null): void {
    const source = this.#editable(parent);
    const node = new HierarchyNode(item, parent);
    const at = before === null ? source.length : placeOf(before);
    const arrangement = new Arrangement(this.rules);
    const shows = this.#read(
      () =>
        this.rules.filter === null || arrangement.plan(node, this.sourceOf(node)) || arrangement.passes(item),
    );
    const index = shows ? this.#indexFor(item, parent, at, null) : -1;
    arrangement.commit();
    source.splice(at, 0, item);
    parent.all?.splice(at, 0, node);
    if (!shows) return;
    show(node, index);
    this.#changed('addItem', node, node.location, true);
  }

  remove(node: HierarchyNode<Item>): void {
    const parent = node.parent as HierarchyNode<Item>;
    const [source, at] = [this.#editable(parent), placeOf(node)];
    const top = node.shows ? this.#goesWith(node) : null;
    source.splice(at, 1);
    parent.all?.splice(at, 1);
    if (top !== null) this.#hideUpTo(node, top);
  }

  empty(branch: HierarchyNode<Item>): void {
    const source = this.#editable(branch);
    if (source.length === 0) return;
    const stays = branch === this.root || this.#passes(branch.item);
    const top = stays ? null : this.#goesWith(branch);
    source.length = 0;
    [branch.all, branch.shown] = [[], []];
    if (top === null) this.#changed('removeAll', branch, branch.location, false);
    else this.#hideUpTo(branch, top);
  }

  /** Under a sort, `before` counts only for the order in the array. */
  move(node: HierarchyNode<Item>, parent: HierarchyNode<Item>, before: HierarchyNode<Item> | null): void {
    const old = node.parent as HierarchyNode<Item>;
    const [from, to, { location }] = [this.#editable(old), this.#editable(parent), node];
    if (parent === old && (before === node || before === node.next)) return;
    if (parent === old && this.rules.sorter !== null)
      throw new Error(
        'Cannot reorder a branch of a sorted collection. Set sortCompareFunction to null first.',
      );
    const [left, gap] = [placeOf(node), before === null ? to.length : placeOf(before)];
    const index = this.#indexFor(node.item, parent, gap, node);
    const top = this.#goesWith(node, parent);
    const at = gap - Number(parent === old && left < gap);
    from.splice(left, 1);
    old.all?.splice(left, 1);
    hide(node, top);
    to.splice(at, 0, node.item);
    parent.all?.splice(at, 0, node);
    node.moveUnder(parent);
    show(node, index);
    this.#changed('moveItem', node, location, top === node);
  }

  /** Gives a node an item, which may be the one that it has, and reads its children again. */
  refresh(node: HierarchyNode<Item>, item: Item, kind: 'replaceItem' | 'updateItem'): void {
    this.#checkIdle();
    const [parent, at, { location }] = [node.parent as HierarchyNode<Item>, placeOf(node), node];
    const source = kind === 'replaceItem' ? this.#editable(parent) : null;
    const arrangement = new Arrangement(this.rules);
    const children = this.#read(() => this.rules.childrenOf(item));
    // Children that nobody has asked for can wait, unless a filter depends on them.
    const isAlone =
      node.all === null ? children === null || this.rules.filter === null : hasItems(node, children ?? []);
    const holdsMatch = isAlone
      ? Boolean(node.shown?.length)
      : this.#read(() => arrangement.plan(node, children));
    const top = holdsMatch || this.#passes(item) ? null : this.#goesWith(node);
    const index = top === null ? this.#indexFor(item, parent, at, node) : -1;
    arrangement.commit();
    node.item = item;
    if (source !== null) source[at] = item;
    if (top !== null) return this.#hideUpTo(node, top);
    if (index !== node.index) {
      hide(node, node);
      show(node, index);
    }
    this.#changed(kind, node, location, isAlone);
  }

  #changed(
    kind: CollectionChangeKind,
    node: HierarchyNode<Item>,
    location: number[],
    isAlone: boolean,
  ): void {
    this.version++;
    this.#send({ kind, node, location, isAlone });
  }

  #hideUpTo(node: HierarchyNode<Item>, top: HierarchyNode<Item>): void {
    hide(node, top);
    this.#changed('removeItem', top, top.location, true);
  }

  /** The topmost node that shows only because this one does. Those around `kept` stay. */
  #goesWith(node: HierarchyNode<Item>, kept = this.root): HierarchyNode<Item> {
    const parent = node.parent as HierarchyNode<Item>;
    const stays = kept.isWithin(parent) || parent.shown?.length !== 1 || this.#passes(parent.item);
    return stays ? node : this.#goesWith(parent, kept);
  }

  #passes(item: Item): boolean {
    return this.#read(() => new Arrangement(this.rules).passes(item));
  }

  /** Where an item shows among a parent's children, if it goes before place `at` of their array. */
  #indexFor(item: Item, parent: HierarchyNode<Item>, at: number, lifted: HierarchyNode<Item> | null): number {
    const [shown, { sorter, filter }] = [parent.shown ?? [], this.rules];
    const skipped = lifted?.parent === parent ? lifted.index : Infinity;
    if (sorter === null && filter === null) return at - Number(skipped < at);
    return this.#read(() =>
      firstWhere(shown.length - Number(skipped < Infinity), (index) => {
        const other = shown[index + Number(index >= skipped)];
        return (sorter?.compareItems(other.item, item) || placeOf(other) - at + 0.5) > 0;
      }),
    );
  }

  #editable(branch: HierarchyNode<Item>): Item[] {
    this.#checkIdle();
    this.childrenOf(branch);
    const source = this.sourceOf(branch);
    const name = `The item at [${branch.location.join(', ')}]`;
    if (source === null)
      throw new TypeError(`${name} is no branch. Give it an array of children, and call updateAt.`);
    if (!Object.isExtensible(source))
      throw new TypeError(`${name} has a frozen array of children, which cannot be edited.`);
    if (source.length === branch.all?.length) return source;
    throw new Error(
      `${name} has other children than it had. Call updateAt after changing them, and have itemToChildren return the item's own array.`,
    );
  }

  #read<Result>(compute: () => Result): Result {
    this.#reading++;
    try {
      return compute();
    } finally {
      this.#reading--;
    }
  }

  #checkIdle(): void {
    if (this.#reading > 0)
      throw new Error(
        'A sort, a filter or itemToChildren has tried to change its own collection. It must only read.',
      );
  }
}

/** In the array of its parent's children. */
function placeOf<Item>(node: HierarchyNode<Item>): number {
  const all = node.parent?.all ?? [];
  return all[node.index] === node ? node.index : all.indexOf(node);
}

function show<Item>(node: HierarchyNode<Item>, index: number): void {
  node.parent?.shown?.splice(index, 0, node);
  node.parent?.renumber(index);
}

/** Each keeps the index that it had, by which a view finds its row. */
function hide<Item>(node: HierarchyNode<Item>, top: HierarchyNode<Item>): void {
  const parent = node.parent as HierarchyNode<Item>;
  parent.shown?.splice(node.index, 1);
  parent.renumber(node.index);
  if (node !== top) hide(parent, top);
}

function checkLocation(location: readonly number[], method: string): readonly number[] {
  const isArray = (Array.isArray as (value: unknown) => boolean)(location);
  if (isArray && location.every((index) => Number.isInteger(index) && index >= 0)) return location;
  const given = isArray ? `[${location.map(describeValue).join(', ')}]` : describeValue(location);
  throw new TypeError(
    `The location given to ${method} is ${given}. It must be an array of indexes, one for each level, such as [2, 0].`,
  );
}

function outOfRange(location: readonly number[], method: string, count: number): RangeError {
  return new RangeError(
    `The location given to ${method} is [${location.join(', ')}], which goes past the end of a level of ${count} items.`,
  );
}
