import { rasteriseOutline, type Outline } from './outline-raster';
import type { Contour } from './packed-outlines';
import { coversSimply, shapeSimply, type SimpleGlyphs } from './simple-shaper';
import type { Glyph, GlyphSink, Raster, RasterRequest, ShapeRequest, Typeface } from './typeface';
import type { NextNumber } from './unpack';

const SIZE = 16;

/** It has no character from here on. An array that starts this long stays a plain one, which is quicker than a Map. */
const END_OF_SYMBOLS = 0x2800;

/** The font's units to one pixel at that size. */
const UNITS = 256 / SIZE;

interface PackedGlyph {
  readonly advance: number;
  /** The rows of kerning that it has as the first of a pair, and as the second. */
  readonly asFirst: number;
  readonly asSecond: number;
  /** Shared contours, and where they lie. */
  readonly parts: readonly (readonly [Contour, number, number])[];
}

/** The default font's faces: outlines and kerning in a string, with no shaping beyond that. */
export class PackedTypeface implements Typeface, SimpleGlyphs {
  readonly name: string;
  readonly size = SIZE;
  readonly fixed = false;
  readonly fallbackId = null;
  readonly lineHeight: number;
  readonly baseline: number;
  readonly xHeight: number;
  readonly capHeight: number;
  /** By code point. */
  readonly #glyphs = new Array<PackedGlyph | undefined>(END_OF_SYMBOLS);
  readonly #kerning: number[][];

  /**
   * Reads its measures, its glyphs and its table of kerning. A glyph is the step in code point, the advance,
   * its kerning classes and its parts. An accented letter goes by its plain one, and shares contours with it.
   */
  constructor(name: string, next: NextNumber, nextContour: () => Contour) {
    const list = <Item>(length: number, read: () => Item): Item[] => Array.from({ length }, read);
    this.name = name;
    [this.lineHeight, this.baseline, this.xHeight, this.capHeight] = list(4, () => next('metric') / UNITS);
    // With where each was last put, from the middle of the advance.
    const contours: [Contour, number, number][] = [];
    for (let left = next('count'), codePoint = 0; left > 0; left--) {
      codePoint += next('code');
      const [letter, accent = ''] = String.fromCharCode(codePoint).normalize('NFD');
      const plain = this.#glyphs[letter.charCodeAt(0)];
      const advance = next(`advance ${!plain}`) / UNITS + (plain?.advance ?? 0);
      const readPart = (): PackedGlyph['parts'][number] => {
        const isOld = next(`is new ${!plain}`) === 0;
        const part = contours[isOld ? next(`part ${accent}`) : contours.push([nextContour(), 0, 0]) - 1];
        return [
          part[0],
          (part[1] += next(`x ${isOld}`)) + ((advance * UNITS) >> 1),
          (part[2] += next(`y ${isOld}`)),
        ];
      };
      this.#glyphs[codePoint] = {
        advance,
        asFirst: plain?.asFirst ?? next('class'),
        asSecond: plain?.asSecond ?? next('class'),
        parts: [...(plain && next('shares') ? plain.parts : []), ...list(next(`parts ${accent}`), readPart)],
      };
    }
    const [rows, columns] = [next('count'), next('count')];
    let amount = 0;
    this.#kerning = list(rows, () =>
      list(columns, () => (amount = next(`kerning ${Math.sign(amount)}`)) / UNITS),
    );
  }

  advanceOf(id: number): number | undefined {
    return this.#glyphs[id]?.advance;
  }

  getGlyph(codePoint: number): Glyph | null {
    const advance = this.advanceOf(codePoint);
    if (advance === undefined) return null;
    const numbers = this.#outlineOf(codePoint).flat(2);
    const [xs, ys] = [0, 1].map((axis) =>
      numbers.length === 0 ? [0] : numbers.filter((_, i) => i % 2 === axis),
    );
    const [x, top] = [Math.min(...xs), Math.max(...ys)];
    return { advance, x, y: this.baseline - top, width: Math.max(...xs) - x, height: top - Math.min(...ys) };
  }

  getKerning(first: number, second: number): number {
    return this.#kerning[this.#glyphs[first]?.asFirst ?? 0][this.#glyphs[second]?.asSecond ?? 0];
  }

  covers(cluster: string): boolean {
    return coversSimply(this, cluster);
  }

  shape(request: ShapeRequest, sink: GlyphSink): void {
    shapeSimply(this, request, sink);
  }

  rasterise(id: number, request: RasterRequest): Raster | null {
    return rasteriseOutline(this.#outlineOf(id), request, this);
  }

  #outlineOf(id: number): Outline {
    return (this.#glyphs[id]?.parts ?? []).map(([contour, x, y]) =>
      contour.map((step) => step.map((value, i) => (value + (i % 2 === 0 ? x : y)) / UNITS)),
    );
  }
}
