import type { KeyboardEvent } from '../../display/input-events';
import { describeValue } from '../../geom/checks';
import { alongText, plainKeyOf } from '../base/widget-keys';
import type { HierarchyNode } from '../collections/hierarchy-node';
import type { Semantics, SemanticsAction } from '../semantics/semantics';
import type { BaseCollectionView } from './base-collection-view';
import { ItemEvent } from './item-events';
import type { RowSelection } from './row-selection';
import { TreeMover } from './tree-mover';
import type { TreeRows } from './tree-rows';

/** What a tree tells the renderer of an item, besides what a list does. */
export interface BranchState {
  readonly location: readonly number[];
  readonly branch: boolean;
  readonly opened: boolean;
}

export interface BranchEvents<Item> {
  /** The index is -1 if the branch is inside a closed one. */
  branchOpen: ItemEvent<Item>;
  branchClose: ItemEvent<Item>;
}

/** What the views of a hierarchy share: locations, opening and closing, and the keys and semantics of those. */
export class TreeBranches<Item> {
  readonly #view: BaseCollectionView<Item, unknown>;
  readonly #selection: RowSelection;
  readonly #moveCursor: (index: number) => void;

  constructor(
    view: BaseCollectionView<Item, unknown>,
    selection: RowSelection,
    moveCursor: (index: number) => void,
  ) {
    this.#view = view;
    this.#selection = selection;
    this.#moveCursor = moveCursor;
  }

