import { rasteriseOutline, type Outline } from './outline-raster';
import { coversSimply, shapeSimply, type SimpleGlyphs } from './simple-shaper';
import type { Glyph, GlyphSink, Raster, RasterRequest, ShapeRequest, Typeface } from './typeface';

const SIZE = 16;

/** The font's units to one pixel at that size. */
const UNITS = 256 / SIZE;

/** Reads the whole numbers that `scripts/default-font.mjs` has written, which also describes their order. */
function numbersOf(text: string): () => number {
  let at = 0;
  return () => {
    let value = 0;
    let digit: number;
    for (; (digit = text.charCodeAt(at++) - 40) >= 64;) value = value * 22 + digit - 64 + 1;
    value = value * 64 + digit;
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  };
}

interface PackedGlyph {
  readonly advance: number;
  /** The rows of kerning that it has as the first of a pair, and as the second. */
  readonly asFirst: number;
  readonly asSecond: number;
  /** Shared contours, and where they lie. */
  readonly parts: readonly (readonly [Outline[number], number, number])[];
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
  readonly #glyphs = new Map<number, PackedGlyph>();
  readonly #kerning: number[][];

  constructor(name: string, data: string) {
    const next = numbersOf(data);
    const length = (): number => next() / UNITS;
    const list = <Item>(read: () => Item): Item[] => Array.from({ length: next() }, read);
    this.name = name;
    [this.lineHeight, this.baseline, this.xHeight, this.capHeight] = list(length);
    const contours = list(() => {
      let [x, y] = [0, 0];
      return list(() => [next() === 1, (x += length()), (y += length())] as const);
    }).map(toSteps);
    let codePoint = 0;
    list(() =>
      this.#glyphs.set((codePoint += next()), {
        advance: length(),
        asFirst: next(),
        asSecond: next(),
        parts: list(() => [contours[next()], length(), length()] as const),
      }),
    );
    this.#kerning = list(() => list(length));
  }

  advanceOf(id: number): number | undefined {
    return this.#glyphs.get(id)?.advance;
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
    return this.#kerning[this.#glyphs.get(first)?.asFirst ?? 0][this.#glyphs.get(second)?.asSecond ?? 0];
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
    return (this.#glyphs.get(id)?.parts ?? []).map(([contour, x, y]) =>
      contour.map((step) => step.map((value, i) => value + (i % 2 === 0 ? x : y))),
    );
  }
}

/** As in TrueType, the curve passes midway between two control points in a row. The first point, at 0, is on it. */
function toSteps(points: readonly (readonly [isControl: boolean, x: number, y: number])[]): number[][] {
  const steps = [[0, 0]];
  points.forEach(([isControl, x, y], i) => {
    const [nextIsControl, nextX, nextY] = points[i + 1] ?? [false, 0, 0];
    if (isControl)
      steps.push(nextIsControl ? [x, y, (x + nextX) / 2, (y + nextY) / 2] : [x, y, nextX, nextY]);
    else if (!points[i - 1]?.[0]) steps.push([x, y]);
  });
  return steps;
}
