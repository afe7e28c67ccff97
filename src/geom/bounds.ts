import type { Matrix } from './matrix';
import { Rectangle } from './rectangle';

/**
 * An upright box that grows to hold what is added to it.
 *
 * It starts empty, with its minimums above its maximums, and then reads as (0, 0) with no size.
 * Anything with a NaN or infinite coordinate is left out, so one broken object spoils no others.
 */
export class Bounds {
  xMin = Infinity;
  yMin = Infinity;
  xMax = -Infinity;
  yMax = -Infinity;

  get x(): number {
    return this.isEmpty() ? 0 : this.xMin;
  }

  get y(): number {
    return this.isEmpty() ? 0 : this.yMin;
  }

  get width(): number {
    return this.isEmpty() ? 0 : this.xMax - this.xMin;
  }

  get height(): number {
    return this.isEmpty() ? 0 : this.yMax - this.yMin;
  }

  /** Whether it holds nothing. Bounds around a single point are not empty. */
  isEmpty(): boolean {
    return !(this.xMin <= this.xMax && this.yMin <= this.yMax);
  }

  /** Makes it empty again. */
  clear(): this {
    this.xMin = this.yMin = Infinity;
    this.xMax = this.yMax = -Infinity;
    return this;
  }

  copyFrom(source: Bounds): this {
    this.xMin = source.xMin;
    this.yMin = source.yMin;
    this.xMax = source.xMax;
    this.yMax = source.yMax;
    return this;
  }

  clone(): Bounds {
    return new Bounds().copyFrom(this);
  }

  addPoint(x: number, y: number): this {
    return this.#include(x, y, x, y);
  }

  /** Adds other bounds, or the box around them once `matrix` has transformed them. */
  addBounds({ xMin, yMin, xMax, yMax }: Bounds, matrix?: Matrix): this {
    return xMin <= xMax && yMin <= yMax ? this.#includePlaced(xMin, yMin, xMax, yMax, matrix) : this;
  }

  /** Adds a rectangle, or the box around it once `matrix` has transformed it. */
  addRect(x: number, y: number, width: number, height: number, matrix?: Matrix): this {
    const left = Math.min(x, x + width);
    const right = Math.max(x, x + width);
    const top = Math.min(y, y + height);
    const bottom = Math.max(y, y + height);
    return this.#includePlaced(left, top, right, bottom, matrix);
  }

  /** Keeps only what `other` covers too. If they share no area, it becomes empty. */
  intersect(other: Bounds): this {
    if (!this.intersects(other)) return this.clear();
    this.xMin = Math.max(this.xMin, other.xMin);
    this.yMin = Math.max(this.yMin, other.yMin);
    this.xMax = Math.min(this.xMax, other.xMax);
    this.yMax = Math.min(this.yMax, other.yMax);
    return this;
  }

  /** Moves each side outwards, or with a negative amount inwards. */
  inflate(dx: number, dy: number): this {
    const { xMin, yMin, xMax, yMax } = this;
    this.clear().#include(xMin - dx, yMin - dy, xMax + dx, yMax + dy);
    return this.isEmpty() ? this.clear() : this;
  }

  equals({ xMin, yMin, xMax, yMax }: Bounds): boolean {
    return xMin === this.xMin && yMin === this.yMin && xMax === this.xMax && yMax === this.yMax;
  }

  /** Moves these bounds by an amount. */
  offset(dx: number, dy: number): this {
    const { xMin, yMin, xMax, yMax } = this;
    return this.clear().#include(xMin + dx, yMin + dy, xMax + dx, yMax + dy);
  }

  /** The left and top edges are inside, and the right and bottom edges are not. */
  contains(x: number, y: number): boolean {
    return x >= this.xMin && x < this.xMax && y >= this.yMin && y < this.yMax;
  }

  /** Whether the two share some area. Bounds that only touch do not. */
  intersects(other: Bounds): boolean {
    return (
      Math.max(this.xMin, other.xMin) < Math.min(this.xMax, other.xMax) &&
      Math.max(this.yMin, other.yMin) < Math.min(this.yMax, other.yMax)
    );
  }

  toRectangle(out: Rectangle = new Rectangle()): Rectangle {
    return out.setTo(this.x, this.y, this.width, this.height);
  }

  toString(): string {
    return `Bounds(${this.isEmpty() ? 'empty' : `${this.xMin}, ${this.yMin} to ${this.xMax}, ${this.yMax}`})`;
  }

  #includePlaced(left: number, top: number, right: number, bottom: number, matrix?: Matrix): this {
    if (matrix === undefined) return this.#include(left, top, right, bottom);
    const { a, b, c, d, tx, ty } = matrix;
    return this.#include(
      Math.min(a * left, a * right) + Math.min(c * top, c * bottom) + tx,
      Math.min(b * left, b * right) + Math.min(d * top, d * bottom) + ty,
      Math.max(a * left, a * right) + Math.max(c * top, c * bottom) + tx,
      Math.max(b * left, b * right) + Math.max(d * top, d * bottom) + ty,
    );
  }

  #include(xMin: number, yMin: number, xMax: number, yMax: number): this {
    if (!Number.isFinite(xMax - xMin + (yMax - yMin))) return this;
    if (xMin < this.xMin) this.xMin = xMin;
    if (yMin < this.yMin) this.yMin = yMin;
    if (xMax > this.xMax) this.xMax = xMax;
    if (yMax > this.yMax) this.yMax = yMax;
    return this;
  }
}
