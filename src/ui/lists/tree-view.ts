import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent, MouseEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import { checkNotNegative } from '../../geom/checks';
import { Point } from '../../geom/point';
import { defineProperties } from '../base/properties';
import type { ListenerMethod } from '../base/typed-events';
import type { ArrayHierarchicalCollection } from '../collections/array-hierarchical-collection';
import type { Collection } from '../collections/collection';
import { placeItem } from '../core/layout-item';
import type { Semantics } from '../semantics/semantics';
import type { Theme } from '../skins/theme';
import type { RowLook } from './data-row';
import type { CollectionViewEvents } from './item-events';
import { ListView, type ListViewItemState } from './list-view';
import type { DisplayObjectRecycler } from './recycler';
import type { RowMover } from './row-mover';
import { TreeBranches, type BranchEvents, type BranchState } from './tree-branches';
import { chevronWidth, insetFor, TreeRow } from './tree-row';
import { TreeRows } from './tree-rows';
import type { ScrollAlign } from './virtual-view';

export interface TreeViewItemState<Item = unknown> extends ListViewItemState<Item>, BranchState {}

export interface TreeViewEvents<Item> extends CollectionViewEvents<Item>, BranchEvents<Item> {}

/** A hierarchy whose branches open and close. Indexes count its rows, which are the items in no closed branch. */
export class TreeView<Item = unknown> extends ListView<Item, ArrayHierarchicalCollection<Item>> {
  declare on: ListenerMethod<TreeViewEvents<Item>>;
  declare once: ListenerMethod<TreeViewEvents<Item>>;
  declare off: ListenerMethod<TreeViewEvents<Item>>;
  declare addEventListener: ListenerMethod<TreeViewEvents<Item>>;
  declare removeEventListener: ListenerMethod<TreeViewEvents<Item>>;
  /** The row has the indent and the chevron, and the renderer the rest. */
  declare itemRendererRecycler: DisplayObjectRecycler<DisplayObject, TreeViewItemState<Item>> | null;
  /** How much further in each level is. */
  declare indent: number;

  static {
    defineProperties<TreeView>(this, { indent: { initial: 20, check: checkNotNegative } });
  }

  readonly #branches: TreeBranches<Item> = new TreeBranches(this, this.rowSelection, (index) =>
    this.moveCursor(index, 'only'),
  );

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  /** Null if nothing is selected. Assigning it opens the branches above, as assigning `selectedItem` does. */
  get selectedLocation(): number[] | null {
    return this.#branches.selectedLocation;
  }

  set selectedLocation(value: readonly number[] | null) {
    this.#branches.selectedLocation = value;
  }

  override get selectedItems(): Item[] {
    return super.selectedItems;
  }

  override set selectedItems(value: readonly Item[]) {
    this.#branches.select(value);
  }

  /** Returns the location of a row's item, or null if there is no such row. */
  locationAt(index: number): number[] | null {
    return this.#branches.nodeAt(index)?.location ?? null;
  }

  /** Shows an item, and opens the branches above it. */
  scrollToLocation(location: readonly number[], align?: ScrollAlign): void {
    this.scrollToIndex(this.#branches.reveal(location, 'scrollToLocation'), align);
  }

  isBranchOpen(branch: Item): boolean {
    return this.#branches.isOpen(branch);
  }

  /** Opens or closes a branch. Those inside it keep their state. */
  toggleBranch(branch: Item, open?: boolean): void {
    this.#branches.toggle(branch, open);
  }

  /** Opens or closes a branch and all inside it, or with null every branch. */
  toggleChildrenOf(branch: Item | null, open: boolean): void {
    this.#branches.toggleAll(branch, open);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.indent = chevronWidth(theme.tokens);
  }

  protected override describe(): Semantics {
    return { ...super.describe(), role: 'tree' };
  }

  /** @internal */
  protected override get levelWidth(): number {
    return this.indent;
  }

  /** @internal */
  protected override rowsFrom(
    provider: ArrayHierarchicalCollection<Item> | null,
    what: string,
  ): Collection<Item> | null {
    return TreeRows.replace(this.rowSource, provider, what);
  }

  /** @internal */
  protected override createMover(): RowMover<Item> | null {
    return this.#branches.createMover();
  }

  /** @internal */
  protected override createRow(): TreeRow<Item> {
    return new TreeRow(this.rendererPool, (row) => this.describeRow(row as TreeRow<Item>));
  }

  /** @internal */
  protected override stateOf(row: TreeRow<Item>): TreeViewItemState<Item> {
    return { ...super.stateOf(row), ...this.#branches.stateAt(row.index) };
  }

  /** @internal */
  protected override describeRow(row: TreeRow<Item>): Semantics {
    return this.#branches.describe(row, { ...super.describeRow(row), role: 'treeitem', rowIndex: row.index });
  }

  /** @internal */
  protected override fillRow(row: TreeRow<Item>, look: RowLook): number {
    row.inset = insetFor(
      (this.#branches.nodeAt(row.index)?.depth ?? 0) * this.indent,
      look.width,
      look.tokens,
    );
    if (row.isStale) row.opened = this.#branches.openedAt(row.index);
    return super.fillRow(row, { ...look, width: Math.max(look.width - row.inset, 0) });
  }

  /** @internal */
  protected override placeRenderer(
    renderer: DisplayObject,
    { inset }: TreeRow<Item>,
    look: RowLook,
    height: number,
  ): void {
    placeItem(renderer, look.rtl ? 0 : inset, 0, Math.max(look.width - inset, 0), height);
  }

  /** @internal */
  protected override pressRow(row: TreeRow<Item>, part: DisplayObject, click: MouseEvent | null): void {
    const x = click === null ? NaN : row.globalToLocal(new Point(click.stageX, click.stageY)).x;
    const isOnChevron = (row.look?.rtl ? row.width - x : x) < row.inset + this.theme.tokens.spacing * 0.75;
    if (!isOnChevron || !this.#branches.toggleRow(row.index)) super.pressRow(row, part, click);
  }

  /** @internal */
  protected override triggerRow(index: number, clickCount: number): void {
    this.#branches.trigger(index, clickCount, () => super.triggerRow(index, clickCount));
  }

  /** @internal */
  protected override handleKey(event: KeyboardEvent): boolean {
    if (!this.#branches.handleKey(event)) return super.handleKey(event);
    this.typeAhead.end();
    return true;
  }
}
