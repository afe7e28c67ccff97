import type { DisplayObject } from '../../display/display-object';
import { checkNotNegative, checkRgb } from '../../geom/checks';
import { defineProperties, oneOf, orNull } from '../base/properties';
import type { ArrayCollection } from '../collections/array-collection';
import type { Collection } from '../collections/collection';
import type { CollectionEvent } from '../collections/collection-event';
import type { ScrollInsets, ScrollView } from '../containers/base-scroll-container';
import { measureItem, snapToPixels, snapUp } from '../core/layout-item';
import { settleLayout } from '../core/settle';
import type { Size } from '../core/validation';
import { BaseCollectionView } from '../lists/base-collection-view';
import { CellText } from '../lists/cell-text';
import type { RowLook } from '../lists/data-row';
import { checkRecycler, type DisplayObjectRecycler } from '../lists/recycler';
import type { Semantics, SemanticsAction } from '../semantics/semantics';
import { checkSkin, type Skin } from '../skins/skin';
import { valueForState } from '../skins/states';
import type { Theme } from '../skins/theme';
import type { CellLook, GridCell } from './cell-band';
import { limitWidth, type PlacedColumn } from './column-layout';
import { GridColumns, MAX_FITTED, SAMPLE_ROWS, textOf } from './grid-columns';
import type { GridHeader } from './grid-header';
import { GridRow, type CellRecycler, type RowContext } from './grid-row';
import type { GridViewCellState, GridViewColumn, GridViewHeaderState } from './grid-view-column';

/** What a column that shares the spare width asks for, in multiples of the font's size. */
const EMS = 10;

/** The part of a GridView that lays out and shows its columns, header and cells. */
export abstract class BaseGrid<Item, Provider = Collection<Item>> extends BaseCollectionView<Item, Provider> {
  /** With `'cell'`, the selection is a range of cells. Starts as `'row'`. */
  declare selectionUnit: 'row' | 'cell';
  /** So many of the first columns do not scroll sideways, as far as there is room. */
  declare frozenColumnCount: number;
  /** For the columns that have none of their own. With null, the default, a cell is plain text, which is fastest. */
  declare cellRendererRecycler: DisplayObjectRecycler<DisplayObject, GridViewCellState<Item>> | null;
  declare headerRendererRecycler: DisplayObjectRecycler<DisplayObject, GridViewHeaderState<Item>> | null;
  /** Starts as true. */
  declare showHeader: boolean;
  declare headerSkin: Skin | null;
  /** The room at each side of a plain cell's text. */
  declare cellPadding: number;
  /** Of the line after each column, or null for none. */
  declare columnLineColor: number | null;
  /** Behind selected cells. */
  declare cellSelectionColor: number;

  static {
    defineProperties<BaseGrid<unknown>>(this, {
      selectionUnit: { initial: 'row', check: oneOf('row', 'cell') },
      frozenColumnCount: { initial: 0, check: checkNotNegative },
      cellRendererRecycler: { initial: null, check: checkRecycler },
      headerRendererRecycler: { initial: null, check: checkRecycler },
      showHeader: { initial: true },
      headerSkin: { initial: null, check: orNull(checkSkin) },
      cellPadding: { initial: 10, check: checkNotNegative },
      columnLineColor: { initial: null, check: orNull(checkRgb) },
      cellSelectionColor: { initial: 0, check: checkRgb },
    });
  }

  /** @internal */
  protected readonly gridColumns: GridColumns<Item> = new GridColumns((column) =>
    this.columnsChanged(column),
  );
  /** @internal */
  protected abstract readonly rowContext: RowContext<Item>;
  /** @internal */
  protected abstract readonly headerRow: GridHeader<Item>;

  readonly #text = new CellText(this);
  #look: CellLook | null = null;
  #headerHeight = 0;
  // What all the rows of one layout are given.
  #scrollX = 0;
  #span: readonly number[] | null = null;
  #ring = -1;
  #colors = [0, 0];

  /** An array can be assigned too. Until they are, and after null, they are made from the fields of the first item. */
  get columns(): ArrayCollection<GridViewColumn<Item>> {
    this.gridColumns.makeFrom(this.rowSource);
    return this.gridColumns.collection;
  }

  set columns(value: ArrayCollection<GridViewColumn<Item>> | readonly GridViewColumn<Item>[] | null) {
    this.gridColumns.use(value ?? []);
    this.gridColumns.isAutomatic = value === null;
  }

  /** Returns the width that a column shows at, or 0 if it is hidden. */
  getColumnWidth(column: GridViewColumn<Item>): number {
    settleLayout(this);
    return this.gridColumns.find(column)?.width ?? 0;
  }

