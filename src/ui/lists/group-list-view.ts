import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { checkFunction, defineProperties, orNull } from '../base/properties';
import type { ArrayHierarchicalCollection } from '../collections/array-hierarchical-collection';
import type { Collection } from '../collections/collection';
import type { CollectionEvent } from '../collections/collection-event';
import type { HierarchyNode } from '../collections/hierarchy-node';
import { IndexSet } from '../collections/index-set';
import type { ScrollView } from '../containers/base-scroll-container';
import { snapToPixels } from '../core/layout-item';
import type { Semantics } from '../semantics/semantics';
import { checkSkin, type Skin } from '../skins/skin';
import type { Theme } from '../skins/theme';
import { toText } from './cell-text';
import type { RowLook } from './data-row';
import { ItemRenderer } from './item-renderer';
import type { ListRow } from './list-row';
import { defaultText, ListView, type ListViewItemState } from './list-view';
import { checkRecycler, DisplayObjectRecycler } from './recycler';
import type { RowMover } from './row-mover';
import { TreeBranches } from './tree-branches';
import { TreeMover } from './tree-mover';
import { TreeRows } from './tree-rows';
import type { ScrollAlign } from './virtual-view';

export interface GroupListViewItemState<Item = unknown> extends ListViewItemState<Item> {
  /** It has one index for a header, and two for an item. */
  readonly location: readonly number[];
}

type GroupRecycler<Item> = DisplayObjectRecycler<DisplayObject, GroupListViewItemState<Item>>;

/** A list in groups, each under a header that stays at the top while its items scroll. Indexes count the headers too. */
export class GroupListView<Item = unknown> extends ListView<Item, ArrayHierarchicalCollection<Item>> {
  declare itemRendererRecycler: DisplayObjectRecycler<DisplayObject, GroupListViewItemState<Item>> | null;
  declare headerRendererRecycler: DisplayObjectRecycler<DisplayObject, GroupListViewItemState<Item>> | null;
  /** By default a group shows its `text`, `label` or `name`. */
  declare itemToHeaderText: { text(group: Item): unknown }['text'] | null;
  /** Starts as true. */
  declare stickyHeaders: boolean;
  /** It should be opaque, as items pass beneath it. */
  declare headerSkin: Skin | null;

  static {
    defineProperties<GroupListView>(this, {
      headerRendererRecycler: { initial: null, check: checkRecycler },
      itemToHeaderText: { initial: null, check: orNull(checkFunction) },
      stickyHeaders: { initial: true },
      headerSkin: { initial: null, check: orNull(checkSkin) },
    });
  }

