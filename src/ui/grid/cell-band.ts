import { DisplayObject } from '../../display/display-object';
import { Mask } from '../../display/mask';
import type { RenderContext } from '../../display/render-context';
import type { Bounds } from '../../geom/bounds';
import { NODE } from '../../render/scene-node';
import { GlyphPainter } from '../../text/glyph-painter';
import type { CellText } from '../lists/cell-text';
import type { PlacedColumn } from './column-layout';
import { measureItem, placeItem } from '../core/layout-item';
import type { RendererSlot } from '../lists/renderer-pool';
import { DESCRIBE, type Semantics } from '../semantics/semantics';
import type { ThemeTokens } from '../skins/tokens';

/** What all the cells of a grid share. The grid makes a new one when any of it changes. */
export interface CellLook {
  readonly text: CellText;
  readonly padding: number;
  readonly lineColor: number | null;
  readonly selectionColor: number;
  readonly tokens: Readonly<ThemeTokens>;
  readonly rtl: boolean;
}

/** The owner of a band's cells. */
export interface CellSource<Item> {
  /** @param isNew - Whether it has to be read from the item. */
  fillCell(cell: GridCell<Item>, isNew: boolean): void;
  releaseCell(cell: GridCell<Item>): void;
  describeCell(cell: GridCell<Item>): Semantics;
}

const leftOf = <Item>({ x, width }: PlacedColumn<Item>, rtl: boolean): number => (rtl ? -x - width : x);

/** One cell: a few fields, a place for a renderer, and something for a screen reader to find. Its band paints it. */
export class GridCell<Item> extends DisplayObject {
  placed!: PlacedColumn<Item>;
  text = '';
  color = 0;
  selected = false;
  hasRing = false;
  /** Whether the user's code has thrown for it. That is not run again until the item changes. */
  hasFailed = false;
  /** Above 0, it is loading, and this is the share of its width that a bar takes. */
  placeholder = 0;
  /** Room before its content, as for the level of a tree's item. */
  inset = 0;
  slot: RendererSlot | null = null;

  readonly #band: CellBand<Item>;

  constructor(band: CellBand<Item>) {
    super();
    this.#band = band;
    band.addChild(this);
  }

  get renderer(): DisplayObject | null {
    return this.slot?.renderer ?? null;
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds): void {
    this.addBounds(relativeTo, out, 0, 0, this.placed.width, this.#band.height);
  }

  [DESCRIBE](): Semantics {
    return this.#band.source.describeCell(this);
  }
}

/**
 * The cells of one row that scroll together, or those that are frozen. It paints all the plain ones as one list of quads.
 * In a right-to-left grid they run from its origin to the left, so that none moves when the grid is resized.
 */
export class CellBand<Item> extends Mask {
  static override readonly retained: boolean = true;

  readonly source: CellSource<Item>;
  cells: GridCell<Item>[] = [];
  /** Whether any cell has a renderer. */
  hasRenderers = false;

  readonly #painter = new GlyphPainter();
  #columns: readonly PlacedColumn<Item>[] = [];
  #look: CellLook | null = null;
  /** The column whose far edge is that of the grid, and needs no line. */
  #lastLine = Infinity;
  #markedAt = -1;

  constructor(source: CellSource<Item>, parent: DisplayObject) {
    super(0, 0);
    this.source = source;
    parent.addChildAt(this, 0);
  }

