/** A position or a direction in two dimensions. */
export class Point {
  x = 0;
  y = 0;

  constructor(x = 0, y = 0) {
    this.x = x;
    this.y = y;
  }

  /** The distance from (0, 0). */
  get length(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y);
  }

  setTo(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  copyFrom(source: Point): this {
    return this.setTo(source.x, source.y);
  }

  clone(): Point {
    return new Point(this.x, this.y);
  }

  equals(other: Point): boolean {
    return this.x === other.x && this.y === other.y;
  }

  /** Returns the sum, and leaves this point alone unless it is also `out`. */
  add(other: Point, out: Point = new Point()): Point {
    return out.setTo(this.x + other.x, this.y + other.y);
  }

  /** Returns the difference, and leaves this point alone unless it is also `out`. */
  subtract(other: Point, out: Point = new Point()): Point {
    return out.setTo(this.x - other.x, this.y - other.y);
  }

  dot(other: Point): number {
    return this.x * other.x + this.y * other.y;
  }

  distanceTo(other: Point): number {
    const dx = other.x - this.x;
    const dy = other.y - this.y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Moves this point by an amount. */
  offset(dx: number, dy: number): this {
    return this.setTo(this.x + dx, this.y + dy);
  }

  /** Scales this point to a length. (0, 0) has no direction and stays as it is. */
  normalize(length = 1): this {
    const current = this.length;
    return current === 0 ? this : this.setTo((this.x * length) / current, (this.y * length) / current);
  }

  toString(): string {
    return `Point(${this.x}, ${this.y})`;
  }
}