  get selectedLocation(): number[] | null {
    return this.nodeAt(this.#view.selectedIndex)?.location ?? null;
  }

  set selectedLocation(value: readonly number[] | null) {
    this.#view.selectedIndex = value === null ? -1 : this.reveal(value, 'selectedLocation');
  }

  nodeAt(index: number): HierarchyNode<Item> | undefined {
    return (this.#view.rowSource as TreeRows<Item> | null)?.nodes[index];
  }

  /** It throws what `itemToChildren` throws. */
  stateAt(index: number): BranchState {
    const [rows, node] = [this.#rows, this.nodeAt(index) as HierarchyNode<Item>];
    const branch = rows.hierarchy.sourceOf(node) !== null;
    return { location: node.location, branch, opened: branch && rows.isOpen(node) };
  }

  /** Null for a leaf. */
  openedAt(index: number): boolean | null {
    const node = this.nodeAt(index);
    return node !== undefined && this.#rows.isBranch(node) ? this.#rows.isOpen(node) : null;
  }

  isOpen(branch: Item): boolean {
    const node = this.#view.rowSource && this.#rows.hierarchy.find(branch, true);
    return node !== null && this.#rows.isOpen(node) && this.#rows.isBranch(node);
  }

  toggle(branch: Item, open: boolean | undefined): void {
    const node = this.#branchOf(branch, 'toggleBranch');
    this.#setOpen([node], open ?? !this.#rows.isOpen(node));
  }

  toggleAll(branch: Item | null, open: boolean): void {
    const rows = this.#rows;
    const branches: HierarchyNode<Item>[] = [];
    const collect = (node: HierarchyNode<Item>): void => {
      if (node.depth >= 0) branches.push(node);
      // What has never been loaded is closed already.
      for (const child of open ? rows.hierarchy.childrenOf(node) : (node.all ?? []))
        if (open ? rows.isBranch(child) : child.all !== null) collect(child);
    };
    collect(branch === null ? rows.hierarchy.root : this.#branchOf(branch, 'toggleChildrenOf'));
    this.#setOpen(branches, open);
  }

  /** Opens the branches above a location, and returns its row. */
  reveal(location: readonly number[], method: string): number {
    const node = this.#rows.hierarchy.itemNodeAt(location, method);
    this.#openAbove(node);
    const row = this.#rows.rowOf(node);
    if (row >= 0) return row;
    throw new RangeError(`The location given to ${method} is [${location.join(', ')}], which has no row.`);
  }

  /** Selects items, and opens the branches above them. */
  select(items: readonly Item[]): void {
    const nodes = this.#view.rowSource === null ? [] : this.#rows.hierarchy.findAll(items);
    for (const node of nodes) if (node !== null) this.#openAbove(node);
    this.#view.selectedIndices = nodes
      .map((node) => (node === null ? -1 : this.#rows.rowOf(node)))
      .filter((row) => row >= 0);
  }

  /** Returns false for a leaf. */
  toggleRow(index: number, open?: boolean): boolean {
    const opened = this.openedAt(index);
    if (opened !== null) this.#setOpen([this.#rows.nodes[index]], open ?? !opened);
    return opened !== null;
  }

  /** Its branches open when a dragged row is held over them. */
  createMover(): TreeMover<Item> | null {
    return this.#view.rowSource && new TreeMover(this.#rows, (index) => this.toggleRow(index, true));
  }

  /** Sends `trigger` as `send` does, and toggles a branch for a double click or Enter. */
  trigger(index: number, clickCount: number, send: () => void): void {
    const node = this.nodeAt(index);
    send();
    if (node !== undefined && clickCount % 2 === 0 && this.nodeAt(index) === node) this.toggleRow(index);
  }

  /** Returns whether it has used the key. */
  handleKey(event: KeyboardEvent): boolean {
    const [key, index] = [plainKeyOf(event), this.#selection.cursor];
    const [node, way] = [this.nodeAt(index), alongText(key, this.#view.direction)];
    if (node === undefined || node.parent === null) return false;
    const [rows, opened] = [this.#rows, this.openedAt(index)];
    if (key === '*')
      this.#setOpen(
        (node.parent.shown ?? []).filter((each) => rows.isBranch(each)),
        true,
      );
    else if (way !== 0 && opened === way < 0) this.toggleRow(index);
    else if (way > 0 && opened && this.nodeAt(index + 1)?.parent === node) this.#moveCursor(index + 1);
    else if (way < 0 && node.depth > 0) this.#moveCursor(rows.rowOf(node.parent));
    else return false;
    return true;
  }

  /** Adds a row's place in the hierarchy to what it says as a row of a list. */
  describe(row: { readonly index: number }, common: Semantics): Semantics {
    const node = this.nodeAt(row.index);
    const onAction = (action: SemanticsAction): unknown => {
      if (action.type !== 'expand' && action.type !== 'collapse') return common.onAction?.(action) ?? false;
      this.toggleRow(row.index, action.type === 'expand');
      return true;
    };
    const [level, setSize] = [node && node.depth + 1, node?.parent?.shown?.length];
    return {
      ...common,
      level,
      positionInSet: node?.index,
      setSize,
      expanded: this.openedAt(row.index),
      onAction,
    };
  }

  get #rows(): TreeRows<Item> {
    if (this.#view.rowSource !== null) return this.#view.rowSource as TreeRows<Item>;
    throw new Error(`${this.#view.toString()} has no items. Give it a dataProvider first.`);
  }

  #branchOf(item: Item, method: string): HierarchyNode<Item> {
    const node = this.#rows.hierarchy.find(item, true);
    if (node !== null && this.#rows.hierarchy.sourceOf(node) !== null) return node;
    const cause = node === null ? 'is not in the dataProvider' : 'has no array of children';
    throw new RangeError(`${method} takes a branch, but ${describeValue(item)} ${cause}.`);
  }

  #openAbove(node: HierarchyNode<Item>): void {
    const above: HierarchyNode<Item>[] = [];
    for (let each = node.parent; each?.parent; each = each.parent) above.unshift(each);
    if (!this.#rows.isGrouped) this.#setOpen(above, true);
  }

  #setOpen(given: readonly HierarchyNode<Item>[], open: boolean): void {
    const [rows, view] = [this.#rows, this.#view];
    const branches = given.filter((node) => rows.isOpen(node) !== open);
    if (branches.length === 0) return;
    if (!open) this.#lift(branches);
    // A listener for the selection may have closed some already.
    rows.setOpen(
      branches.filter((node) => rows.isOpen(node) !== open),
      open,
    );
    const type = open ? 'branchOpen' : 'branchClose';
    if (!view.hasEventListener(type)) return;
    for (const node of branches) view.dispatchEvent(new ItemEvent(type, rows.rowOf(node), node.item));
  }

  /** A cursor that is about to be hidden goes to its branch, and so does the selection if that is its row alone. */
  #lift(closing: readonly HierarchyNode<Item>[]): void {
    const [selection, view] = [this.#selection, this.#view];
    const node = this.nodeAt(selection.cursor);
    const branch = closing.find((each) => each !== node && node?.isWithin(each));
    if (branch === undefined) return;
    const row = this.#rows.rowOf(branch);
    if (view.selectedCount === 1 && view.isSelected(selection.cursor)) view.selectedIndex = row;
    else selection.cursor = row;
  }
}
