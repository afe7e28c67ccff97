import { PointerEvent, type KeyboardEvent, type MouseEvent } from '../../display/input-events';
import type { RenderContext } from '../../display/render-context';
import { Point } from '../../geom/point';
import { Interactive } from '../../input/interactive';
import { InteractiveObject } from '../../input/interactive-object';
import { isShortcut } from '../../input/keys';
import type { QuadList } from '../../render/quad-list';
import { GridCell, type CellLook, type CellSource } from './cell-band';
import type { PlacedColumn } from './column-layout';
import type { GridContext } from './grid-context';
import { BandPair } from './grid-row';
import type { GridViewHeaderState } from './grid-view-column';
import { ItemRenderer } from '../lists/item-renderer';
import { DisplayObjectRecycler } from '../lists/recycler';
import { RendererSlot } from '../lists/renderer-pool';
import { announce, DESCRIBE, type Semantics } from '../semantics/semantics';
import { SkinPainter } from '../skins/skin-painter';
import { alongText } from '../base/widget-keys';

/** How far to each side of a column's edge a press resizes it. */
const GRIP = 5;

/** How far a header has to be dragged to begin to move, and how far a key resizes it. */
const DRAG_START = 8;
const KEY_STEP = 10;

/** The row of headers, by which columns are sorted, resized and moved. */
export class GridHeader<Item> extends Interactive implements CellSource<Item> {
  static override readonly retained: boolean = true;

  readonly bands: BandPair<Item> = new BandPair(this, this);
  /** Whether the grid's keys act on it, and not on a row. */
  hasCursor = false;

  readonly #context: GridContext<Item>;
  readonly #quads: QuadList[] = [];
  readonly #grips = new Map<Interactive, PlacedColumn<Item>>();
  readonly #dropLine = new Interactive(0, 0, this);
  #look: CellLook | null = null;
  #scrollX = 0;
  #fullWidth = 0;
  #hovered: GridCell<Item> | null = null;
  #ring = -1;
  #enabled = true;
  #press: { readonly x: number; readonly placed: PlacedColumn<Item> } | null = null;