  /** Sets a column's width to what its header, its first hundred rows and those in view need. */
  fitColumn(column: GridViewColumn<Item>): void {
    settleLayout(this);
    const placed = this.gridColumns.find(column);
    if (placed !== undefined) this.gridColumns.resize(placed, this.#contentWidthOf(column));
  }

  /** Returns null unless the cell is in view and has a recycler. With a row of -1, it is the header's. */
  getRendererAt(rowIndex: number, columnIndex: number): DisplayObject | null {
    return this.cellAt(rowIndex, columnIndex)?.renderer ?? null;
  }

  override dispose(): void {
    this.gridColumns.use([]);
    for (const cell of this.headerRow.bands.cells) this.headerRow.releaseCell(cell);
    super.dispose();
  }

  /** @internal Whether the cursor's cell has a ring. */
  protected get showsCursor(): boolean {
    return this.showsFocusRing || (this.hasFocus && this.selectionUnit === 'cell');
  }

  /** @internal */
  protected cellAt(rowIndex: number, columnIndex: number): GridCell<Item> | undefined {
    const row =
      rowIndex < 0 ? this.headerRow : (this.virtual.rows.get(rowIndex) as GridRow<Item> | undefined);
    return row?.bands.cells.find(({ placed }) => placed.index === columnIndex);
  }

  /** @internal */
  protected columnsChanged(_column: GridViewColumn<Item> | null): void {
    this.virtual.invalidate();
    this.setInvalid('columns');
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens } = theme;
    this.headerSkin = theme.skins.header;
    this.cellPadding = tokens.spacing * 1.25;
    this.rowLineColor = this.columnLineColor = tokens.border;
    this.cellSelectionColor = tokens.selection;
  }

