import type { DisplayObject } from '../../display/display-object';
import { Text } from '../../text/text';
import { CellBand, type CellLook, type CellSource, type GridCell } from './cell-band';
import type { ColumnLayout, PlacedColumn } from './column-layout';
import { DataRow, placeholderShare, type RowLook } from '../lists/data-row';
import { textOf } from './grid-columns';
import type { GridContext } from './grid-context';
import type { GridViewCellState } from './grid-view-column';
import type { DisplayObjectRecycler } from '../lists/recycler';
import { RendererSlot } from '../lists/renderer-pool';
import type { Semantics } from '../semantics/semantics';
import { fitText } from '../core/control-text';

export type CellRecycler<Item> = DisplayObjectRecycler<DisplayObject, GridViewCellState<Item>>;

export interface RowContext<Item> extends GridContext<Item> {
  recyclerFor(placed: PlacedColumn<Item>): CellRecycler<Item> | null;
  describeRow(row: GridRow<Item>): Semantics | null;
  describeCell(row: GridRow<Item>, cell: GridCell<Item>): Semantics;
}

const NO_COLUMNS: readonly never[] = [];

/** The frozen and the scrolling cells of a row or of the header. */
export class BandPair<Item> {
  readonly #source: CellSource<Item>;
  readonly #parent: DisplayObject;
  readonly #scrolling: CellBand<Item>;
  #frozen: CellBand<Item> | null = null;

  constructor(source: CellSource<Item>, parent: DisplayObject) {
    this.#source = source;
    this.#parent = parent;
    this.#scrolling = new CellBand(source, parent);
  }

  get cells(): GridCell<Item>[] {
    return [...(this.#frozen?.cells ?? []), ...this.#scrolling.cells];
  }

  /** With no columns, it is emptied. */
  show(columns: ColumnLayout<Item> | null, look: CellLook, change: 'none' | 'state' | 'item'): void {
    if (columns?.frozen.length) this.#frozen ??= new CellBand(this.#source, this.#parent);
    this.#frozen?.show(columns?.frozen ?? NO_COLUMNS, look, change);
    this.#scrolling.show(columns?.inView ?? NO_COLUMNS, look, change);
  }

  measure(): number {
    return Math.max(this.#frozen?.measure() ?? 0, this.#scrolling.measure());
  }

  place({ frozenWidth }: ColumnLayout<Item>, scrollX: number, width: number, height: number): void {
    this.#frozen?.place(0, 0, frozenWidth, width, height);
    this.#scrolling.place(frozenWidth, frozenWidth + scrollX, width - frozenWidth, width, height);
  }
}

/** A row of cells. */
export class GridRow<Item> extends DataRow<Item> implements CellSource<Item> {
  readonly bands: BandPair<Item> = new BandPair(this, this);

  readonly #context: RowContext<Item>;
  #message: Text | null = null;
  /** The places of its selected cells, and of the one with the ring. */
  #first = 0;
  #last = -1;
  #ring = -1;
  #enabled = true;
  #color = 0;
  #wrappedHeight = 0;
  #wrappedFor: readonly PlacedColumn<Item>[] | null = null;

  constructor(context: RowContext<Item>) {
    super((row: GridRow<Item>) => context.describeRow(row));
    this.#context = context;
  }

  get renderers(): DisplayObject[] {
    return this.bands.cells.flatMap(({ renderer }) => renderer ?? []);
  }

  /**
   * Returns the height of its content.
   *
   * @param span - The places of the first and last selected column, or null if whole rows are selected.
   */
  fill(
    look: CellLook,
    selected: boolean,
    span: readonly number[] | null,
    ring: number,
    color: number,
  ): number {
    const { columns, grid } = this.#context;
    const { isStale } = this;
    const enabled = grid.effectiveEnabled;
    const first = selected && span !== null ? span[0] : 0;
    const last = selected && span !== null ? span[1] : -1;
    const hasMarks =
      first === this.#first && last === this.#last && ring === this.#ring && color === this.#color;
    const isSame =
      hasMarks && selected === this.selected && this.index === this.shownIndex && enabled === this.#enabled;
    this.isStale = false;
    this.selected = selected;
    this.#first = first;
    this.#last = last;
    this.#ring = ring;
    this.#enabled = enabled;
    this.#color = color;
    this.bands.show(
      this.status === 'failed' ? null : columns,
      look,
      isStale ? 'item' : isSame ? 'none' : 'state',
    );
    if (this.givenHeight !== null) return 0;
    if (isStale || this.#wrappedFor !== columns.wrapping) this.#measureWrapped(look);
    return Math.max(this.bands.measure(), this.#wrappedHeight);
  }

  /** Says why it has no cells, if it has failed. */
  showFailure({ tokens, width, rtl }: RowLook, { padding }: CellLook, height: number): void {
    if (this.status !== 'failed') {
      this.#message?.dispose();
      this.#message = null;
      return;
    }
    const { font, fontSize, failedText: text } = this.#context.grid;
    const message = (this.#message ??= new Text('', this));
    Object.assign(message, { text, fontSize, textColor: tokens.dangerText }, font && { font });
    fitText(message, padding, width - padding * 2, {}, rtl);
    message.y = (height - message.textHeight) / 2;
  }

  fillCell(cell: GridCell<Item>, isNew: boolean): void {
    const { item, index } = this;
    const { placed } = cell;
    const context = this.#context;
    cell.selected = placed.place >= this.#first && placed.place <= this.#last;
    cell.hasRing = placed.place === this.#ring;
    cell.placeholder = this.status === 'loading' ? placeholderShare(index, placed.index) : 0;
    if (isNew) cell.hasFailed = false;
    if (cell.hasFailed) return;
    cell.color = this.#color;
    try {
      if (isNew) cell.text = textOf(placed.column, item);
      const recycler = item === null || item === undefined ? null : context.recyclerFor(placed);
      if (recycler === null) return cell.slot?.release();
      const selected = this.#last < 0 ? this.selected : cell.selected;
      const common = { data: item as Item, selected, enabled: context.grid.effectiveEnabled };
      const state = {
        ...common,
        text: cell.text,
        rowIndex: index,
        columnIndex: placed.index,
        column: placed.column,
      };
      (cell.slot ??= new RendererSlot(context.pool, cell)).show(recycler, state, {
        ...common,
        layoutIndex: index,
      });
    } catch (error) {
      context.report(error, index, placed);
      this.releaseCell(cell);
      Object.assign(cell, { hasFailed: true, text: 'Error', color: context.grid.theme.tokens.dangerText });
    }
  }

  releaseCell({ slot, placed }: GridCell<Item>): void {
    try {
      slot?.release();
    } catch (error) {
      this.#context.report(error, this.shownIndex, placed);
    }
  }

  describeCell(cell: GridCell<Item>): Semantics {
    return this.#context.describeCell(this, cell);
  }

  /** Columns out of view count too, or scrolling sideways would change the height. */
  #measureWrapped({ text, padding, tokens }: CellLook): void {
    this.#wrappedHeight = 0;
    for (const placed of (this.#wrappedFor = this.#context.columns.wrapping)) {
      if (this.#context.recyclerFor(placed) !== null) continue;
      try {
        const height = text.heightOf(textOf(placed.column, this.item), placed.width - padding * 2);
        this.#wrappedHeight = Math.max(this.#wrappedHeight, height + tokens.spacing * 1.5);
      } catch {
        // Its cell reports it.
      }
    }
  }
}
