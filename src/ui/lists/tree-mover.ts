import type { HierarchyNode } from '../collections/hierarchy-node';
import { ReorderEvent, type Drop, type RowMover } from './row-mover';
import type { TreeRows } from './tree-rows';

/** This share of a branch's height at its top and its bottom is for dropping beside it, and the rest for into it. */
const EDGE = 0.25;

/** Moves the items of a tree, or those of a list of groups between its groups. Under a sort they can only change branch. */
export class TreeMover<Item> implements RowMover<Item> {
  readonly #rows: TreeRows<Item>;
  readonly #open: (index: number) => void;

  constructor(rows: TreeRows<Item>, open: (index: number) => void) {
    this.#rows = rows;
    this.#open = open;
  }

  dropAt(dragged: readonly number[], index: number, share: number, depth: number): Drop<Item> | null {
    const rows = this.#rows;
    let node = rows.nodes[index];
    const isBranch = rows.isGrouped ? node.depth === 0 : rows.isBranch(node);
    if (rows.sortCompareFunction !== null)
      return this.#drop(dragged, isBranch ? node : node.parent, null, true);
    if (isBranch && rows.isGrouped) {
      const above = share < 0.5 ? node.parent?.shown?.[node.index - 1] : undefined;
      return this.#drop(dragged, above ?? node, above ? null : (node.shown?.[0] ?? null));
    }
    if (isBranch && share > EDGE && share < 1 - EDGE) return this.#drop(dragged, node, null, true);
    if (share < 0.5) return this.#drop(dragged, node.parent, node);
    if (rows.nodes[index + 1]?.parent === node) return this.#drop(dragged, node, rows.nodes[index + 1]);
    // Below the last row of a branch, the pointer chooses the level.
    while (!rows.isGrouped && node.next === null && node.depth > Math.max(depth, 0))
      node = node.parent as HierarchyNode<Item>;
    return this.#drop(dragged, node.parent, node.next);
  }

  step(dragged: readonly number[], down: number, inwards: number): Drop<Item> | null {
    const { isGrouped, sortCompareFunction } = this.#rows;
    const nodes = this.#nodesOf(dragged);
    const node = nodes[down > 0 ? nodes.length - 1 : 0];
    const parent = node.parent as HierarchyNode<Item>;
    const beside = parent.shown?.[node.index + (down || -1)];
    if (down === 0 && isGrouped) return null;
    if (inwards < 0) return this.#drop(dragged, parent.parent, parent.next);
    if (inwards > 0) return this.#drop(dragged, beside ?? null, null);
    if (beside !== undefined && sortCompareFunction === null)
      return this.#drop(dragged, parent, down > 0 ? beside.next : beside);
    const group = isGrouped ? parent.parent?.shown?.[parent.index + down] : undefined;
    return this.#drop(dragged, group ?? null, (down > 0 && group?.shown?.[0]) || null);
  }

  linger(index: number): void {
    if (!this.#rows.isGrouped) this.#open(index);
  }

  /** What is inside a dragged branch goes with it. */
  #nodesOf(dragged: readonly number[]): HierarchyNode<Item>[] {
    const nodes: HierarchyNode<Item>[] = [];
    for (const node of dragged.map((row) => this.#rows.nodes[row]))
      if (nodes.length === 0 || !node.isWithin(nodes[nodes.length - 1])) nodes.push(node);
    return nodes;
  }

  #drop(
    dragged: readonly number[],
    parent: HierarchyNode<Item> | null,
    given: HierarchyNode<Item> | null,
    isInto = false,
  ): Drop<Item> | null {
    const rows = this.#rows;
    const { hierarchy, sortCompareFunction: sort } = rows;
    let nodes = this.#nodesOf(dragged);
    if (parent === null || !rows.isBranch(parent) || nodes.some((node) => parent.isWithin(node))) return null;
    let before = given;
    while (before !== null && nodes.includes(before)) before = before.next;
    if (sort !== null) nodes = nodes.filter((node) => node.parent !== parent);
    if (nodes.every((node, i) => node.parent === parent && node.next === (nodes[i + 1] ?? before)))
      return null;
    const isTop = parent.depth < 0;
    const index = before?.index ?? hierarchy.childrenOf(parent).length;
    return {
      row: isInto && !isTop ? rows.rowOf(parent) : given === null ? rows.endOf(parent) : rows.rowOf(given),
      isInto: isInto && !isTop,
      depth: parent.depth + 1,
      event: new ReorderEvent(
        'reorder',
        nodes.map(({ item }) => item),
        isTop ? null : parent.item,
        index,
      ),
      perform: () => {
        // So that they stay in view, and selected.
        if (!isTop) this.linger(rows.rowOf(parent));
        // Listeners run between the steps, and may have changed anything.
        for (const node of nodes) {
          if (!node.shows || !parent.shows || parent.isWithin(node)) continue;
          hierarchy.move(node, parent, before?.parent === parent && before.shows ? before : null);
        }
        return [nodes[0].index + 1, parent.shown?.length ?? 0];
      },
    };
  }
}
