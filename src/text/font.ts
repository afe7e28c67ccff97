import { describeValue } from '../geom/checks';
import { Watchers } from '../render/watchers';
import type { Glyph, Typeface } from './typeface';

function checkCodePoint(value: number): number {
  if (Number.isInteger(value)) return value;
  throw new TypeError(
    `A code point is a number, such as 'A'.codePointAt(0), but got ${describeValue(value)}.`,
  );
}

/** One weight and slant of a typeface. It is a plain value, which applications can share. Get one from `toFont`. */
export class Font {
  /** @internal Grows when the typeface is replaced. */
  version = 0;
  /** @internal */
  readonly watchers: Watchers<Font> = new Watchers<Font>(this);
  #typeface: Typeface | (() => Typeface);

  private constructor(typeface: Typeface | (() => Typeface)) {
    this.#typeface = typeface;
  }

  /** @internal With a function, the typeface is made on first use. */
  static of(typeface: Typeface | (() => Typeface)): Font {
    return new Font(typeface);
  }

  /** @internal */
  get typeface(): Typeface {
    if (typeof this.#typeface === 'function') this.#typeface = this.#typeface();
    return this.#typeface;
  }

  get name(): string {
    return this.typeface.name;
  }

  /** The size that its measures are given at, and that a Text shows it at by default: a bitmap font's own, or 16. */
  get size(): number {
    return this.typeface.size;
  }

  /** From one baseline to the next. */
  get lineHeight(): number {
    return this.typeface.lineHeight;
  }

  /** From the top of a line to its baseline. */
  get baseline(): number {
    return this.typeface.baseline;
  }

  /** Returns null if the font has no such character. */
  getGlyph(codePoint: number): Glyph | null {
    return this.typeface.getGlyph(checkCodePoint(codePoint));
  }

  /** What is added to the first character's advance when the second follows it. */
  getKerning(first: number, second: number): number {
    return this.typeface.getKerning(checkCodePoint(first), checkCodePoint(second));
  }

  toString(): string {
    return `Font ${JSON.stringify(this.name)}`;
  }

  /** @internal Takes a newer typeface. All text in this font is laid out again. */
  become(typeface: Typeface): void {
    this.#typeface = typeface;
    this.version++;
    this.watchers.notify();
  }
}
