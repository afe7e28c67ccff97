import { describeValue } from '../../geom/checks';
import { firstWhere } from '../base/first-where';
import {
  ArrayHierarchicalCollection,
  type HierarchicalCollectionEvent,
} from '../collections/array-hierarchical-collection';
import { checkIndex, Collection } from '../collections/collection';
import type { CollectionChangeKind } from '../collections/collection-event';
import { follow, unfollow } from '../collections/follow';
import type { Hierarchy } from '../collections/hierarchy';
import type { HierarchyNode } from '../collections/hierarchy-node';
import type { SortOptions } from '../collections/sort-keys';

function compareLocations(a: readonly number[], b: readonly number[]): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** The items of a hierarchy that are in no closed branch, as the flat rows that the virtual core shows. One view has it. */
export class TreeRows<Item> extends Collection<Item> {
  readonly source: ArrayHierarchicalCollection<Item>;
  readonly hierarchy: Hierarchy<Item>;
  /** If true, the top level is always open, and nothing else ever is. */
  readonly isGrouped: boolean;
  nodes: HierarchyNode<Item>[];

  readonly #open = new WeakSet<HierarchyNode<Item>>();
  #version: number;

  private constructor(source: ArrayHierarchicalCollection<Item>, isGrouped: boolean) {
    super();
    this.source = source;
    this.hierarchy = source.hierarchy;
    this.isGrouped = isGrouped;
    this.nodes = this.#list(this.hierarchy.root, []);
    this.#version = this.hierarchy.version;
    follow(source, this.#follow, Infinity);
  }

  /** Returns the rows of a view's new provider, and has its old rows stop following theirs. */
  static replace<Item>(
    old: Collection<Item> | null,
    source: ArrayHierarchicalCollection<Item> | null,
    what: string,
    isGrouped = false,
  ): TreeRows<Item> | null {
    if (source !== null && !(source instanceof ArrayHierarchicalCollection)) {
      throw new TypeError(
        `${what} must be a hierarchical collection, but got ${describeValue(source)}. Wrap an array: new ArrayHierarchicalCollection(items).`,
      );
    }
    const rows = source && new TreeRows(source, isGrouped);
    const last = old as TreeRows<Item> | null;
    if (last) unfollow(last.source, last.#follow);
    return rows;
  }

  get length(): number {
    return this.nodes.length;
  }

  get sortCompareFunction(): ((a: Item, b: Item) => number) | null {
    return this.source.sortCompareFunction;
  }

  get(index: number): Item {
    return this.nodes[checkIndex(index, this.length, 'get')].item;
  }

  override sortBy<Key>(key: ((item: Item) => Key) | null, options?: SortOptions<Key>): void {
    this.source.sortBy(key, options);
  }

  override set(index: number, item: Item): void {
    this.hierarchy.refresh(this.nodes[index], item, 'replaceItem');
  }

  override updateAt(index: number): void {
    this.hierarchy.refresh(this.nodes[index], this.get(index), 'updateItem');
  }

  override updateAll(): void {
    this.source.updateAll();
  }

  isBranch(node: HierarchyNode<Item>): boolean {
    try {
      return this.hierarchy.sourceOf(node) !== null;
    } catch {
      // The view reports it as it shows the row.
      return false;
    }
  }

  isOpen(node: HierarchyNode<Item>): boolean {
    return this.isGrouped ? node.depth <= 0 : node.shown !== null && (node.depth < 0 || this.#open.has(node));
  }

  /** -1 if it has no row. */
  rowOf(node: HierarchyNode<Item>): number {
    const row = this.#rowFrom(node.location);
    return this.nodes[row] === node ? row : -1;
  }

  /** The row after the last one inside a node. */
  endOf({ location }: HierarchyNode<Item>): number {
    return this.#rowFrom([...location, Infinity]);
  }

  /** Opens or closes branches, with one change to the rows. */
  setOpen(branches: readonly HierarchyNode<Item>[], open: boolean): void {
    if (open) for (const branch of branches) this.hierarchy.childrenOf(branch);
    for (const branch of branches) this.#open[open ? 'add' : 'delete'](branch);
    if (branches.length !== 1) return this.#relist('updateAll');
    const row = this.rowOf(branches[0]);
    if (row < 0) return;
    if (open) this.#insert(row + 1, this.#list(branches[0], []));
    else this.#remove(row + 1, branches[0].depth);
    // A listener may have changed the rows.
    const index = this.rowOf(branches[0]);
    if (index >= 0) this.notify({ kind: 'updateItem', index });
  }

  readonly #follow = ({
    change: { kind, node, location, isAlone },
  }: HierarchicalCollectionEvent<Item>): void => {
    const missed = this.hierarchy.version - this.#version - 1;
    this.#version = this.hierarchy.version;
    // Another view's listener has made the next change before this one heard of the last.
    if (missed !== 0) return void (missed > 0 && this.#relist('updateAll'));
    const parent = node.parent as HierarchyNode<Item>;
    if (kind === 'addItem') {
      if (!this.isOpen(parent) || (parent.depth >= 0 && this.rowOf(parent) < 0)) return;
      this.#insert(this.#rowFrom(location), this.#list(node, [node]));
    } else if (kind === 'removeItem') {
      const row = this.rowOf(node);
      if (row >= 0) this.#remove(row, node.depth, 1);
    } else if (kind === 'updateItem' || kind === 'replaceItem') {
      // A header may have got its first children.
      const first = this.isGrouped && node.depth === 0 ? this.hierarchy.childrenOf(node)[0] : undefined;
      if (!isAlone || (first !== undefined && !this.nodes.includes(first))) this.#relist('updateAll');
      else if (compareLocations(location, node.location) !== 0) this.#relist('updateAll', node);
      const index = this.rowOf(node);
      if (index >= 0) this.notify({ kind, index });
    } else {
      this.#relist(
        kind === 'sortChange' || kind === 'filterChange' ? kind : 'updateAll',
        isAlone ? node : null,
      );
    }
  };

  /** The first row that is at a location or after it. */
  #rowFrom(location: readonly number[]): number {
    const { nodes } = this;
    return firstWhere(nodes.length, (row) => compareLocations(nodes[row].location, location) >= 0);
  }