  /** @param change - `'state'` keeps the texts, and `'item'` reads them again. */
  show(columns: readonly PlacedColumn<Item>[], look: CellLook, change: 'none' | 'state' | 'item'): void {
    if (change === 'none' && columns === this.#columns && look === this.#look) return;
    const isNew =
      columns === this.#columns && look.rtl === this.#look?.rtl ? null : this.#match(columns, look.rtl);
    this.#columns = columns;
    this.#look = look;
    this.hasRenderers = false;
    for (const cell of this.cells) {
      this.source.fillCell(cell, change === 'item' || isNew?.has(cell) === true);
      this.hasRenderers ||= cell.renderer !== null;
    }
    if (isNew !== null) this.#markedAt = -1;
    this.#markCells();
    this.invalidate();
  }

  /** The height that the tallest renderer wants. */
  measure(): number {
    let most = 0;
    if (!this.hasRenderers) return most;
    for (const { renderer, placed, inset } of this.cells)
      if (renderer !== null) most = Math.max(most, measureItem(renderer, placed.width - inset).height);
    return most;
  }

  /** Shows a stretch of the columns, from `scrollX`, at `x` in a row of some width. Both count from where lines start. */
  place(x: number, scrollX: number, width: number, rowWidth: number, height: number): void {
    const rtl = this.#look?.rtl ?? false;
    const lastLine = scrollX + rowWidth - x;
    const wasLast = this.#endsAt(this.#lastLine);
    if (height !== this.height) this.#markCells();
    if (height !== this.height || wasLast !== this.#endsAt(lastLine)) this.invalidate();
    this.#lastLine = lastLine;
    const left = rtl ? rowWidth - x - width : x;
    if (left !== this.x) this.x = left;
    if (width !== this.width) this.width = Math.max(width, 0);
    if (height !== this.height) this.height = height;
    this.scrollTo(rtl ? -scrollX - width : scrollX, 0);
    if (!this.hasRenderers) return;
    for (const { renderer, placed, inset } of this.cells)
      if (renderer !== null) placeItem(renderer, rtl ? 0 : inset, 0, placed.width - inset, height);
  }

  override containsPoint(): boolean {
    return false;
  }

  protected override draw(ctx: RenderContext): void {
    const look = this.#look;
    const painter = this.#painter;
    const { height } = this;
    if (look === null || this.cells.length === 0) return;
    const { text, padding, lineColor, rtl } = look;
    const { borderWidth, focusWidth, focus, track } = look.tokens;
    text.watch(ctx);
    painter.begin(ctx);
    // These come first, so that they keep their records however long the texts are.
    for (const { placed, selected } of this.cells) {
      const { width } = placed;
      const x = leftOf(placed, rtl);
      if (selected) painter.rectangle(x, 0, width, height - borderWidth, look.selectionColor);
      if (lineColor !== null && placed.x + width !== this.#lastLine)
        painter.rectangle(rtl ? x : x + width - borderWidth, 0, borderWidth, height, lineColor);
    }
    for (const cell of this.cells) {
      const { placed } = cell;
      const x = leftOf(placed, rtl);
      const { width, column } = placed;
      const { textAlign } = column;
      const room = width - padding * 2 - cell.inset;
      const share = textAlign === 'center' ? 0.5 : Number((textAlign === 'end') !== rtl);
      if (cell.placeholder > 0) {
        const bar = room * cell.placeholder;
        painter.rectangle(x + padding + (room - bar) * share, height / 2 - 4, bar, 8, track, 0.6);
      } else if (cell.renderer === null) {
        text.paint(
          painter,
          cell.text,
          cell.color,
          x + padding + (rtl ? 0 : cell.inset),
          room,
          height,
          share,
          column.wordWrap,
        );
      }
      if (!cell.hasRing) continue;
      for (const y of [0, height - focusWidth]) painter.rectangle(x, y, width, focusWidth, focus);
      for (const left of [x, x + width - focusWidth]) painter.rectangle(left, 0, focusWidth, height, focus);
    }
    painter.end();
  }

  /** Has the cells' semantics read again. Once is enough until the next reading. */
  #markCells(): void {
    const now = this[NODE].scene?.shapeClock ?? -1;
    if (now !== this.#markedAt) for (const cell of this.cells) cell[NODE].shapeChanged();
    this.#markedAt = now;
  }

  #endsAt(edge: number): boolean {
    const last = this.#columns.at(-1);
    return last !== undefined && last.x + last.width === edge;
  }

  /** Keeps each cell with its column where it can. Returns the others. */
  #match(columns: readonly PlacedColumn<Item>[], rtl: boolean): Set<GridCell<Item>> {
    const wanted = new Set(columns.map(({ column }) => column));
    const kept = new Map<unknown, GridCell<Item>>();
    const spare: GridCell<Item>[] = [];
    for (const cell of this.cells) {
      if (wanted.has(cell.placed.column) && !kept.has(cell.placed.column)) kept.set(cell.placed.column, cell);
      else spare.push(cell);
    }
    for (const cell of spare) this.source.releaseCell(cell);
    const isNew = new Set<GridCell<Item>>();
    this.cells = columns.map((placed) => {
      const cell = kept.get(placed.column) ?? spare.pop() ?? new GridCell(this);
      if (!kept.delete(placed.column)) isNew.add(cell);
      cell.placed = placed;
      cell.x = leftOf(placed, rtl);
      return cell;
    });
    for (const cell of spare) cell.dispose();
    return isNew;
  }
}
