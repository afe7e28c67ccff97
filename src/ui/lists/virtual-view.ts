import type { DisplayObject } from '../../display/display-object';
import { Faults } from '../../events/faults';
import { checkPositive, checkRgb } from '../../geom/checks';
import { Sprite } from '../../input/sprite';
import { BaseScrollContainer, type ScrollView } from '../containers/base-scroll-container';
import { checkCollection, checkIndex, type Collection } from '../collections/collection';
import type { CollectionEvent } from '../collections/collection-event';
import type { DataRow, RowLook } from './data-row';
import { ItemErrorEvent } from './item-events';
import { Label } from '../controls/label';
import { snapToPixels, snapUp } from '../core/layout-item';
import { defineProperties, oneOf, orNull, type InvalidationFlag } from '../base/properties';
import { follow, unfollow } from '../collections/follow';
import { RendererPool } from './renderer-pool';
import { SCROLL_INPUT } from '../core/scroll-input';
import { noteScrolling } from '../semantics/semantics';
import { settleLayout } from '../core/settle';
import { checkSkin, type Skin } from '../skins/skin';
import type { Theme } from '../skins/theme';
import type { Size } from '../core/validation';
import { VirtualRows, type Anchor } from './virtual-rows';

/** Where in the view a row is scrolled to. With `'nearest'` it moves as little as it can. */
export type ScrollAlign = 'nearest' | 'start' | 'center' | 'end';

/** Rows are placed from a multiple of this, so that their coordinates stay small however far down they are. */
const STRIDE = 65_536;

/** The part of a list or a grid that shows the rows of a collection, and has objects only for those in view. */
export abstract class VirtualView<Item, Provider = Collection<Item>> extends BaseScrollContainer {
  /** One height for all, or each row's. With null, the default, a row is as tall as its content. */
  declare rowHeight: number | { height(item: Item, index: number): number | null }['height'] | null;
  /** With no height of its own, it is as tall as its rows, up to this many. Starts as 10. */
  declare requestedMaxRowCount: number;
  /** What it says when it has no rows. */
  declare emptyText: string;
  /** What a row says that could not be loaded. */
  declare failedText: string;
  /** Behind each row, by its state. */
  declare rowSkin: Skin | null;
  /** Of the line below each row, or null for none. */
  declare rowLineColor: number | null;

  static {
    defineProperties<VirtualView<unknown>>(this, {
      rowHeight: {
        initial: null,
        check: (value, what) =>
          value === null || typeof value === 'function' ? value : checkPositive(value, what),
      },
      requestedMaxRowCount: { initial: 10, flag: 'size', check: checkPositive },
      emptyText: { initial: 'No items', flag: 'size' },
      failedText: { initial: 'Could not be loaded. Press to try again.' },
      rowSkin: { initial: null, check: orNull(checkSkin) },
      rowLineColor: { initial: null, check: orNull(checkRgb) },
    });
  }

  /** @internal The parent of the rows. */
  protected readonly rowParent: Sprite = new Sprite(this.viewport);
  /** @internal */
  protected readonly rendererPool: RendererPool = new RendererPool((renderer) =>
    this.rendererTriggered(renderer),
  );
  /** @internal */
  protected readonly virtual: VirtualRows<DataRow<Item>> = new VirtualRows({
    create: () => this.rowParent.addChild(this.createRow()),
    refresh: (row) => this.refreshRow(row),
    park: (row) => {
      row.visible = false;
      this.releaseRow(row);
    },
  });

  #given: Provider | null = null;
  #provider: Collection<Item> | null = null;
  #look: RowLook | null = null;
  #target: { index: number; align: ScrollAlign } | null = null;
  /** Whether the usual height of a row has yet to be learnt from some. */
  #needsUsual = true;
  /** Unlike the flag, it is cleared by the first update of a frame, so that a second reads no item again. */
  #isRestyled = true;
  #textColor: unknown;
  #leastHeight = 0;
  #top = 0;
  #measuredRows = -1;
  #empty: Label | null = null;
  readonly #errors: ItemErrorEvent[] = [];

