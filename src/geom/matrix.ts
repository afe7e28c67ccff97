import { mat2d } from 'gl-matrix';
import { describeValue } from './checks';
import { Point } from './point';
import { Rectangle } from './rectangle';
import { sharedTurn } from './turn';

/** A row or a column of the full 3 × 3 matrix. */
export interface MatrixVector {
  x: number;
  y: number;
  z: number;
}

/** The side of the square that Flash defines its gradients on. */
const GRADIENT_SIZE = 1638.4;

// gl-matrix would allocate 32-bit arrays, so it works on these instead.
const left = /* @__PURE__ */ new Float64Array(6);
const right = /* @__PURE__ */ new Float64Array(6);

function store(out: Float64Array, a: number, b: number, c: number, d: number, tx: number, ty: number): mat2d {
  return mat2d.set(out, a, b, c, d, tx, ty);
}

function storeMatrix(out: Float64Array, { a, b, c, d, tx, ty }: Matrix): mat2d {
  return store(out, a, b, c, d, tx, ty);
}

function tangent(radians: number): number {
  const { sin, cos } = sharedTurn.setRadians(radians);
  return sin / cos;
}

function checkLine(index: number, count: number, what: string): void {
  if (Number.isInteger(index) && index >= 0 && index < count) return;
  throw new RangeError(`Matrix ${what} is ${describeValue(index)}. It must be from 0 to ${count - 1}.`);
}

/**
 * An affine transform, in 64-bit numbers. It takes (x, y) to `(a x + c y + tx, b x + d y + ty)`.
 *
 * `concat`, `translate`, `scale`, `rotate` and `skew` apply after the transform so far, so they
 * change `tx` and `ty` too. Angles are radians. Methods that change the matrix return it.
 */
export class Matrix {
  // A field that starts undefined is not known to V8 as a number, and then each write to it allocates.
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  tx = 0;
  ty = 0;

  constructor(a = 1, b = 0, c = 0, d = 1, tx = 0, ty = 0) {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.tx = tx;
    this.ty = ty;
  }

  setTo(a: number, b: number, c: number, d: number, tx: number, ty: number): this {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.tx = tx;
    this.ty = ty;
    return this;
  }

  copyFrom(source: Matrix): this {
    return this.setTo(source.a, source.b, source.c, source.d, source.tx, source.ty);
  }

  clone(): Matrix {
    return new Matrix().copyFrom(this);
  }

  equals(other: Matrix): boolean {
    return mat2d.exactEquals(storeMatrix(left, this), storeMatrix(right, other));
  }

  identity(): this {
    return this.setTo(1, 0, 0, 1, 0, 0);
  }

  /** Replaces the matrix with a translation. */
  initTranslate(x: number, y: number): this {
    return this.setTo(1, 0, 0, 1, x, y);
  }

  /** Replaces the matrix with a scale. */
  initScale(sx: number, sy: number): this {
    return this.setTo(sx, 0, 0, sy, 0, 0);
  }

  /** Replaces the matrix with a clockwise rotation. */
  initRotate(angle: number): this {
    return this.createBox(1, 1, angle);
  }

  /** Replaces the matrix with a skew: x moves by `tan(sx)` for each unit of y, and y likewise. */
  initSkew(sx: number, sy: number): this {
    return this.setTo(1, tangent(sy), tangent(sx), 1, 0, 0);
  }

  /** Replaces the matrix with one that rotates, then scales, then translates. */
  createBox(scaleX: number, scaleY: number, rotation = 0, tx = 0, ty = 0): this {
    const { cos, sin } = sharedTurn.setRadians(rotation);
    return this.setTo(scaleX * cos, scaleY * sin, 0 - scaleX * sin, scaleY * cos, tx, ty);
  }

  /** Replaces the matrix with one that fits a Flash gradient to a box at (`tx`, `ty`). */
  createGradientBox(width: number, height: number, rotation = 0, tx = 0, ty = 0): this {
    const scaleX = width / GRADIENT_SIZE;
    const scaleY = height / GRADIENT_SIZE;
    return this.createBox(scaleX, scaleY, rotation, tx + width / 2, ty + height / 2);
  }

  /** Applies `other` after this transform. */
  concat(other: Matrix): this {
    return this.multiply(this, other);
  }

  /** Replaces the matrix with `first` followed by `second`. Either may be this matrix. */
  multiply(first: Matrix, second: Matrix): this {
    return this.#load(mat2d.multiply(left, storeMatrix(left, second), storeMatrix(right, first)));
  }

  translate(dx: number, dy: number): this {
    this.tx += dx;
    this.ty += dy;
    return this;
  }

  translateX(dx: number): this {
    return this.translate(dx, 0);
  }

  translateY(dy: number): this {
    return this.translate(0, dy);
  }

  /** Translates before this transform, so along its own axes. */
  prependTranslate(dx: number, dy: number): this {
    return this.translate(this.a * dx + this.c * dy, this.b * dx + this.d * dy);
  }

  prependTranslateX(dx: number): this {
    return this.prependTranslate(dx, 0);
  }

  prependTranslateY(dy: number): this {
    return this.prependTranslate(0, dy);
  }

  scale(sx: number, sy: number): this {
    return this.setTo(this.a * sx, this.b * sy, this.c * sx, this.d * sy, this.tx * sx, this.ty * sy);
  }

