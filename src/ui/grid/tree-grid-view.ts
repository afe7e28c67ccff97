import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent, MouseEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import { checkNotNegative } from '../../geom/checks';
import { defineProperties } from '../base/properties';
import type { ListenerMethod } from '../base/typed-events';
import { alongText } from '../base/widget-keys';
import type { ArrayHierarchicalCollection } from '../collections/array-hierarchical-collection';
import type { Collection } from '../collections/collection';
import type { RowLook } from '../lists/data-row';
import type { RowMover } from '../lists/row-mover';
import { TreeBranches, type BranchEvents } from '../lists/tree-branches';
import { chevronWidth } from '../lists/tree-row';
import { TreeRows } from '../lists/tree-rows';
import type { ScrollAlign } from '../lists/virtual-view';
import type { Semantics } from '../semantics/semantics';
import type { Theme } from '../skins/theme';
import type { GridViewEvents } from './grid-events';
import { GridView } from './grid-view';
import { TreeGridRow } from './tree-grid-row';

export interface TreeGridViewEvents<Item> extends GridViewEvents<Item>, BranchEvents<Item> {}

/** A GridView of a hierarchy, whose first column has the indents and chevrons. Its own members are as a TreeView's. */
export class TreeGridView<Item = unknown> extends GridView<Item, ArrayHierarchicalCollection<Item>> {
  declare on: ListenerMethod<TreeGridViewEvents<Item>>;
  declare once: ListenerMethod<TreeGridViewEvents<Item>>;
  declare off: ListenerMethod<TreeGridViewEvents<Item>>;
  declare addEventListener: ListenerMethod<TreeGridViewEvents<Item>>;
  declare removeEventListener: ListenerMethod<TreeGridViewEvents<Item>>;
  declare indent: number;

  static {
    defineProperties<TreeGridView>(this, { indent: { initial: 20, check: checkNotNegative } });
  }

  readonly #branches: TreeBranches<Item> = new TreeBranches(this, this.rowSelection, (index) =>
    this.moveCursor(index, 'only'),
  );

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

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

  locationAt(index: number): number[] | null {
    return this.#branches.nodeAt(index)?.location ?? null;
  }

  scrollToLocation(location: readonly number[], align?: ScrollAlign): void {
    this.scrollToIndex(this.#branches.reveal(location, 'scrollToLocation'), align);
  }

  isBranchOpen(branch: Item): boolean {
    return this.#branches.isOpen(branch);
  }

  toggleBranch(branch: Item, open?: boolean): void {
    this.#branches.toggle(branch, open);
  }

  toggleChildrenOf(branch: Item | null, open: boolean): void {
    this.#branches.toggleAll(branch, open);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.indent = chevronWidth(theme.tokens);
  }

  protected override describe(): Semantics {
    return { ...super.describe(), role: 'treegrid' };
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
  protected override createRow(): TreeGridRow<Item> {
    return new TreeGridRow(this.rowContext);
  }

  /** @internal */
  protected override describeRow(row: TreeGridRow<Item>): Semantics {
    return this.#branches.describe(row, { ...super.describeRow(row), role: 'row' });
  }

  /** @internal */
  protected override fillRow(row: TreeGridRow<Item>): number {
    if (row.isStale) {
      row.indent = (this.#branches.nodeAt(row.index)?.depth ?? 0) * this.indent;
      row.opened = null;
      try {
        const { branch, opened } = this.#branches.stateAt(row.index);
        if (branch) row.opened = opened;
      } catch (error) {
        this.reportError(error, row.index);
      }
    }
    if (this.isInvalid('size')) row.touch();
    return super.fillRow(row);
  }

  /** @internal */
  protected override placeRow(row: TreeGridRow<Item>, look: RowLook, height: number): void {
    super.placeRow(row, look, height);
    row.placeChevron(look, height);
  }

  /** @internal */
  protected override pressRow(row: TreeGridRow<Item>, part: DisplayObject, click: MouseEvent | null): void {
    if (part !== row.chevron || !this.#branches.toggleRow(row.index)) super.pressRow(row, part, click);
  }

  /** @internal */
  protected override triggerRow(index: number, clickCount: number): void {
    const toggles = this.#isOnTree && !(this.editable && this.gridColumns.cursor?.column.setText);
    if (toggles) this.#branches.trigger(index, clickCount, () => super.triggerRow(index, clickCount));
    else super.triggerRow(index, clickCount);
  }

  /** @internal From an open branch, the arrow goes on to the next cell, and not to the first child. */
  protected override handleKey(event: KeyboardEvent): boolean {
    const way = event.shiftKey ? 0 : alongText(event.key, this.direction);
    const opens = way > 0 && this.#branches.openedAt(this.rowSelection.cursor) === false;
    const isTreeKey = way < 0 || opens || (event.key === '*' && !this.editable);
    return (this.#isOnTree && isTreeKey && this.#branches.handleKey(event)) || super.handleKey(event);
  }

  get #isOnTree(): boolean {
    return !this.headerRow.hasCursor && (this.gridColumns.cursor?.place ?? 0) === 0;
  }
}