  /** Assigning another clears the selection, and scrolls to the top. The collection holds on to the view until then, or until `dispose`. */
  get dataProvider(): Provider | null {
    return this.#given;
  }

  set dataProvider(value: Provider | null) {
    if (value === this.#given) return;
    const old = this.#provider;
    this.#listenTo(this.rowsFrom(value, `The dataProvider of ${this.toString()}`));
    this.#given = value;
    this.virtual.offsets.length = this.rowCount;
    this.#target = null;
    this.setInvalid();
    this.dataChanged(null);
    if (old !== null) this.scrollTo(this[SCROLL_INPUT].x.wanted, 0);
    this.announceChanges();
  }

  override get scrollY(): number {
    if (this.#target !== null || this.isInvalid('size')) settleLayout(this);
    return super.scrollY;
  }

  override set scrollY(value: number) {
    super.scrollY = value;
  }

  /** Shows a row. It can be called before the view has a size. */
  scrollToIndex(index: number, align: ScrollAlign = 'nearest'): void {
    checkIndex(index, this.rowCount, 'scrollToIndex');
    oneOf('nearest', 'start', 'center', 'end')(align, 'The second argument of scrollToIndex');
    this[SCROLL_INPUT].drag.stopGliding();
    this.#target = { index, align };
    this.setInvalid('scroll');
  }

  override scrollTo(x: number, y: number): void {
    if (y !== this[SCROLL_INPUT].y.wanted || x === this[SCROLL_INPUT].x.wanted) this.#target = null;
    super.scrollTo(x, y);
  }

  override setInvalid(flag?: InvalidationFlag): void {
    super.setInvalid(flag);
    if (#isRestyled in this) this.#isRestyled ||= flag === undefined || flag === 'styles';
    // Rows are brought up to date as they are laid out.
    if (flag === 'state' || flag === 'selection') super.setInvalid('scroll');
  }

  override dispose(): void {
    const faults = new Faults();
    this.#listenTo(this.rowsFrom((this.#given = null), ''));
    for (const row of this.virtual.all) this.releaseRow(row);
    this.rendererPool.disposeSpares(faults);
    super.dispose();
    faults.rethrow();
  }

  /** @internal The rows: the `dataProvider` itself, or for a tree the items that are not in a closed branch. */
  get rowSource(): Collection<Item> | null {
    return this.#provider;
  }

  /** @internal Checks a new `dataProvider`, and returns its rows. */
  protected rowsFrom(provider: Provider | null, what: string): Collection<Item> | null {
    return provider === null ? null : checkCollection(provider as unknown as Collection<Item>, what);
  }

  /** @internal */
  protected get rowCount(): number {
    return this.#provider?.length ?? 0;
  }

  /** @internal */
  protected abstract createRow(): DataRow<Item>;
  /** @internal Shows a row's item and state, and returns the height of its content. It must not throw. */
  protected abstract fillRow(row: DataRow<Item>, look: RowLook): number;
  /** @internal Gives a row its size. */
  protected abstract placeRow(row: DataRow<Item>, look: RowLook, height: number): void;
  /** @internal Gives its renderers back. */
  protected abstract releaseRow(row: DataRow<Item>): void;
  /** @internal */
  protected abstract rendererTriggered(renderer: DisplayObject): void;
  /** @internal Follows a change, or with null another provider, and sends no event. */
  protected abstract dataChanged(event: CollectionEvent<Item> | null): void;
  /** @internal Called once every view has followed it. */
  protected abstract announceChanges(): void;

  /** @internal Has an error of the user's code sent after the layout. */
  protected reportError(error: unknown, index: number, columnIndex = -1, columnName = ''): void {
    this.#errors.push(new ItemErrorEvent('error', error, index, columnIndex, columnName));
  }

  /** @internal The height that its rows ask for. */
  protected measureRows(): number {
    const { offsets } = this.virtual;
    const count = Math.min(offsets.length, this.requestedMaxRowCount);
    return (this.#measuredRows = count === 0 ? offsets.usual * 2 : offsets.topOf(count));
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.backgroundSkin = theme.skins.list;
    this.rowSkin = theme.skins.row;
    this.setPadding(theme.tokens.borderWidth * (theme.tokens.pixelArt ? 2 : 1));
  }

  protected override update(): void {
    super.update();
    // A colour invalidates only the state, but the renderers hold copies of it.
    if (!this.#isRestyled && this.textColor === this.#textColor) return;
    this.#isRestyled = false;
    this.#textColor = this.textColor;
    this.restyle();
  }

  /** @internal Takes in a change of style or of provider. */
  protected restyle(): void {
    const { rowHeight, virtual } = this;
    const least = Math.max(this.theme.tokens.controlHeight, this.fontSize * 1.75);
    this.#leastHeight = snapUp(this, least);
    this.#needsUsual = typeof rowHeight !== 'number';
    virtual.invalidate();
    if (typeof rowHeight === 'number') this.#setUsual(this.#snapHeight(rowHeight));
    else if (this.#look === null) virtual.offsets.reset(this.#leastHeight);
  }

  protected override measureContent(viewWidth: number, _viewHeight: number): Size {
    return { width: viewWidth, height: this.virtual.offsets.total };
  }

  protected override layOutContent({ width, height, scrollY }: ScrollView): void {
    const { virtual } = this;
    const { offsets } = virtual;
    const isFirst = this.#look === null && this.#target === null;
    const look = this.#lookFor(width);
    const anchor = this.#takeAnchor(scrollY, height);
    let top = virtual.fill(anchor, height);
    if (this.#needsUsual && this.#learnUsual())
      top = virtual.fill(isFirst ? virtual.anchorAt(scrollY, height) : anchor, height);
    if (Math.abs(top - scrollY) > 1e-6) this.shiftScroll(0, top - scrollY);
    if (top !== this.#top) noteScrolling(this);
    this.#top = top;
    const origin = snapToPixels(this, Math.floor(top / STRIDE) * STRIDE);
    this.rowParent.y = snapToPixels(this, origin - top);
    for (const row of virtual.rows.values()) {
      const y = offsets.topOf(row.index) - origin;
      if (y !== row.y) row.y = y;
      this.placeRow(row, look, offsets.heightOf(row.index));
    }
    this.#showEmpty(width, height);
  }

  protected override layOut(width: number, height: number): void {
    const faults = new Faults();
    super.layOut(width, height);
    if (this.isInvalid('styles')) this.rendererPool.disposeSpares(faults);
    const measured = this.#measuredRows;
    if (this.explicitHeight === null && measured >= 0 && measured !== this.measureRows())
      this.setInvalid('size');
    for (const event of this.#errors.splice(0)) faults.guard(() => this.dispatchEvent(event), null);
    faults.rethrow();
  }

  #listenTo(provider: Collection<Item> | null): void {
    for (const listener of [this.#follow, this.#announce]) unfollow(this.#provider, listener);
    this.#provider = provider;
    // First, as another listener may make the next change.
    follow(provider, this.#follow, Infinity);
    follow(provider, this.#announce);
  }

  readonly #announce = (): void => this.announceChanges();

  readonly #follow = (event: CollectionEvent<Item>): void => {
    const { virtual } = this;
    const { offsets } = virtual;
    const { wanted, page } = this[SCROLL_INPUT].y;
    const top = Math.min(wanted, Math.max(offsets.total - page, 0));
    // At the very top, new rows are meant to be seen. After a sort, the old neighbours are far apart.
    const survivor = top > 0 && event.kind !== 'sortChange' ? virtual.survivorOf(event, top, page) : null;
    const inView = survivor === null ? 0 : offsets.topOf(survivor[0]) - top;
    this.setInvalid(offsets.length === this.rowCount && event.index >= 0 ? 'scroll' : 'size');
    virtual.follow(event, this.rowCount);
    if (this.#target !== null && (this.#target.index = event.mapIndex(this.#target.index)) < 0)
      this.#target = null;
    this.dataChanged(event);
    let next = top;
    if (survivor !== null) next = offsets.topOf(survivor[1]) - inView;
    else if (event.kind === 'removeItem') next = Math.min(top, offsets.topOf(event.index));
    else if (event.kind === 'filterChange') next = 0;
    if (next !== top) this.shiftScroll(0, next - top);
  };

  #lookFor(width: number): RowLook {
    const old = this.#look;
    const enabled = this.effectiveEnabled;
    if (old?.width === width && old.enabled === enabled && !this.isInvalid('styles')) return old;
    const { rowSkin: skin, rowLineColor: lineColor, theme, direction } = this;
    return (this.#look = { skin, lineColor, tokens: theme.tokens, rtl: direction === 'rtl', enabled, width });
  }

  #takeAnchor(scrollY: number, height: number): Anchor {
    const { offsets } = this.virtual;
    const target = this.#target;
    this.#target = null;
    if (target === null) return this.virtual.anchorAt(scrollY, height);
    const { index, align } = target;
    const [top, own] = [offsets.topOf(index) - scrollY, offsets.heightOf(index)];
    if (align === 'nearest' && top >= 0 && top + own <= height) return { index, y: top, share: 0 };
    const share = { start: 0, center: 0.5, end: 1, nearest: Number(top > 0 && own < height) }[align];
    return { index, y: height * share, share };
  }

  /** @internal Brings a row up to date, and returns its height. */
  protected refreshRow(row: DataRow<Item>): number {
    const { index } = row;
    if (!row.visible) row.visible = true;
    if (row.isStale) this.#read(row);
    const content = this.fillRow(row, this.#look as RowLook);
    row.shownIndex = index;
    if (row.status !== 'loaded') return this.virtual.offsets.usual;
    return row.givenHeight ?? Math.max(content && snapUp(this, content), this.#leastHeight);
  }

  #read(row: DataRow<Item>): void {
    const { index } = row;
    const provider = this.#provider;
    const { rowHeight } = this;
    row.item = undefined;
    row.status = 'loaded';
    row.givenHeight = typeof rowHeight === 'number' ? this.virtual.offsets.usual : null;
    if (provider === null || index >= provider.length) return;
    try {
      const item = (row.item = provider.get(index));
      row.status = provider.statusAt(index);
      const height =
        typeof rowHeight === 'function' && item !== undefined && item !== null
          ? rowHeight(item, index)
          : null;
      if (height !== null) row.givenHeight = this.#snapHeight(checkPositive(height, 'Its rowHeight'));
    } catch (error) {
      this.reportError(error, index);
    }
  }

  #snapHeight(height: number): number {
    return snapToPixels(this, height) || snapUp(this, height);
  }

  /** Takes the middle height of the rows in view for the usual one. Returns whether that is news. */
  #learnUsual(): boolean {
    const { offsets, rows } = this.virtual;
    const loaded = [...rows.values()].filter(({ status }) => status === 'loaded');
    if (loaded.length === 0) return false;
    this.#needsUsual = false;
    offsets.reset(
      loaded.map(({ index }) => offsets.heightOf(index)).sort((a, b) => a - b)[loaded.length >> 1],
    );
    return true;
  }

  #setUsual(usual: number): void {
    const { offsets } = this.virtual;
    const top = Math.min(this[SCROLL_INPUT].y.wanted, offsets.total);
    const index = offsets.indexAt(top);
    const share = (top - offsets.topOf(index)) / offsets.heightOf(index);
    offsets.reset(usual);
    if (this.#look !== null && top > 0) this.shiftScroll(0, (index + share) * usual - top);
  }

  #showEmpty(width: number, height: number): void {
    const isEmpty = this.rowCount === 0;
    if (this.#empty === null && !isEmpty) return;
    const label = (this.#empty ??= new Label('', this.viewport));
    const { textMuted, spacing } = this.theme.tokens;
    Object.assign(label, {
      visible: isEmpty,
      text: this.emptyText,
      wordWrap: true,
      textAlign: 'center',
      textColor: textMuted,
    });
    this.placeInViewport(label, spacing, 0, Math.max(width - spacing * 2, 0), height);
  }
}
