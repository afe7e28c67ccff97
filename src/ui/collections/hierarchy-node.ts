import type { Sorter } from './sort-keys';

/** Deeper than any real tree, and shallow enough to find a branch that holds itself at once. */
const MAX_DEPTH = 500;

/** One place in a hierarchy. It outlasts sorts, filters and moves, so views keep their state by it. */
export class HierarchyNode<Item> {
  item: Item;
  parent: HierarchyNode<Item> | null;
  /** 0 at the top level, and -1 for the root that holds that. */
  depth: number;
  /** Among its parent's `shown`, if it is there. */
  index = -1;
  /** Scratch space for whichever view has last listed its rows. */
  row = -1;
  /** Its children in the order of their array, and as they show. Both are null until they are first needed. */
  all: HierarchyNode<Item>[] | null = null;
  shown: HierarchyNode<Item>[] | null = null;

  constructor(item: Item, parent: HierarchyNode<Item> | null) {
    this.item = item;
    this.parent = parent;
    this.depth = parent === null ? -1 : parent.depth + 1;
  }

  get location(): number[] {
    const location = this.parent === null ? [] : [this.index];
    for (let above = this.parent; above?.parent; above = above.parent) location.push(above.index);
    return location.reverse();
  }

  get next(): HierarchyNode<Item> | null {
    return this.parent?.shown?.[this.index + 1] ?? null;
  }

  /** Whether it is in the hierarchy, and passes the filter. */
  get shows(): boolean {
    return this.parent === null || (this.parent.shown?.[this.index] === this && this.parent.shows);
  }

  isWithin(branch: HierarchyNode<Item>): boolean {
    return this === branch || (this.depth > branch.depth && this.parent?.isWithin(branch) === true);
  }

  moveUnder(parent: HierarchyNode<Item>): void {
    this.parent = parent;
    if (this.depth === parent.depth + 1) return;
    this.depth = parent.depth + 1;
    for (const child of this.all ?? []) child.moveUnder(this);
  }

  /** Call it after `shown` has changed. */
  renumber(from = 0): void {
    const shown = this.shown ?? [];
    for (let i = from; i < shown.length; i++) shown[i].index = i;
  }
}

export interface HierarchyRules<Item> {
  readonly childrenOf: (item: Item) => Item[] | null;
  readonly filter: ((item: Item) => boolean) | null;
  readonly sorter: Sorter<Item> | null;
}

/** Works out the children of branches, and changes none until `commit`, as the user's functions may throw. */
export class Arrangement<Item> {
  readonly #rules: HierarchyRules<Item>;
  readonly #plans: [HierarchyNode<Item>, HierarchyNode<Item>[], HierarchyNode<Item>[]][] = [];

  constructor(rules: HierarchyRules<Item>) {
    this.#rules = rules;
  }

  /**
   * Gives a node these children, and goes on to those below that are loaded. A filter loads them all.
   * Returns whether any of them shows.
   */
  plan(node: HierarchyNode<Item>, items: readonly Item[] | null): boolean {
    const { childrenOf, filter, sorter } = this.#rules;
    // A branch that has become a leaf stays loaded, as a view may have it open.
    if (items === null && node.all === null) return false;
    if (node.depth >= MAX_DEPTH)
      throw new RangeError(
        `A hierarchy is over ${MAX_DEPTH} levels deep. Look for a branch that holds itself.`,
      );
    const all = nodesFor(node, items ?? []);
    let shown = all.filter((child) => {
      const inside = child.all !== null || filter !== null ? childrenOf(child.item) : null;
      return this.plan(child, inside) || this.passes(child.item);
    });
    if (sorter !== null && shown.length > 1) {
      const [unsorted, order] = [shown, new Int32Array(shown.length).map((_, i) => i)];
      sorter.sort(
        unsorted.map(({ item }) => item),
        order,
      );
      shown = unsorted.map((_, i) => unsorted[order[i]]);
    }
    this.#plans.push([node, all, shown]);
    return shown.length > 0;
  }

  passes(item: Item): boolean {
    const { filter } = this.#rules;
    return filter === null || (item !== null && item !== undefined && filter(item));
  }

  commit(): void {
    for (const [node, all, shown] of this.#plans) {
      [node.all, node.shown] = [all, shown];
      node.renumber();
    }
  }
}

export function hasItems<Item>({ all }: HierarchyNode<Item>, items: readonly Item[]): boolean {
  return all?.length === items.length && all.every(({ item }, i) => Object.is(item, items[i]));
}

/** An item that was a child before keeps its node. */
function nodesFor<Item>(parent: HierarchyNode<Item>, items: readonly Item[]): HierarchyNode<Item>[] {
  if (parent.all !== null && hasItems(parent, items)) return parent.all;
  const old = new Map<Item, HierarchyNode<Item>[]>();
  for (const node of parent.all?.slice().reverse() ?? []) {
    if (old.get(node.item)?.push(node) === undefined) old.set(node.item, [node]);
  }
  const nodes = new Array<HierarchyNode<Item>>(items.length);
  for (let i = 0; i < items.length; i++)
    nodes[i] = (old.size > 0 && old.get(items[i])?.pop()) || new HierarchyNode(items[i], parent);
  return nodes;
}