  readonly #plain = DisplayObjectRecycler.withClass(
    ItemRenderer,
    (renderer, state: GridViewHeaderState<Item>) => {
      const { text, column, sortOrder } = state;
      const { sortableColumns, font, fontSize, cellPadding } = this.#context.grid;
      const accessoryIcon = sortOrder && (sortOrder === 'ascending' ? 'arrowUp' : 'arrowDown');
      const cursor = sortableColumns && column.sortable ? 'pointer' : null;
      Object.assign(renderer, {
        variant: 'header',
        text,
        accessoryIcon,
        cursor,
        font,
        fontSize,
        textAlign: column.textAlign,
      });
      renderer.paddingLeft = renderer.paddingRight = cellPadding;
    },
  );

  constructor(context: GridContext<Item>) {
    super(0, 0);
    this.#context = context;
    this.cursor = null;
    this.#dropLine.mouseEnabled = false;
    this.on('mouseDown', (event) => this.#pressed(event));
    this.on('mouseMove', (event) => this.#moved(event));
    this.on('rollOut', () => this.#hover(null));
    for (const type of ['click', 'doubleClick'] as const) this.on(type, (event) => this.#clicked(event));
  }

  /** Returns the height that it wants. */
  fill(look: CellLook, isStale: boolean, showsRing: boolean): number {
    const { columns, grid } = this.#context;
    const enabled = grid.effectiveEnabled;
    const ring = showsRing && this.hasCursor ? (columns.cursor?.place ?? -1) : -1;
    const change = isStale ? 'item' : ring === this.#ring && enabled === this.#enabled ? 'none' : 'state';
    if (look !== this.#look || isStale || enabled !== this.#enabled) this.invalidate();
    [this.#look, this.#ring, this.#enabled] = [look, ring, enabled];
    this.bands.show(columns, look, change);
    return this.bands.measure();
  }

  /** @param width - That of the rows. It reaches on over the scroll bar, to `fullWidth`. */
  place(scrollX: number, width: number, fullWidth: number, height: number): void {
    const { columns, grid } = this.#context;
    if (width !== this.width || fullWidth !== this.#fullWidth || (scrollX !== this.#scrollX && this.#hovered))
      this.invalidate();
    [this.width, this.height, this.#fullWidth, this.#scrollX] = [width, height, fullWidth, scrollX];
    this.bands.place(columns, scrollX, width, height);
    const wanted =
      grid.resizableColumns && grid.effectiveEnabled ? [...columns.frozen, ...columns.inView] : [];
    const grips = [...this.#grips.keys()];
    for (const placed of wanted) {
      const edge = columns.startOf(placed, scrollX) + placed.width;
      if (
        !placed.column.resizable ||
        edge > width + GRIP ||
        edge < (placed.place < columns.frozen.length ? 0 : columns.frozenWidth + 1)
      )
        continue;
      const grip =
        grips.shift() ?? Object.assign(new Interactive(GRIP * 2, 0, this), { cursor: 'col-resize' });
      Object.assign(grip, { visible: true, height, x: this.#mirrored(edge) - GRIP });
      this.#grips.set(grip, placed);
    }
    for (const grip of grips) grip.visible = false;
  }

  /** Returns whether it has used a key. Arrows that only move the cursor are the grid's. */
  handleKey(event: KeyboardEvent, placed: PlacedColumn<Item>): boolean {
    const { grid, columns } = this.#context;
    const { column } = placed;
    const way = alongText(event.key, grid.direction);
    if (event.key === 'Enter' || event.key === ' ') return event.repeat || this.#sort(placed);
    if (way !== 0 && event.shiftKey && grid.resizableColumns && column.resizable) {
      columns.resize(placed, placed.width + way * KEY_STEP);
      announce(grid, `${column.headerText}: ${column.width} wide`);
      return true;
    }
    const neighbour =
      way !== 0 && isShortcut(event) && grid.reorderableColumns && columns.placed[placed.place + way];
    if (!neighbour) return false;
    columns.cursorColumn = columns.anchorColumn = column;
    columns.collection.move(placed.index, neighbour.index);
    announce(grid, `${column.headerText}: column ${neighbour.place + 1}`);
    return true;
  }

  fillCell(cell: GridCell<Item>): void {
    const { grid, pool } = this.#context;
    const { column, index, place } = cell.placed;
    const [enabled, sortOrder] = [
      grid.effectiveEnabled,
      column === grid.sortedColumn ? grid.sortOrder : null,
    ];
    const state: GridViewHeaderState<Item> = {
      text: column.headerText,
      enabled,
      column,
      columnIndex: index,
      sortOrder,
    };
    const recycler = column.headerRendererRecycler ?? grid.headerRendererRecycler ?? this.#plain;
    [cell.text, cell.hasRing, cell.color] = [state.text, place === this.#ring, grid.theme.tokens.text];
    try {
      (cell.slot ??= new RendererSlot(pool, cell)).show(recycler, state, {
        data: column,
        layoutIndex: index,
        enabled,
      });
    } catch (error) {
      this.#context.report(error, -1, cell.placed);
      this.releaseCell(cell);
    }
  }

  releaseCell({ slot, placed }: GridCell<Item>): void {
    try {
      slot?.release();
    } catch (error) {
      this.#context.report(error, -1, placed);
    }
  }

  describeCell({ text, placed: { column, place } }: GridCell<Item>): Semantics {
    const { sortedColumn, sortOrder, sortableColumns } = this.#context.grid;
    const sort = column === sortedColumn ? sortOrder : sortableColumns && column.sortable ? 'none' : null;
    return { role: 'columnheader', name: text || null, columnIndex: place, sort };
  }

  protected override draw(ctx: RenderContext): void {
    const [look, { height }, { grid, columns }] = [this.#look, this, this.#context];
    if (look === null) return;
    const { pixelArt, borderWidth, border } = look.tokens;
    const painter = SkinPainter.create(ctx, this.#quads, this.width, pixelArt);
    painter.mirrors = look.rtl;
    painter.skin(grid.headerSkin, 0, 0, this.#fullWidth, height, grid.effectiveEnabled ? 'up' : 'disabled');
    const hovered = this.#hovered?.placed;
    if (hovered !== undefined) {
      const start = columns.startOf(hovered, this.#scrollX);
      const x = Math.max(start, hovered.place < columns.frozen.length ? 0 : columns.frozenWidth);
      painter.skin(grid.headerSkin, x, 0, Math.min(start + hovered.width, this.width) - x, height, 'hover');
    }
    painter.box(0, height - borderWidth, this.#fullWidth, borderWidth, { fill: border });
  }

  [DESCRIBE](): Semantics | null {
    return this.#context.columns.placed.length > 0 ? { role: 'row', rowIndex: 0 } : null;
  }

  /** Turns a distance from where lines start into an `x`, and back. */
  #mirrored(x: number): number {
    return this.#look?.rtl ? this.width - x : x;
  }

  #placeOf({ stageX, stageY }: PointerEvent): number {
    return this.#mirrored(this.globalToLocal(new Point(stageX, stageY)).x);
  }

  /** Null also for a control of its own inside a renderer. */
  #cellOf({ target }: MouseEvent): GridCell<Item> | null {
    for (let each = target; each.parent !== null && each !== this; each = each.parent) {
      if (each instanceof GridCell) return each as GridCell<Item>;
      if (each instanceof InteractiveObject && each.tabEnabled && !(each.parent instanceof GridCell))
        return null;
    }
    return null;
  }

  /** A renderer that is no target of its own leaves the press to the header. */
  #cellUnder(event: MouseEvent): GridCell<Item> | null {
    if (!this.#context.grid.effectiveEnabled) return null;
    if (event.target !== this) return this.#cellOf(event);
    const [x, { columns }] = [this.#placeOf(event), this.#context];
    const placed = x + this.#scrollX < columns.totalWidth ? columns.at(x, this.#scrollX) : undefined;
    return this.bands.cells.find((cell) => cell.placed === placed) ?? null;
  }

  #hover(cell: GridCell<Item> | null): void {
    const shown = cell?.placed.column.sortable && this.#context.grid.sortableColumns ? cell : null;
    if (shown !== this.#hovered) this.invalidate();
    this.#hovered = shown;
  }

  #sort({ column }: PlacedColumn<Item>): boolean {
    const { grid } = this.#context;
    if (!grid.sortableColumns || !column.sortable) return false;
    const reversed = grid.sortOrder === 'ascending' ? 'descending' : 'ascending';
    grid.sortBy(column, column === grid.sortedColumn ? reversed : column.defaultSortOrder);
    if (grid.getScene() !== null) announce(grid, `Sorted by ${column.headerText}, ${grid.sortOrder}`);
    return true;
  }

  #clicked(event: MouseEvent): void {
    const [resized, cell] = [this.#grips.get(event.target as Interactive), this.#cellUnder(event)];
    if (resized !== undefined && event.clickCount === 2) this.#context.grid.fitColumn(resized.column);
    else if (cell !== null) this.#sort(cell.placed);
  }

  #pressed(event: MouseEvent): void {
    const { grid, columns } = this.#context;
    const [grip, x, cell] = [event.target as Interactive, this.#placeOf(event), this.#cellUnder(event)];
    const resized = this.#grips.get(grip);
    if ((cell !== null || resized !== undefined) && grid.tabEnabled) grid.focus();
    this.#press = cell !== null && grid.reorderableColumns ? { x, placed: cell.placed } : null;
    // A finger would scroll the grid.
    if (this.#press !== null || resized !== undefined) event.stopPropagation();
    if (resized === undefined) return;
    this.startCapture((next) => {
      const placed = columns.find(resized.column);
      if (next.type === 'mouseMove' && placed)
        columns.resize(placed, resized.width + this.#placeOf(next as MouseEvent) - x);
      if (next.type === 'mouseUp') this.stopCapture();
    });
  }

  #moved(event: MouseEvent): void {
    const press = this.#press;
    this.#hover(event.pointerType === 'touch' ? null : this.#cellUnder(event));
    if (!event.buttonDown) this.#press = null;
    else if (press !== null && Math.abs(this.#placeOf(event) - press.x) > DRAG_START)
      this.#carry(press.placed, event);
  }

  /** A line shows where the column would go, until it is dropped. Escape gives up. */
  #carry({ column }: PlacedColumn<Item>, first: MouseEvent): void {
    const { grid, columns } = this.#context;
    const line = this.addChild(this.#dropLine);
    const follow = (event: PointerEvent): void => {
      const x = this.#placeOf(event);
      if (x < 0 || x > this.width) grid.scrollX += x < 0 ? x : x - this.width;
      const [from, to] = [columns.find(column), columns.at(x, this.#scrollX)];
      if (from === undefined || to === undefined) return;
      const edge = columns.startOf(to, this.#scrollX) + (to.place > from.place ? to.width : 0);
      line.x = Math.max(Math.min(this.#mirrored(edge) - 1, this.width - 2), 0);
      if (event.type === 'mouseUp') columns.collection.move(from.index, to.index);
    };
    this.#press = null;
    this.#hover(null);
    this.preventClick();
    this.startCapture(
      (event) => {
        if (event instanceof PointerEvent && /^mouse(Move|Up)$/.test(event.type)) follow(event);
        if (event.type === 'mouseUp' || (event as KeyboardEvent).key === 'Escape') this.stopCapture();
      },
      () => (line.visible = false),
    );
    Object.assign(line, {
      visible: true,
      width: 2,
      height: grid.height - this.y * 2,
      backgroundColor: grid.theme.tokens.accent,
    });
    follow(first);
  }
}
