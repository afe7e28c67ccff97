/** An upright rectangle, given by its top-left corner and its size. */
export class Rectangle {
  x = 0;
  y = 0;
  width = 0;
  height = 0;

  constructor(x = 0, y = 0, width = 0, height = 0) {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
  }

  get right(): number {
    return this.x + this.width;
  }

  get bottom(): number {
    return this.y + this.height;
  }

  setTo(x: number, y: number, width: number, height: number): this {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    return this;
  }

  copyFrom(source: Rectangle): this {
    return this.setTo(source.x, source.y, source.width, source.height);
  }

  clone(): Rectangle {
    return new Rectangle().copyFrom(this);
  }

  equals(other: Rectangle): boolean {
    return (
      this.x === other.x && this.y === other.y && this.width === other.width && this.height === other.height
    );
  }

  /** Whether it has no area. */
  isEmpty(): boolean {
    return !(this.width > 0 && this.height > 0);
  }

  /** The left and top edges are inside, and the right and bottom edges are not. */
  contains(x: number, y: number): boolean {
    return x >= this.x && x < this.right && y >= this.y && y < this.bottom;
  }

  containsRect(other: Rectangle): boolean {
    return other.x >= this.x && other.y >= this.y && other.right <= this.right && other.bottom <= this.bottom;
  }

  /** Whether the two share some area. Rectangles that only touch do not. */
  intersects(other: Rectangle): boolean {
    return (
      Math.max(this.x, other.x) < Math.min(this.right, other.right) &&
      Math.max(this.y, other.y) < Math.min(this.bottom, other.bottom)
    );
  }

  /** Returns the shared area, or a rectangle of zeros if there is none. */
  intersection(other: Rectangle, out: Rectangle = new Rectangle()): Rectangle {
    if (!this.intersects(other)) return out.setTo(0, 0, 0, 0);
    const x = Math.max(this.x, other.x);
    const y = Math.max(this.y, other.y);
    return out.setTo(x, y, Math.min(this.right, other.right) - x, Math.min(this.bottom, other.bottom) - y);
  }

  /** Returns the smallest rectangle that holds both. An empty rectangle adds nothing. */
  union(other: Rectangle, out: Rectangle = new Rectangle()): Rectangle {
    if (other.isEmpty()) return out.copyFrom(this);
    if (this.isEmpty()) return out.copyFrom(other);
    const x = Math.min(this.x, other.x);
    const y = Math.min(this.y, other.y);
    return out.setTo(x, y, Math.max(this.right, other.right) - x, Math.max(this.bottom, other.bottom) - y);
  }

  /** Moves this rectangle by an amount. */
  offset(dx: number, dy: number): this {
    return this.setTo(this.x + dx, this.y + dy, this.width, this.height);
  }

  /** Grows this rectangle by `dx` on the left and right, and by `dy` at the top and bottom. */
  inflate(dx: number, dy: number): this {
    return this.setTo(this.x - dx, this.y - dy, this.width + 2 * dx, this.height + 2 * dy);
  }

  toString(): string {
    return `Rectangle(${this.x}, ${this.y}, ${this.width}, ${this.height})`;
  }
}