  /** @internal */
  protected override restyle(): void {
    super.restyle();
    const { cellPadding: padding, columnLineColor: lineColor, cellSelectionColor: selectionColor } = this;
    const { tokens } = this.theme;
    this.#text.setFont(this.font, this.fontSize, this.bold);
    this.#look = {
      text: this.#text,
      padding,
      lineColor,
      selectionColor,
      tokens,
      rtl: this.direction === 'rtl',
    };
    this.#headerHeight = snapUp(this, tokens.controlHeight);
    this.gridColumns.fitted.clear();
    this.gridColumns.invalidate();
  }

  protected override update(): void {
    this.gridColumns.makeFrom(this.rowSource);
    super.update();
    if (this.isInvalid('columns') || this.isInvalid('items')) this.#fitColumns();
  }

  protected override measure(): Size {
    const bar = this.rowCount > this.requestedMaxRowCount ? this.measureScrollBar('y') : 0;
    const across = this.paddingLeft + this.paddingRight + bar;
    const width = (this.gridColumns.widthWith(this.fontSize * EMS) || this.fontSize * EMS) + across;
    const overflows =
      this.gridColumns.leastWidth + across > Math.min(this.explicitWidth ?? width, this.maxWidth);
    const down = this.paddingTop + this.paddingBottom + (overflows ? this.measureScrollBar('x') : 0);
    return { width, height: this.measureRows() + (this.measureInsets().top ?? 0) + down };
  }

  protected override measureInsets(): ScrollInsets {
    const { leastWidth, frozenWidth } = this.gridColumns;
    return { top: this.showHeader && leastWidth > 0 ? this.#headerHeight : 0, start: frozenWidth };
  }

  protected override measureContent(): Size {
    const { leastWidth, frozenWidth } = this.gridColumns;
    return { width: Math.max(leastWidth - frozenWidth, 0), height: this.virtual.offsets.total };
  }

  protected override layOutContent(view: ScrollView): void {
    const { gridColumns: columns, headerRow: header, textColor, showsCursor } = this;
    columns.layOut(view.width, this.frozenColumnCount, (length) => snapToPixels(this, length));
    columns.scrollTo((this.#scrollX = view.scrollX), view.width);
    this.#span = this.selectionUnit === 'cell' ? columns.span : null;
    this.#ring = showsCursor && !header.hasCursor ? (columns.cursor?.place ?? -1) : -1;
    const states = this.effectiveEnabled
      ? (['up', 'selected'] as const)
      : (['disabled', 'selectedDisabled'] as const);
    this.#colors = states.map((state) => valueForState(textColor, this.#span === null ? state : states[0]));
    super.layOutContent(view);
    const shows = this.showHeader && columns.placed.length > 0;
    if (header.visible !== shows) header.visible = shows;
    if (!shows) return;
    const isStale = this.isInvalid('columns') || this.isInvalid('header');
    const height = snapUp(
      this,
      Math.max(header.fill(this.#look as CellLook, isStale, showsCursor), this.theme.tokens.controlHeight),
    );
    if (height !== this.#headerHeight) this.setInvalid('size');
    this.#headerHeight = height;
    header.setPosition(this.viewport.x, view.y - height);
    header.place(view.scrollX, view.width, this.width - this.paddingLeft - this.paddingRight, height);
  }

  /** @internal */
  protected override dataChanged(event: CollectionEvent<Item> | null): void {
    super.dataChanged(event);
    const columns = this.gridColumns;
    if (event === null && columns.isAutomatic) columns.use([]);
    if (event?.kind === 'reset' || event?.kind === 'removeAll') columns.fitted.clear();
    if (columns.fitted.size === 0)
      this.setInvalid(columns.shown.some(({ width }) => width === 'content') ? 'items' : 'scroll');
  }

  /** @internal */
  protected searchTextOf(item: Item): string {
    const { cursor } = this.gridColumns;
    return cursor === undefined ? '' : textOf(cursor.column, item);
  }

  /** @internal */
  protected recyclerFor({ column }: PlacedColumn<Item>): CellRecycler<Item> | null {
    return column.cellRendererRecycler ?? this.cellRendererRecycler;
  }

  /** @internal */
  protected override describeRow(row: GridRow<Item>): Semantics | null {
    const common = { ...super.describeRow(row), ...(this.selectionUnit === 'cell' && { selected: null }) };
    return { ...common, role: 'row', rowIndex: row.index + Number(this.headerRow.visible) };
  }

  /** @internal */
  protected describeCell(row: GridRow<Item>, { text, placed, selected }: GridCell<Item>): Semantics {
    const onAction = ({ type }: SemanticsAction): boolean => {
      if (type === 'scrollIntoView' && row.index >= 0) this.scrollToIndex(row.index);
      if (type === 'activate' && this.tabEnabled) this.focus();
      return type === 'scrollIntoView';
    };
    const isOwn = this.selectionUnit === 'cell' && this.selectable;
    return {
      role: 'gridcell',
      name: text,
      columnIndex: placed.place,
      selected: isOwn ? selected : null,
      onAction,
    };
  }

  /** @internal */
  protected createRow(): GridRow<Item> {
    return new GridRow(this.rowContext);
  }

  /** @internal */
  protected fillRow(row: GridRow<Item>): number {
    const { rows, cursor } = this.rowSelection;
    const selected = rows.has(row.index);
    const ring = row.index === cursor ? this.#ring : -1;
    return row.fill(this.#look as CellLook, selected, this.#span, ring, this.#colors[Number(selected)]);
  }

  /** @internal */
  protected placeRow(row: GridRow<Item>, look: RowLook, height: number): void {
    const hasRing = row.status === 'failed' && row.index === this.rowSelection.cursor && this.#ring >= 0;
    this.dressRow(row, look, height, row.selected && this.#span === null, hasRing);
    row.bands.place(this.gridColumns, this.#scrollX, look.width, height);
    row.showFailure(look, this.#look as CellLook, height);
  }

  /** @internal */
  protected releaseRow(row: GridRow<Item>): void {
    for (const cell of row.bands.cells) row.releaseCell(cell);
  }

  #fitColumns(): void {
    const columns = this.gridColumns;
    const hasRows = this.rowCount > 0 && this.rowSource?.statusAt(0) === 'loaded';
    const wanted = hasRows
      ? columns.shown.filter((each) => each.width === 'content' && !columns.fitted.has(each))
      : [];
    const items = wanted.length > 0 ? this.#sample() : [];
    for (const column of wanted) columns.fitted.set(column, this.#contentWidthOf(column, items));
    if (wanted.length > 0) columns.invalidate();
  }

  #sample(): (Item | undefined)[] {
    const provider = this.rowSource;
    const first = Array.from({ length: Math.min(this.rowCount, SAMPLE_ROWS) }, (_, index) =>
      provider?.statusAt(index) === 'loaded' ? provider.get(index) : undefined,
    );
    return [...first, ...Array.from(this.virtual.rows.values(), ({ item }) => item)];
  }

  #contentWidthOf(column: GridViewColumn<Item>, items = this.#sample()): number {
    const { font, fontSize, cellPadding, theme } = this;
    const title = new CellText(this);
    title.setFont(font, fontSize, true);
    let most =
      title.widthOf(column.headerText) +
      (column.sortable ? theme.tokens.iconSize + theme.tokens.spacing / 2 : 0);
    for (const item of items) {
      try {
        most = Math.max(most, this.#text.widthOf(textOf(column, item)));
      } catch {
        // Its cell reports it.
      }
    }
    most += cellPadding * 2;
    const index = this.gridColumns.collection.indexOf(column);
    for (const row of this.virtual.rows.keys()) {
      const renderer = this.getRendererAt(row, index);
      if (renderer !== null) most = Math.max(most, measureItem(renderer).width);
    }
    return limitWidth(column, Math.ceil(column.maxWidth < Infinity ? most : Math.min(most, MAX_FITTED)));
  }
}
