import { checkFinite, checkRgb } from './checks';
import { toByte } from './scalar';

/** Whoever owns a Color, and must know when it is edited in place. */
export interface ColorOwner {
  colorChanged(): void;
}

/**
 * Red, green, blue and alpha, each normally 0..1. Alpha is straight, not premultiplied.
 *
 * A property that takes a Color copies it. The Color that such a property gives back is live:
 * `bitmap.color.g = 0.5` shows on the next frame.
 */
export class Color {
  // Not #private, so that test frameworks can compare and print colours.
  private red = 1;
  private green = 1;
  private blue = 1;
  private alpha = 1;
  #owner: ColorOwner | null = null;

  /** The default is opaque white. */
  constructor(r = 1, g = 1, b = 1, a = 1) {
    this.set(r, g, b, a);
  }

  /** Makes a Color from `0xRRGGBB`. */
  static fromHex(rgb: number, alpha = 1): Color {
    return new Color().setHex(rgb, alpha);
  }

  /** @internal */
  static ownedBy(owner: ColorOwner, value: Color | number): Color {
    const color = new Color().copyFrom(value);
    color.#owner = owner;
    return color;
  }

  get r(): number {
    return this.red;
  }

  set r(value: number) {
    this.set(value, this.green, this.blue, this.alpha);
  }

  get g(): number {
    return this.green;
  }

  set g(value: number) {
    this.set(this.red, value, this.blue, this.alpha);
  }

  get b(): number {
    return this.blue;
  }

  set b(value: number) {
    this.set(this.red, this.green, value, this.alpha);
  }

  get a(): number {
    return this.alpha;
  }

  set a(value: number) {
    this.set(this.red, this.green, this.blue, value);
  }

  set(r: number, g: number, b: number, a = 1): this {
    if (r === this.red && g === this.green && b === this.blue && a === this.alpha) return this;
    checkFinite(r, 'Color.r');
    checkFinite(g, 'Color.g');
    checkFinite(b, 'Color.b');
    this.alpha = checkFinite(a, 'Color.a');
    this.red = r;
    this.green = g;
    this.blue = b;
    this.#owner?.colorChanged();
    return this;
  }

  /** Sets the colour from `0xRRGGBB`. */
  setHex(rgb: number, alpha = 1): this {
    checkRgb(rgb, 'The colour');
    return this.set((rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255, alpha);
  }

  /** Copies a Color, or an opaque `0xRRGGBB`. */
  copyFrom(source: Color | number): this {
    return source instanceof Color ? this.set(source.r, source.g, source.b, source.a) : this.setHex(source);
  }

  /** Returns `0xRRGGBB`, with each channel limited to 0..1 first. */
  toHex(): number {
    return (toByte(this.red) << 16) | (toByte(this.green) << 8) | toByte(this.blue);
  }

  clone(): Color {
    return new Color().copyFrom(this);
  }

  equals(other: Color): boolean {
    return this.r === other.r && this.g === other.g && this.b === other.b && this.a === other.a;
  }

  toJSON(): { r: number; g: number; b: number; a: number } {
    return { r: this.r, g: this.g, b: this.b, a: this.a };
  }

  toString(): string {
    return `Color(${this.r}, ${this.g}, ${this.b}, ${this.a})`;
  }
}
