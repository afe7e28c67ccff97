import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent, MouseEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import { isShortcut } from '../../input/keys';
import { defineProperties } from '../base/properties';
import type { ListenerMethod } from '../base/typed-events';
import { alongText } from '../base/widget-keys';
import { checkIndex, type Collection } from '../collections/collection';
import type { CollectionEvent } from '../collections/collection-event';
import type { SortOrder } from '../collections/sort-keys';
import { checkLocale } from '../collections/written-values';
import type { ScrollView } from '../containers/base-scroll-container';
import { settleLayout } from '../core/settle';
import type { SelectionGesture } from '../lists/row-selection';
import type { Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import { BaseGrid } from './base-grid';
import type { GridCell } from './cell-band';
import { CellDrag } from './cell-drag';
import type { PlacedColumn } from './column-layout';
import { GridClipboard } from './grid-clipboard';
import { GridEditor } from './grid-editor';
import type { GridViewEvents } from './grid-events';
import { GridHeader } from './grid-header';
import type { GridRow, RowContext } from './grid-row';
import { GridSort } from './grid-sort';
import type { GridViewColumn } from './grid-view-column';

/** A table of any number of rows and columns, which can be sorted, selected, edited, copied and pasted. */
export class GridView<Item = unknown, Provider = Collection<Item>> extends BaseGrid<Item, Provider> {
  declare on: ListenerMethod<GridViewEvents<Item>>;
  declare once: ListenerMethod<GridViewEvents<Item>>;
  declare off: ListenerMethod<GridViewEvents<Item>>;
  declare addEventListener: ListenerMethod<GridViewEvents<Item>>;
  declare removeEventListener: ListenerMethod<GridViewEvents<Item>>;
  /** These three say what the user can do with the headers. They start as false. */
  declare resizableColumns: boolean;
  declare sortableColumns: boolean;
  declare reorderableColumns: boolean;
  /** If true, the user can edit the columns that have a `setText`. Starts as false. */
  declare editable: boolean;

  static {
    defineProperties<GridView>(this, {
      resizableColumns: { initial: false },
      sortableColumns: { initial: false },
      reorderableColumns: { initial: false },
      editable: { initial: false },
    });
  }

  /** @internal */
  protected readonly rowContext: RowContext<Item> = {
    grid: this,
    columns: this.gridColumns,
    selection: this.rowSelection,
    pool: this.rendererPool,
    report: (error, index, placed) => this.reportError(error, index, placed.index, placed.column.headerText),
    moveTo: (index, placed, gesture) => this.#moveTo(index, placed, gesture),
    recyclerFor: (placed) => this.recyclerFor(placed),
    describeRow: (row) => this.describeRow(row),
    describeCell: (row, cell) => this.describeCell(row, cell),
  };
  /** @internal */
  protected readonly headerRow: GridHeader<Item> = this.addChild(new GridHeader(this.rowContext));

  readonly #sort = new GridSort(this);
  readonly #editor = new GridEditor(this.rowContext, this.viewport);
  readonly #clipboard = new GridClipboard(this.rowContext, this.#editor);
  readonly #drag = new CellDrag(this.rowContext, this.viewport, this.virtual.offsets);
  /** The row on which the mouse has begun to select cells. */
  #pressedIndex = -1;

  constructor(parent?: DisplayObject | null) {
    super();
    this.rowParent.on('mouseDown', (event) => this.#pressed(event));
    joinParent(this, parent);
  }

  /** Assigning it sorts the collection. It becomes null if the column is removed, or other code sorts the collection. */
  get sortedColumn(): GridViewColumn<Item> | null {
    return this.#sort.column;
  }

  set sortedColumn(value: GridViewColumn<Item> | null) {
    this.#sort.set(value, this.#sort.order);
  }

  /** Starts as `'ascending'`. */
  get sortOrder(): SortOrder {
    return this.#sort.order;
  }

  set sortOrder(value: SortOrder) {
    this.#sort.set(this.#sort.column, value);
  }

  /** A tag such as `'sv'`, for sorting. With null, the default, it is the system's. */
  get locale(): string | null {
    return this.#sort.locale;
  }

  set locale(value: string | null) {
    this.#sort.locale = value === null ? null : checkLocale(value, "A grid's locale");
    this.#sort.refresh();
  }

  /** The columns of the selected cells. Where whole rows are selected, that is all that show. */
  get selectedColumns(): GridViewColumn<Item>[] {
    const { shown, anchorColumn, cursorColumn } = this.gridColumns;
    if (this.selectedIndex < 0 || this.selectionUnit === 'row') return this.selectedIndex < 0 ? [] : shown;
    const cursor = Math.max(shown.indexOf(cursorColumn as GridViewColumn<Item>), 0);
    const anchor =
      anchorColumn !== null && shown.includes(anchorColumn) ? shown.indexOf(anchorColumn) : cursor;
    return shown.slice(Math.min(anchor, cursor), Math.max(anchor, cursor) + 1);
  }

  get isEditing(): boolean {
    return this.#editor.open !== null;
  }

  /** Sets `sortedColumn` and `sortOrder` with one sort. */
  sortBy(
    column: GridViewColumn<Item> | null,
    order: SortOrder = column?.defaultSortOrder ?? 'ascending',
  ): void {
    this.#sort.set(column, order);
  }

  /** Selects one cell, or the range between two. Columns are given by their places in `columns`. */
  selectCells(row: number, column: number, lastRow: number = row, lastColumn: number = column): void {
    const { rowSelection: selection } = this;
    for (const index of [row, lastRow]) checkIndex(index, this.rowCount, 'selectCells');
    this.#selectColumns(this.columns.get(column), this.columns.get(lastColumn));
    selection.set(this.rangeOf(row, lastRow), row, lastRow);
    this.headerRow.hasCursor = false;
    this.announceChanges();
  }

  override selectAll(): void {
    const { shown } = this.gridColumns;
    if (this.selectionUnit === 'cell') this.#selectColumns(shown.at(-1) ?? null, shown[0] ?? null);
    super.selectAll();
  }

  /** Scrolls sideways as little as it takes to show a column. */
  scrollToColumn(columnIndex: number): void {
    const column = this.columns.get(columnIndex);
    settleLayout(this);
    const placed = this.gridColumns.find(column);
    if (placed !== undefined) this.#showColumn(placed);
  }

  /** Opens the editor on a cell, if that can be edited. Returns whether it has. */
  startEdit(row: number, columnIndex: number): boolean {
    const column = this.columns.get(columnIndex);
    settleLayout(this);
    const placed = this.gridColumns.find(column);
    return placed !== undefined && this.#editor.start(checkIndex(row, this.rowCount, 'startEdit'), placed);
  }

  /** Stores what is in the editor. Returns false if that is refused, and the editor then stays open. */
  commitEdit(): boolean {
    return this.#editor.commit();
  }

  cancelEdit(): void {
    this.#editor.close();
  }

  override dispose(): void {
    this.#editor.close();
    // Its collection stays in the order that it is in.
    this.#sort.column = null;
    super.dispose();
  }

  protected override layOutContent(view: ScrollView): void {
    super.layOutContent(view);
    const { gridColumns: columns, virtual } = this;
    this.#editor.layOut(
      (index, placed) => [
        columns.startOf(placed, view.scrollX),
        virtual.offsets.topOf(index) - view.scrollY,
        placed.width,
        virtual.offsets.heightOf(index),
      ],
      (child, ...box) => this.placeInViewport(child, ...box),
      view.width,
      view.height,
    );
  }

  protected override reveal(object: DisplayObject): void {
    if (!this.#editor.input?.contains(object)) super.reveal(object);
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    if (!this.headerRow.hasCursor) super.paintFocusRing(painter);
  }

  protected override describe(): Semantics {
    const { headerRow: header, gridColumns: columns } = this;
    const index = header.hasCursor ? -1 : this.rowSelection.cursor;
    const cell = index >= 0 || header.hasCursor ? this.cellAt(index, columns.cursor?.index ?? -1) : null;
    return {
      role: 'grid',
      rowCount: this.rowCount + Number(header.visible),
      columnCount: columns.placed.length,
      multiSelectable: this.selectsMany,
      readOnly: !this.editable,
      activeDescendant: cell ?? this.virtual.rows.get(index),
    };
  }

  /** @internal */
  protected override describeCell(row: GridRow<Item>, cell: GridCell<Item>): Semantics {
    return {
      ...super.describeCell(row, cell),
      readOnly: this.editable && cell.placed.column.setText === null,
    };
  }

  /** @internal */
  protected override get selectsMany(): boolean {
    return this.allowMultipleSelection || this.selectionUnit === 'cell';
  }

  /** @internal */
  protected override get showsCursor(): boolean {
    return super.showsCursor || (this.editable && this.hasFocus);
  }

  /** @internal */
  protected override columnsChanged(column: GridViewColumn<Item> | null): void {
    super.columnsChanged(column);
    const sorted = this.#sort.column;
    if (sorted !== null && !this.gridColumns.collection.contains(sorted))
      this.#sort.set(null, this.#sort.order);
    this.#sort.refresh();
    this.#editor.announce();
  }

  /** @internal */
  protected override dataChanged(event: CollectionEvent<Item> | null): void {
    this.#editor.follow(event);
    this.#sort.follow(event);
    // The new collection was never sorted by a column that goes with the old one.
    if (event === null && this.gridColumns.isAutomatic) this.#sort.column = null;
    super.dataChanged(event);
  }

  /** @internal */
  protected override announceChanges(): void {
    this.#editor.announce();
    this.#sort.announce();
    super.announceChanges();
  }

  /** @internal */
  protected override moveCursor(index: number, gesture: SelectionGesture): void {
    const { cursor } = this.gridColumns;
    const isRange = this.selectionUnit === 'cell';
    const extending = gesture === 'extend' || gesture === 'addRange';
    this.headerRow.hasCursor = false;
    if (!this.isEditing) this.#editor.say(null);
    if (!extending && cursor !== undefined) this.#selectColumns(cursor.column, cursor.column);
    super.moveCursor(index, !isRange ? gesture : extending ? 'extend' : 'only');
  }

  /** @internal */
  protected override triggerRow(index: number, clickCount: number): void {
    const { cursor } = this.gridColumns;
    const edits = clickCount === 2 || (clickCount === 0 && this.hasFocus);
    if (!edits || cursor === undefined || !this.#editor.start(index, cursor))
      super.triggerRow(index, clickCount, cursor?.index);
  }

  /** @internal */
  protected override pressRow(row: GridRow<Item>, part: DisplayObject, click: MouseEvent | null): void {
    const cell = row.bands.cells.find((each) => each === part || each.contains(part));
    const placed = cell?.placed ?? (click === null ? undefined : this.#drag.columnUnder(click));
    const wasDragged =
      this.selectionUnit === 'cell' && click?.pointerType === 'mouse' && this.#pressedIndex === row.index;
    this.#pressedIndex = -1;
    if (wasDragged) return this.triggerRow(row.index, click.clickCount);
    const columns = this.gridColumns;
    if (placed !== undefined) this.#selectColumns(columns.anchorColumn ?? placed.column, placed.column);
    super.pressRow(row, part, click);
  }

  /** @internal */
  protected override handleKey(event: KeyboardEvent): boolean {
    settleLayout(this);
    const { headerRow: header, gridColumns: columns, rowSelection: selection } = this;
    const [{ key, shiftKey, altKey }, { cursor: placed }, index] = [event, columns, selection.cursor];
    if (placed === undefined || key === 'Shift') return false;
    header.hasCursor &&= header.visible;
    if (header.hasCursor && header.handleKey(event, placed)) return true;
    const byCell = this.selectionUnit === 'cell' || header.hasCursor;
    const way = altKey ? 0 : alongText(key, this.direction);
    const end = key === 'Home' ? columns.placed[0] : key === 'End' ? columns.placed.at(-1) : undefined;
    const gesture = shiftKey && byCell ? 'extend' : byCell ? 'only' : 'move';
    if (way !== 0 || (end !== undefined && byCell)) {
      const next =
        end ?? (isShortcut(event) ? columns.placed.at(way > 0 ? -1 : 0) : columns.placed[placed.place + way]);
      const row =
        end !== undefined && isShortcut(event)
          ? key === 'Home'
            ? 0
            : this.rowCount - 1
          : header.hasCursor
            ? -1
            : index;
      if (next === undefined || (row < 0 && !header.hasCursor) || row >= this.rowCount) return false;
      return (this.#moveTo(row, next, gesture), true);
    }
    const isUseful =
      header.visible && (this.sortableColumns || this.resizableColumns || this.reorderableColumns);
    if (
      key === 'ArrowUp' &&
      !shiftKey &&
      isUseful &&
      !header.hasCursor &&
      (index === 0 || this.rowCount === 0)
    )
      return (this.#moveTo(-1, placed, 'move'), true);
    if (header.hasCursor)
      return key === 'ArrowDown' && this.rowCount > 0 && (this.#moveTo(0, placed, 'only'), true);
    if (key === 'Delete' || key === 'Backspace') return this.#clipboard.fill('');
    if (key === 'F2') return this.#editor.start(index, placed);
    // The key is left alone, so that it enters its character in the editor.
    const types =
      (([...key].length === 1 && key !== ' ') || key === 'Dead' || key === 'Process') && !isShortcut(event);
    if (types && this.#editor.start(index, placed)) return false;
    return super.handleKey(event);
  }

  #pressed(event: MouseEvent): void {
    const row = this.rowOf(event.target);
    const placed =
      this.selectionUnit === 'cell' && event.pointerType === 'mouse' && this.#drag.columnUnder(event);
    if (row === null || !placed || !this.isOwnPress(event.target) || row.status === 'failed') return;
    const { scrollX, scrollY } = this;
    this.#moveTo((this.#pressedIndex = row.index), placed, event.shiftKey ? 'extend' : 'only');
    this.scrollTo(scrollX, scrollY);
    if (this.selectable && this.getScene() !== null) this.#drag.start(event);
  }

  #selectColumns(anchor: GridViewColumn<Item> | null, cursor: GridViewColumn<Item> | null): void {
    const columns = this.gridColumns;
    const differs = anchor !== columns.anchorColumn || cursor !== columns.cursorColumn;
    this.rowSelection.hasChanged ||= differs && this.selectionUnit === 'cell' && this.selectedIndex >= 0;
    [columns.anchorColumn, columns.cursorColumn] = [anchor, cursor];
  }

  #showColumn(placed: PlacedColumn<Item>): void {
    const scrollX = this.gridColumns.reveal(placed, this.scrollX, this.viewport.width);
    if (scrollX !== this.scrollX) this.scrollX = scrollX;
  }

  /** @param index - With -1, the header. */
  #moveTo(index: number, placed: PlacedColumn<Item>, gesture: SelectionGesture): void {
    const { anchorColumn, cursor } = this.gridColumns;
    this.#selectColumns(
      gesture === 'extend' && index >= 0 ? (anchorColumn ?? cursor?.column ?? null) : placed.column,
      placed.column,
    );
    this.#showColumn(placed);
    if (index >= 0) return this.moveCursor(index, gesture);
    this.headerRow.hasCursor = true;
    this.announceChanges();
  }
}
