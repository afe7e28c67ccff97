import { Bounds } from '../geom/bounds';
import { checkFinite } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';

/** How the cells of a map lie in the plane. `staggered` is isometric in zigzag rows. */
export type MapOrientation = 'orthogonal' | 'isometric' | 'staggered' | 'hexagonal' | 'oblique';

/** @internal */
export type GridSettings = Pick<MapGrid, 'cellWidth' | 'cellHeight'> &
  Partial<Pick<MapGrid, 'orientation' | 'renderOrder' | 'staggerAxis' | 'staggerIndex'>> &
  Partial<Pick<MapGrid, 'hexSide' | 'skewX' | 'skewY'>> & {
    /** An isometric map is moved right until this many rows fit. */
    readonly rows?: number;
  };

/** Converts between cells and the pixels of a layer. */
export class MapGrid {
  readonly orientation: MapOrientation;
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** The order in which the cells of an orthogonal or oblique map are drawn. */
  readonly renderOrder: 'right-down' | 'right-up' | 'left-down' | 'left-up';
  /** With `y` every other row is shifted, and with `x` every other column. Null unless it is staggered or hexagonal. */
  readonly staggerAxis: 'x' | 'y' | null;
  /** Which of them are shifted. */
  readonly staggerIndex: 'odd' | 'even' | null;
  /** The length of a hexagon's sides that run along the stagger axis. */
  readonly hexSide: number;
  /** How far each row of an oblique map is right of the one before. */
  readonly skewX: number;
  /** How far each column of an oblique map is below the one before. */
  readonly skewY: number;
  /** From the coordinates that the editor shows for objects to pixels. Only isometric and oblique maps need it. */
  readonly projection: Matrix = new Matrix();
  /** @internal The box that a cell's tile stands in. Tiled rounds a staggered one down, so that its halves are whole. */
  readonly boxWidth: number;
  /** @internal */
  readonly boxHeight: number;

  /** From the corners of cells to pixels, unless it is staggered. */
  readonly #toPixels = new Matrix();
  // For a staggered grid: half a cell across the axis, and along it the depth of a cell's tip and the step.
  readonly #half: number;
  readonly #tip: number;
  readonly #step: number;

  /** @internal */
  constructor(settings: GridSettings) {
    const { orientation = 'orthogonal', cellWidth: width, cellHeight: height, rows = 0 } = settings;
    const staggers = orientation === 'staggered' || orientation === 'hexagonal';
    this.orientation = orientation;
    this.cellWidth = this.boxWidth = width;
    this.cellHeight = this.boxHeight = height;
    this.renderOrder = settings.renderOrder ?? 'right-down';
    this.staggerAxis = staggers ? (settings.staggerAxis ?? 'y') : null;
    this.staggerIndex = staggers ? (settings.staggerIndex ?? 'odd') : null;
    this.hexSide = orientation === 'hexagonal' ? (settings.hexSide ?? 0) : 0;
    this.skewX = orientation === 'oblique' ? (settings.skewX ?? 0) : 0;
    this.skewY = orientation === 'oblique' ? (settings.skewY ?? 0) : 0;

    const [across, along] = this.staggerAxis === 'x' ? [height, width] : [width, height];
    this.#half = Math.max(1, Math.trunc(across / 2));
    this.#tip = Math.trunc((along - this.hexSide) / 2);
    this.#step = Math.max(1, this.#tip + this.hexSide);
    if (staggers) {
      const box = [this.#half * 2, this.#step + this.#tip];
      [this.boxWidth, this.boxHeight] = this.staggerAxis === 'x' ? box.reverse() : box;
    } else if (orientation === 'isometric') {
      const left = Math.floor((rows * width) / 2);
      this.#toPixels.setTo(width / 2, height / 2, -width / 2, height / 2, left, 0);
      this.projection.setTo(width / 2 / height, 0.5, -width / 2 / height, 0.5, left, 0);
    } else {
      this.#toPixels.setTo(width, this.skewY, this.skewX, height, 0, 0);
      this.projection.setTo(1, this.skewY / width, this.skewX / height, 1, 0, 0);
    }
  }

  /** Returns the middle of a cell. */
  cellToPixel(column: number, row: number, out: Point = new Point()): Point {
    checkFinite(column, 'The column');
    checkFinite(row, 'The row');
    if (this.staggerAxis === null)
      return this.#toPixels.transformVector(out.setTo(column + 0.5, row + 0.5), out);
    return out.setTo(this.boxX(column, row) + this.boxWidth / 2, this.boxY(column, row) + this.boxHeight / 2);
  }

  /** Returns the column and the row of the cell that holds a point, as `x` and `y`. It may be outside the map. */
  pixelToCell(x: number, y: number, out: Point = new Point()): Point {
    checkFinite(x, 'x');
    checkFinite(y, 'y');
    if (this.staggerAxis === 'y') return this.#findStaggered(x, y, out);
    if (this.staggerAxis === 'x') return this.#findStaggered(y, x, out).setTo(out.y, out.x);
    // Dividing last keeps a point on a cell's edge exact.
    const { a, b, c, d, tx } = this.#toPixels;
    const area = a * d - b * c;
    return out.setTo(
      Math.floor((d * (x - tx) - c * y) / area) + 0,
      Math.floor((a * y - b * (x - tx)) / area) + 0,
    );
  }

  /** @internal 1 if a row or column along the stagger axis is shifted, and otherwise 0. */
  shiftOf(line: number): number {
    return (line & 1) ^ (this.staggerIndex === 'even' ? 1 : 0);
  }

  /** @internal The left edge of a cell's box. It is whole even where half an isometric cell is not. */
  boxX(column: number, row: number): number {
    if (this.staggerAxis === 'x') return column * this.#step;
    if (this.staggerAxis === 'y') return (column * 2 + this.shiftOf(row)) * this.#half;
    const { a, c, tx } = this.#toPixels;
    return Math.floor(a * column + c * (row + 1) + tx);
  }

  /** @internal The top edge of a cell's box. */
  boxY(column: number, row: number): number {
    if (this.staggerAxis === 'y') return row * this.#step;
    if (this.staggerAxis === 'x') return (row * 2 + this.shiftOf(column)) * this.#half;
    const { b, d } = this.#toPixels;
    return Math.floor(b * column + d * row);
  }

  /** @internal Returns the pixels that a rectangle of cells covers. */
  measure({ x, y, width, height }: Rectangle): Bounds {
    const box = new Bounds();
    if (width === 0 || height === 0) return box;
    if (this.staggerAxis === null) return box.addRect(x, y, width, height, this.#toPixels);
    const ends = (first: number, count: number): number[] =>
      [0, 1, count - 2, count - 1].filter((step) => step >= 0 && step < count).map((step) => first + step);
    for (const row of ends(y, height)) {
      for (const column of ends(x, width))
        box.addRect(this.boxX(column, row), this.boxY(column, row), this.boxWidth, this.boxHeight);
    }
    return box;
  }

  #findStaggered(across: number, along: number, out: Point): Point {
    const half = this.#half;
    const cellIn = (line: number): number => Math.floor((across / half - this.shiftOf(line)) / 2) + 0;
    let line = Math.floor(along / this.#step) + 0;
    const offCentre = Math.abs(across - (cellIn(line) * 2 + this.shiftOf(line) + 1) * half);
    // Beside a cell's tip are the cells of the line before.
    if ((along - line * this.#step) * half < offCentre * this.#tip) line--;
    return out.setTo(cellIn(line), line);
  }
}