  scaleX(sx: number): this {
    return this.scale(sx, 1);
  }

  scaleY(sy: number): this {
    return this.scale(1, sy);
  }

  rotate(angle: number): this {
    const { cos, sin } = sharedTurn.setRadians(angle);
    return this.#append(cos, sin, -sin, cos);
  }

  /** Applies the skew of `initSkew` after this transform. */
  skew(sx: number, sy: number): this {
    return this.#append(1, tangent(sy), tangent(sx), 1);
  }

  skewX(sx: number): this {
    return this.skew(sx, 0);
  }

  skewY(sy: number): this {
    return this.skew(0, sy);
  }

  /** Inverts the matrix. If it has no inverse, `a` to `d` become 0 and the offset is negated. */
  invert(): this {
    return this.inverse(this);
  }

  /** Replaces the matrix with the inverse of `source`, as `invert` gives it. */
  inverse(source: Matrix): this {
    const inverse = mat2d.invert(left, storeMatrix(left, source));
    if (inverse !== null) return this.#load(inverse);
    const fill = Number.isNaN(source.getDeterminant()) ? NaN : 0;
    return this.setTo(fill, fill, fill, fill, 0 - source.tx, 0 - source.ty);
  }

  getDeterminant(): number {
    return this.a * this.d - this.b * this.c;
  }

  /** Returns (`tx`, `ty`). */
  getPosition(out: Point = new Point()): Point {
    return out.setTo(this.tx, this.ty);
  }

  /** Returns the lengths of the two axes. If the matrix mirrors, the more reversed one is negative. */
  getScale(out: Point = new Point()): Point {
    const { a, b, c, d } = this;
    out.setTo(Math.sqrt(a * a + b * b), Math.sqrt(c * c + d * d));
    if (this.getDeterminant() < 0) out[a < d ? 'x' : 'y'] *= -1;
    return out;
  }

  /** Returns the transformed point, and leaves `point` alone unless it is also `out`. */
  transformVector(point: Point, out: Point = new Point()): Point {
    return this.deltaTransformVector(point, out).offset(this.tx, this.ty);
  }

  /** Like `transformVector`, without `tx` and `ty`: for directions and distances. */
  deltaTransformVector({ x, y }: Point, out: Point = new Point()): Point {
    return out.setTo(this.a * x + this.c * y, this.b * x + this.d * y);
  }

  /** Returns the upright box around the transformed rectangle. */
  transformRect({ x, y, width, height }: Rectangle, out: Rectangle = new Rectangle()): Rectangle {
    const { a, b, c, d } = this;
    return out.setTo(
      a * x + c * y + this.tx + Math.min(a * width, 0) + Math.min(c * height, 0),
      b * x + d * y + this.ty + Math.min(b * width, 0) + Math.min(d * height, 0),
      Math.abs(a * width) + Math.abs(c * height),
      Math.abs(b * width) + Math.abs(d * height),
    );
  }

  /** Sets column 0 (`a`, `b`), 1 (`c`, `d`) or 2 (`tx`, `ty`) from `x` and `y`. */
  copyColumnFrom(column: number, { x, y }: Pick<MatrixVector, 'x' | 'y'>): this {
    checkLine(column, 3, 'column');
    storeMatrix(left, this);
    left.set([x, y], column * 2);
    return this.#load(left);
  }

  /** Copies a column to `out`: (`a`, `b`, 0), (`c`, `d`, 0) or (`tx`, `ty`, 1). */
  copyColumnTo(column: number, out: MatrixVector): MatrixVector {
    checkLine(column, 3, 'column');
    storeMatrix(left, this);
    return Object.assign(out, { x: left[column * 2], y: left[column * 2 + 1], z: column === 2 ? 1 : 0 });
  }

  /** Sets row 0 (`a`, `c`, `tx`) or 1 (`b`, `d`, `ty`). The last row cannot change. */
  copyRowFrom(row: number, { x, y, z }: MatrixVector): this {
    checkLine(row, 2, 'row');
    return Object.assign(this, row === 0 ? { a: x, c: y, tx: z } : { b: x, d: y, ty: z });
  }

  /** Copies a row to `out`: (`a`, `c`, `tx`), (`b`, `d`, `ty`) or (0, 0, 1). */
  copyRowTo(row: number, out: MatrixVector): MatrixVector {
    checkLine(row, 3, 'row');
    if (row === 2) return Object.assign(out, { x: 0, y: 0, z: 1 });
    storeMatrix(left, this);
    return Object.assign(out, { x: left[row], y: left[row + 2], z: left[row + 4] });
  }

  toString(): string {
    return `Matrix(${this.a}, ${this.b}, ${this.c}, ${this.d}, ${this.tx}, ${this.ty})`;
  }

  #append(a: number, b: number, c: number, d: number): this {
    return this.#load(mat2d.multiply(left, store(left, a, b, c, d, 0, 0), storeMatrix(right, this)));
  }

  #load(m: mat2d): this {
    // Adding zero turns -0 into 0, which users' equality assertions would tell apart.
    return this.setTo(m[0] + 0, m[1] + 0, m[2] + 0, m[3] + 0, m[4] + 0, m[5] + 0);
  }
}
