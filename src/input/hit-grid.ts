import { Bounds } from '../geom/bounds';

/** A box that covers more cells than this is tested for every point instead. */
const MAX_CELLS = 16;

/** Finds which of many boxes hold a point. */
export class HitGrid {
  /** Around all of them. Null if any is unbounded. */
  readonly box: Bounds | null;

  /** xMin, yMin, xMax and yMax for each. */
  readonly #boxes: Float64Array;
  readonly #area = new Bounds();
  readonly #side: number;
  /** For each cell, where its items start in `#items`. They ascend. */
  readonly #starts: Int32Array;
  readonly #items: Int32Array;
  readonly #large: number[] = [];

  /** An unbounded box reaches to infinity, and an empty one is inside out. */
  constructor(boxes: Float64Array) {
    this.#boxes = boxes;
    const count = boxes.length / 4;
    let bounded = true;
    for (let at = 0; at < boxes.length; at += 4) {
      if (boxes[at] === -Infinity) bounded = false;
      else this.#area.addPoint(boxes[at], boxes[at + 1]).addPoint(boxes[at + 2], boxes[at + 3]);
    }
    this.box = bounded ? this.#area : null;
    this.#side = this.#chooseSide(count);

    const starts = (this.#starts = new Int32Array(this.#side * this.#side + 1));
    for (let item = 0; item < count; item++)
      if (!this.#forCells(item, (cell) => starts[cell]++)) this.#large.push(item);
    for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
    const items = (this.#items = new Int32Array(starts[starts.length - 1]));
    for (let item = count - 1; item >= 0; item--)
      this.#forCells(item, (cell) => (items[--starts[cell]] = item));
  }

  /** Returns the boxes that hold a point, in ascending order. */
  find(x: number, y: number): number[] {
    const boxes = this.#boxes;
    const holds = (item: number): boolean =>
      x >= boxes[item * 4] &&
      y >= boxes[item * 4 + 1] &&
      x <= boxes[item * 4 + 2] &&
      y <= boxes[item * 4 + 3];
    const found = this.#large.filter(holds);
    const mixed = found.length > 0;
    const cell = this.#row(y) * this.#side + this.#column(x);
    for (let at = this.#starts[cell]; at < this.#starts[cell + 1]; at++)
      if (holds(this.#items[at])) found.push(this.#items[at]);
    return mixed ? found.sort((a, b) => a - b) : found;
  }

  /** About a box to a cell, but with cells no smaller than the average box. */
  #chooseSide(count: number): number {
    const boxes = this.#boxes;
    let shares = 0;
    for (let at = 0; at < boxes.length; at += 4) {
      const share = Math.max(
        (boxes[at + 2] - boxes[at]) / this.#area.width,
        (boxes[at + 3] - boxes[at + 1]) / this.#area.height,
      );
      if (share > 0 && share <= 1) shares += share;
    }
    return Math.max(Math.floor(Math.min(Math.sqrt(count), count / shares)), 1);
  }

  /** Returns false, and visits none, if the box is too large for cells. */
  #forCells(item: number, visit: (cell: number) => void): boolean {
    const boxes = this.#boxes;
    const at = item * 4;
    if (!(boxes[at] <= boxes[at + 2])) return true;
    const left = this.#column(boxes[at]);
    const top = this.#row(boxes[at + 1]);
    const right = this.#column(boxes[at + 2]);
    const bottom = this.#row(boxes[at + 3]);
    if (boxes[at] === -Infinity || (right - left + 1) * (bottom - top + 1) > MAX_CELLS) return false;
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++) visit(row * this.#side + column);
    return true;
  }

  #column(x: number): number {
    return this.#step((x - this.#area.x) / this.#area.width);
  }

  #row(y: number): number {
    return this.#step((y - this.#area.y) / this.#area.height);
  }

  #step(share: number): number {
    return share > 0 ? Math.min(Math.floor(share * this.#side), this.#side - 1) : 0;
  }
}
