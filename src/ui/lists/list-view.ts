import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { checkFunction, defineProperties, orNull } from '../base/properties';
import type { ListenerMethod } from '../base/typed-events';
import type { Collection } from '../collections/collection';
import { measureItem, placeItem } from '../core/layout-item';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import { BaseCollectionView } from './base-collection-view';
import { toText } from './cell-text';
import type { RowLook } from './data-row';
import type { CollectionViewEvents } from './item-events';
import { ItemRenderer } from './item-renderer';
import { ListRow } from './list-row';
import { checkRecycler, DisplayObjectRecycler, type ItemState } from './recycler';

export interface ListViewItemState<Item = unknown> extends ItemState<Item> {
  readonly index: number;
}

type ItemRecycler<Item> = DisplayObjectRecycler<DisplayObject, ListViewItemState<Item>>;

/** The width that it measures, in multiples of the font's size. */
const EMS = 15;

/** An object with no `toString` of its own is shown by the field that is most likely its name. */
export function defaultText(item: unknown): string {
  if (typeof item !== 'object' || (item?.toString ?? {}.toString) !== {}.toString) return toText(item);
  const { text, label, name } = item as Record<string, unknown>;
  return toText(text ?? label ?? name);
}

/** A column of items from a collection, of any length. Typing goes to the item that starts so. */
export class ListView<Item = unknown, Provider = Collection<Item>> extends BaseCollectionView<
  Item,
  Provider
> {
  declare on: ListenerMethod<CollectionViewEvents<Item>>;
  declare once: ListenerMethod<CollectionViewEvents<Item>>;
  declare off: ListenerMethod<CollectionViewEvents<Item>>;
  declare addEventListener: ListenerMethod<CollectionViewEvents<Item>>;
  declare removeEventListener: ListenerMethod<CollectionViewEvents<Item>>;
  /** By default an object shows its `text`, `label` or `name`. It is not called for a null item. */
  declare itemToText: { text(item: Item): unknown }['text'] | null;
  /** With null, the default, each item has an ItemRenderer. */
  declare itemRendererRecycler: DisplayObjectRecycler<DisplayObject, ListViewItemState<Item>> | null;

  static {
    defineProperties<ListView>(this, {
      itemToText: { initial: null, check: orNull(checkFunction) },
      itemRendererRecycler: { initial: null, check: checkRecycler },
    });
  }

  readonly #plain: ItemRecycler<Item> = DisplayObjectRecycler.withClass(
    ItemRenderer,
    (renderer, { text }) => {
      const { font, fontSize, bold, textColor } = this;
      Object.assign(renderer, { text, font, fontSize, bold, textColor });
    },
  );

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  /** Returns null unless the row is in view. */
  getRendererAt(index: number): DisplayObject | null {
    return this.virtual.rows.get(index)?.renderers[0] ?? null;
  }

  protected override measure(): Size {
    const height = this.measureRows() + this.paddingTop + this.paddingBottom;
    return { width: this.fontSize * EMS + this.paddingLeft + this.paddingRight, height };
  }

  protected override describe(): Semantics {
    const activeDescendant = this.virtual.rows.get(this.rowSelection.cursor);
    return { role: 'listbox', multiSelectable: this.allowMultipleSelection, activeDescendant };
  }

  /** @internal */
  protected searchTextOf(item: Item): string {
    return this.itemToText === null ? defaultText(item) : toText(this.itemToText(item));
  }

  /** @internal */
  protected recyclerFor(_row: ListRow<Item>): ItemRecycler<Item> {
    return this.itemRendererRecycler ?? this.#plain;
  }

  /** @internal */
  protected stateOf({ item, index, text, selected }: ListRow<Item>): ListViewItemState<Item> {
    return { data: item as Item, index, text, selected, enabled: this.effectiveEnabled };
  }

  /** @internal */
  protected override describeRow(row: ListRow<Item>): Semantics | null {
    const common = super.describeRow(row);
    const name = common?.name ?? (row.slot.renderer instanceof ItemRenderer ? null : row.text);
    return { ...common, role: 'option', name, positionInSet: row.index, setSize: this.rowCount };
  }

  /** @internal */
  protected createRow(): ListRow<Item> {
    return new ListRow(this.rendererPool, (row) => this.describeRow(row));
  }

  /** @internal */
  protected fillRow(row: ListRow<Item>, look: RowLook): number {
    const selected = this.rowSelection.rows.has(row.index);
    const isSame =
      row.index === row.shownIndex &&
      selected === row.selected &&
      look.enabled === (row.look ?? look).enabled;
    row.selected = selected;
    if (this.isInvalid('size')) row.touch();
    try {
      if (row.isStale || !isSame) this.#fill(row);
      const { renderer } = row.slot;
      return renderer === null || row.givenHeight !== null ? 0 : measureItem(renderer, look.width).height;
    } catch (error) {
      this.reportError(error, row.index);
      this.releaseRow(row);
      return 0;
    }
  }

  /** @internal */
  protected placeRow(row: ListRow<Item>, look: RowLook, height: number): void {
    this.dressRow(
      row,
      look,
      height,
      row.selected,
      row.index === this.rowSelection.cursor && this.showsFocusRing,
    );
    if (row.slot.renderer !== null) this.placeRenderer(row.slot.renderer, row, look, height);
  }

  /** @internal */
  protected placeRenderer(renderer: DisplayObject, _row: ListRow<Item>, look: RowLook, height: number): void {
    placeItem(renderer, 0, 0, look.width, height);
  }

  /** @internal */
  protected textOf(item: Item, _index: number): string {
    return this.searchTextOf(item);
  }

  /** @internal */
  protected releaseRow(row: ListRow<Item>): void {
    try {
      row.slot.release();
    } catch (error) {
      this.reportError(error, row.shownIndex);
    }
  }

  #fill(row: ListRow<Item>): void {
    const { item, status, isStale } = row;
    const hasItem = status === 'loaded' && item !== null && item !== undefined;
    row.isStale = false;
    row.invalidate();
    if (isStale) row.text = status === 'failed' ? this.failedText : '';
    if (isStale && hasItem) row.text = this.textOf(item, row.index);
    if (!hasItem && status !== 'failed') return row.slot.release();
    const state = this.stateOf(row);
    const wiring = {
      data: state.data,
      layoutIndex: row.index,
      selected: state.selected,
      enabled: state.enabled,
    };
    row.slot.show(hasItem ? this.recyclerFor(row) : this.#plain, state, wiring);
  }
}