  readonly #branches: TreeBranches<Item> = new TreeBranches(this, this.rowSelection, (index) =>
    this.moveCursor(index, 'only'),
  );
  readonly #plainHeader: GroupRecycler<Item> = DisplayObjectRecycler.withClass(
    ItemRenderer,
    (renderer, { text }) => {
      const { font, fontSize, textColor } = this;
      Object.assign(renderer, { variant: 'header', text, font, fontSize, textColor });
    },
  );
  /** A copy of the header whose group is at the top. */
  readonly #sticky: ListRow<Item> = Object.assign(this.viewport.addChild(this.createRow()), {
    visible: false,
  });
  /** The look of the items, and that of the headers which goes with it. */
  #looks: readonly [RowLook, RowLook] | null = null;
  /** What is being scrolled to, and must not end up beneath the header. */
  #wanted: HierarchyNode<Item> | undefined;

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  /** The index of the group and that of the item in it, or null. */
  get selectedLocation(): number[] | null {
    return this.#branches.selectedLocation;
  }

  set selectedLocation(value: readonly number[] | null) {
    this.#branches.selectedLocation = value;
  }

  override get selectedIndices(): number[] {
    return super.selectedIndices;
  }

  override set selectedIndices(value: readonly number[]) {
    const header = Array.from(value).find((index) => !this.isSelectableRow(index));
    if (header !== undefined)
      throw new RangeError(
        `Row ${header} is a group's header, which cannot be selected. Select an item in it.`,
      );
    super.selectedIndices = value;
  }

  /** Returns the location of a row's item or group, or null if there is no such row. */
  locationAt(index: number): number[] | null {
    return this.#branches.nodeAt(index)?.location ?? null;
  }

  scrollToLocation(location: readonly number[], align?: ScrollAlign): void {
    this.scrollToIndex(this.#branches.reveal(location, 'scrollToLocation'), align);
  }

  override scrollToIndex(index: number, align?: ScrollAlign): void {
    super.scrollToIndex(index, align);
    this.#wanted = this.#branches.nodeAt(index);
  }

  override scrollTo(x: number, y: number): void {
    this.#wanted = undefined;
    super.scrollTo(x, y);
  }

  override dispose(): void {
    this.releaseRow(this.#sticky);
    super.dispose();
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.headerSkin = theme.skins.header;
  }

  protected override layOutContent(view: ScrollView): void {
    super.layOutContent(view);
    const { offsets } = this.virtual;
    const rows = this.rowSource as TreeRows<Item> | null;
    const wanted = this.#wanted?.depth === 1 ? (rows?.rowOf(this.#wanted) ?? -1) : -1;
    this.#wanted = undefined;
    const [row] = this.virtual.rows.values();
    // The rows may have moved the view since it was given.
    const top = row === undefined ? 0 : offsets.topOf(row.index) - row.y - this.rowParent.y;
    const first = this.stickyHeaders && top > 0 ? rows?.nodes[offsets.indexAt(top)] : undefined;
    const group = first?.depth === 1 ? first.parent : first;
    const sticky = this.#sticky;
    if (sticky.visible !== Boolean(group)) sticky.visible = Boolean(group);
    if (!group || rows === null || this.#looks === null) return void (sticky.isStale = true);
    const height = this.#fillSticky(rows.rowOf(group), this.#looks[0]);
    // The next header pushes it out.
    sticky.y = Math.min(snapToPixels(this, offsets.topOf(rows.endOf(group)) - top - height), 0);
    const covered = wanted < 0 ? 0 : top + height - offsets.topOf(wanted);
    if (covered > 0) this.shiftScroll(0, -covered);
  }

  /** @internal */
  protected override rowsFrom(
    provider: ArrayHierarchicalCollection<Item> | null,
    what: string,
  ): Collection<Item> | null {
    return TreeRows.replace(this.rowSource, provider, what, true);
  }

  /** @internal */
  protected override createMover(): RowMover<Item> | null {
    const rows = this.rowSource as TreeRows<Item> | null;
    return rows && new TreeMover(rows, () => {});
  }

  /** @internal */
  protected override restyle(): void {
    super.restyle();
    this.#sticky.isStale = true;
  }

  /** @internal */
  protected override dataChanged(event: CollectionEvent<Item> | null): void {
    super.dataChanged(event);
    this.#sticky.isStale = true;
  }

  /** @internal */
  protected override isSelectableRow(index: number): boolean {
    return this.#branches.nodeAt(index)?.depth !== 0;
  }

  /** @internal */
  protected override rangeOf(from: number, to: number): IndexSet {
    const { nodes } = this.rowSource as TreeRows<Item>;
    const edges: number[] = [];
    const end = Math.max(from, to) + 1;
    for (let row = Math.min(from, to); row < end; row++) {
      if (nodes[row].depth === 0) continue;
      const left = (nodes[row].parent?.shown?.length ?? 0) - nodes[row].index;
      edges.push(row, (row = Math.min(row + left, end)));
    }
    return new IndexSet(edges);
  }

  /** @internal */
  protected override textOf(item: Item, index: number): string {
    if (this.isSelectableRow(index)) return super.textOf(item, index);
    return this.itemToHeaderText === null ? defaultText(item) : toText(this.itemToHeaderText(item));
  }

  /** @internal */
  protected override recyclerFor(
    row: ListRow<Item>,
  ): DisplayObjectRecycler<DisplayObject, ListViewItemState<Item>> {
    return this.isSelectableRow(row.index)
      ? super.recyclerFor(row)
      : (this.headerRendererRecycler ?? this.#plainHeader);
  }

  /** @internal */
  protected override stateOf(row: ListRow<Item>): GroupListViewItemState<Item> {
    const { location } = this.#branches.stateAt(row.index);
    return { ...super.stateOf(row), location };
  }

  /** @internal A list box holds only options, so each of those names its group. */
  protected override describeRow(row: ListRow<Item>): Semantics {
    const node = this.#branches.nodeAt(row.index);
    if (!node?.parent || node.depth === 0 || row === this.#sticky) return { role: 'none', hidden: true };
    const place = { rowIndex: row.index, positionInSet: node.index, setSize: node.parent.shown?.length };
    let description = '';
    try {
      description = this.textOf(node.parent.item, row.index - node.index - 1);
    } catch {
      // Its header reports it.
    }
    return { ...super.describeRow(row), role: 'option', ...place, description };
  }

  /** @internal */
  protected override placeRow(row: ListRow<Item>, look: RowLook, height: number): void {
    if (this.#looks?.[0] !== look)
      this.#looks = [look, { ...look, skin: this.headerSkin, lineColor: look.tokens.border }];
    super.placeRow(row, this.#looks[Number(!this.isSelectableRow(row.index))], height);
  }

  /** Returns its height. */
  #fillSticky(index: number, look: RowLook): number {
    const sticky = this.#sticky;
    sticky.isStale ||= index !== sticky.index;
    sticky.index = index;
    const height = this.refreshRow(sticky);
    this.placeRow(sticky, look, height);
    return height;
  }
}
