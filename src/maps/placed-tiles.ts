import type { Bounds } from '../geom/bounds';
import type { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';
import { CellBlocks } from './cell-blocks';
import { BAND, scanBox, TileStore, type TileVisitor } from './tile-store';

/**
 * LDtk's tiles: a list in the order that they are drawn, in which several may share a cell or lie off the grid.
 *
 * That order cannot be cut up by place, so they are all at the origin of scan space, whose bands are as large as the layer.
 */
export class PlacedTiles extends TileStore {
  readonly #size: number;
  /** 0 for a tile that has been taken away. */
  readonly #cells: number[] = [];
  readonly #xs: number[] = [];
  readonly #ys: number[] = [];
  readonly #alphas: number[] = [];
  // Each cell's stack is a linked list of indexes, from 1.
  readonly #tops = new CellBlocks();
  readonly #below: number[] = [];
  readonly #bands = new Map([[0, [scanBox(0, 0, 0, 0)]]]);

  /** @param size - Of a cell, in pixels. */
  constructor(extent: Rectangle, size: number) {
    super(extent, false);
    this.#size = size;
  }

  get weight(): number {
    return this.#cells.length;
  }

  get bands(): ReadonlyMap<number, readonly Bounds[]> {
    return this.#bands;
  }

  /** Puts a tile over the others, at a place in pixels. */
  add(cell: number, x: number, y: number, alpha: number): void {
    const size = this.#size;
    const [column, row] = [Math.floor(x / size), Math.floor(y / size)];
    this.note(cell);
    this.overhang = Math.max(
      this.overhang,
      -x,
      -y,
      x - this.extent.width * size,
      y - this.extent.height * size,
    );
    this.#cells.push(cell);
    this.#xs.push(x);
    this.#ys.push(y);
    this.#alphas.push(alpha);
    this.#below.push(this.#tops.get(column, row));
    if (this.extent.contains(column, row)) this.#tops.set(column, row, this.#cells.length);
  }

  toScan(column: number, row: number, out: Point): Point {
    const { width, height } = this.extent;
    return out.setTo(Math.floor(column / (width || 1)) * BAND, Math.floor(row / (height || 1)) * BAND);
  }

  scan({ xMin, yMin, xMax, yMax }: Bounds, visit: TileVisitor): void {
    if (xMin > 0 || yMin > 0 || xMax < 0 || yMax < 0) return;
    for (let index = 0; index < this.#cells.length; index++) this.#visit(index, visit);
  }

  topAt(column: number, row: number): number {
    const top = this.#tops.get(column, row);
    return top === 0 ? 0 : this.#cells[top - 1];
  }

  stackAt(column: number, row: number, visit: TileVisitor): void {
    for (const index of this.#stack(column, row).reverse()) this.#visit(index, visit);
  }

  protected replace(column: number, row: number, cell: number): void {
    const stack = this.#stack(column, row);
    for (const index of stack) this.#cells[index] = 0;
    const [x, y] = [column * this.#size, row * this.#size];
    const lowest = stack.at(-1);
    // The lowest keeps its place in the list, even if empty, so that editing a cell again and again takes no memory.
    if (lowest === undefined) return cell === 0 ? undefined : this.add(cell, x, y, 1);
    [this.#cells[lowest], this.#xs[lowest], this.#ys[lowest], this.#alphas[lowest]] = [cell, x, y, 1];
    this.#tops.set(column, row, lowest + 1);
    if (cell !== 0) this.note(cell);
  }

  #stack(column: number, row: number): number[] {
    const indexes: number[] = [];
    for (let at = this.#tops.get(column, row); at !== 0; at = this.#below[at - 1]) indexes.push(at - 1);
    return indexes;
  }

  #visit(index: number, visit: TileVisitor): void {
    if (this.#cells[index] === 0) return;
    const size = this.#size;
    const [x, y] = [this.#xs[index], this.#ys[index]];
    const [column, row] = [Math.floor(x / size), Math.floor(y / size)];
    visit(this.#cells[index], column, row, x - column * size, y - row * size, this.#alphas[index]);
  }
}
