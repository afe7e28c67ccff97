import { Bounds } from '../geom/bounds';
import { Point } from '../geom/point';
import { Rectangle } from '../geom/rectangle';
import { BLOCK_SIDE, CellBlocks } from './cell-blocks';
import type { MapGrid } from './map-grid';
import { GID_MASK } from './map-tileset';
import { BAND, TileStore, type TileVisitor } from './tile-store';

/** Tiled's tiles: at most one in a cell, drawn in the order of the grid. */
export class GridTiles extends TileStore {
  readonly #grid: MapGrid;
  readonly #cells = new CellBlocks();
  /** -1 where the render order runs backwards. */
  readonly #across: number;
  readonly #down: number;
  #bands = new Map<number, Bounds[]>();
  #blocksInBands = 0;

  constructor(grid: MapGrid, extent: Rectangle, grows: boolean) {
    super(extent, grows);
    const order = ['orthogonal', 'oblique'].includes(grid.orientation) ? grid.renderOrder : 'right-down';
    this.#grid = grid;
    this.#across = order.startsWith('left') ? -1 : 1;
    this.#down = order.endsWith('up') ? -1 : 1;
  }

  get weight(): number {
    return this.#cells.blocks.size * BLOCK_SIDE * BLOCK_SIDE;
  }

  get bands(): ReadonlyMap<number, readonly Bounds[]> {
    if (this.#blocksInBands !== this.#cells.blocks.size) this.#listBands();
    return this.#bands;
  }

  /** Takes the cells of a rectangle, in reading order. */
  fill(area: Rectangle, cells: Int32Array): void {
    const { x, y, right, bottom } = area;
    this.#cover(area);
    for (let row = y, at = 0; row < bottom; row++) {
      for (let column = x; column < right; column++) {
        const cell = cells[at++];
        if ((cell & GID_MASK) === 0) continue;
        this.note(cell);
        this.#cells.set(column, row, cell);
      }
    }
  }

  toScan(column: number, row: number, out: Point): Point {
    const grid = this.#grid;
    if (grid.orientation === 'isometric')
      return out.setTo(column - Math.floor((column + row) / 2), column + row);
    if (grid.staggerAxis === 'x') return out.setTo(Math.floor(column / 2), row * 2 + grid.shiftOf(column));
    // Mirroring about -0.5 keeps the edges of blocks on those of bands.
    return out.setTo(this.#across < 0 ? -1 - column : column, this.#down < 0 ? -1 - row : row);
  }

  scan(box: Bounds, visit: TileVisitor): void {
    const parts = this.bands.get(Math.floor(box.yMin / BAND)) ?? [];
    for (let line = box.yMin; line <= box.yMax; line++) {
      let from = box.xMin;
      for (const { xMin, xMax, yMin, yMax } of parts) {
        if (xMin > box.xMax) break;
        if (line < yMin || line > yMax || xMax < from) continue;
        this.#scanLine(line, Math.max(from, xMin), Math.min(xMax, box.xMax), visit);
        from = xMax + 1;
      }
    }
  }

  topAt(column: number, row: number): number {
    return this.#cells.get(column, row);
  }

  stackAt(column: number, row: number, visit: TileVisitor): void {
    const cell = this.#cells.get(column, row);
    if (cell !== 0) visit(cell, column, row, 0, 0, 1);
  }

  protected replace(column: number, row: number, cell: number): void {
    this.#cells.set(column, row, cell);
    if (cell === 0) return;
    this.note(cell);
    this.#cover(new Rectangle(column, row, 1, 1));
  }

  #cover(area: Rectangle): void {
    if (this.grows && !area.isEmpty())
      this.extent.copyFrom(this.extent.isEmpty() ? area : this.extent.union(area));
  }

  #scanLine(line: number, from: number, to: number, visit: TileVisitor): void {
    const grid = this.#grid;
    // The cell at place 0 of the line, and the step to the next.
    let [column, row, columnStep, rowStep] = [
      this.#across < 0 ? -1 : 0,
      this.#down < 0 ? -1 - line : line,
      this.#across,
      0,
    ];
    if (grid.orientation === 'isometric') [column, row, rowStep] = [line >> 1, line - (line >> 1), -1];
    else if (grid.staggerAxis === 'x') [column, row, columnStep] = [grid.shiftOf(line), line >> 1, 2];
    column += from * columnStep;
    row += from * rowStep;
    for (let place = from; place <= to; place++, column += columnStep, row += rowStep) {
      const cell = this.#cells.get(column, row);
      if (cell !== 0) visit(cell, column, row, 0, 0, 1);
    }
  }

  #listBands(): void {
    const bands = new Map<number, Bounds[]>();
    const point = new Point();
    // Of a staggered block, the outermost lines are those of its outer two columns.
    const edges = [0, 1, BLOCK_SIDE - 2, BLOCK_SIDE - 1];
    for (const { column, row } of this.#cells.blocks.values()) {
      const box = new Bounds();
      for (const across of edges) {
        for (const down of [0, BLOCK_SIDE - 1]) {
          const { x, y } = this.toScan(column + across, row + down, point);
          box.addPoint(x, y);
        }
      }
      for (let band = Math.floor(box.yMin / BAND); band * BAND <= box.yMax; band++) {
        if (!bands.has(band)) bands.set(band, []);
        bands.get(band)?.push(box);
      }
    }
    for (const boxes of bands.values()) boxes.sort((a, b) => a.xMin - b.xMin);
    this.#bands = new Map([...bands].sort(([a], [b]) => a - b));
    this.#blocksInBands = this.#cells.blocks.size;
  }
}