  #list(node: HierarchyNode<Item>, out: HierarchyNode<Item>[]): HierarchyNode<Item>[] {
    if (node.depth >= 0 && !(this.isOpen(node) && (node.shown !== null || this.isBranch(node)))) return out;
    for (const child of this.hierarchy.childrenOf(node)) {
      child.row = out.push(child) - 1;
      if (child.shown !== null || child.depth === 0) this.#list(child, out);
    }
    return out;
  }

  #insert(index: number, added: HierarchyNode<Item>[]): void {
    const { nodes } = this;
    if (added.length === 0) return;
    if (added.length < 1000) nodes.splice(index, 0, ...added);
    else this.nodes = nodes.slice(0, index).concat(added, nodes.slice(index));
    this.notify({ kind: 'addItem', index, count: added.length });
  }

  /** Takes out `least` rows, and those after them that are deeper than `depth`. */
  #remove(index: number, depth: number, least = 0): void {
    const { nodes } = this;
    let count = least;
    while (index + count < nodes.length && nodes[index + count].depth > depth) count++;
    if (count === 0) return;
    nodes.splice(index, count);
    this.notify({ kind: 'removeItem', index, count });
  }

  /** @param moved - The node that has moved, if nothing else has. The view then stays with the rows around it. */
  #relist(kind: CollectionChangeKind, moved: HierarchyNode<Item> | null = null): void {
    const old = this.nodes;
    const nodes = (this.nodes = this.#list(this.hierarchy.root, []));
    const mapIndex = (index: number): number => {
      const node = old[index] as HierarchyNode<Item> | undefined;
      return node !== undefined && nodes[node.row] === node ? node.row : -1;
    };
    const index = moved === null ? -1 : old.indexOf(moved);
    if (moved === null || mapIndex(index) < 0) return this.notify({ kind, mapIndex });
    this.notify({ kind: 'moveItem', index, toIndex: moved.row, count: this.endOf(moved) - moved.row });
    // Rows that have kept their indexes may have other locations.
    this.notify({ kind: 'updateAll' });
  }
}
