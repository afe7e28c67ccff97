import { rasteriseOutline, type Outline } from './outline-raster';
import { coversSimply, shapeSimply, type SimpleGlyphs } from './simple-shaper';
import type { Glyph, GlyphSink, Raster, RasterRequest, ShapeRequest, Typeface } from './typeface';

const SIZE = 16;

/** The font's units to one pixel at that size. */
const UNITS = 256 / SIZE;

/** The kind of a straight step. A curve's is how it starts times 3, plus how it ends: along x, along y, or freely. */
const LINE = 9;
const FREE = 2;

type Contour = Outline[number];

/** A number of steps, and for each its kind, its span, and for a curve its two handles. */
function readContour(next: (kind: string) => number): Contour {
  const steps = [[0, 0]];
  for (let left = next('steps'), kind = 0, x = 0, y = 0; left > 0; left--) {
    kind = next(`after ${kind}`);
    const dx = next(kind === LINE ? 'line x' : 'span');
    const dy = next(kind === LINE ? `line y ${Number(dx === 0)}` : 'span');
    // One along an axis is in sixteenths of the span.
    const handle = (end: number, fromX: number, fromY: number, sign: number): number[] => {
      const share = end === FREE ? 0 : next('share') / 16;
      const [across, down] =
        end === FREE ? [next('handle'), next('handle')] : [dx * share * (1 - end), dy * share * end];
      return [fromX + sign * across, fromY + sign * down];
    };
    const handles =
      kind === LINE
        ? []
        : [...handle(Math.floor(kind / 3), x, y, 1), ...handle(kind % 3, x + dx, y + dy, -1)];
    steps.push([...handles, (x += dx), (y += dy)]);
  }
  return steps;
}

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
  readonly #glyphs = new Map<number, PackedGlyph>();
  readonly #kerning: number[][];

  /**
   * Reads its measures, its glyphs and its table of kerning. A glyph is the step in code point, the advance,
   * its kerning classes and its parts. An accented letter goes by its plain one, and shares contours with it.
   */
  constructor(name: string, next: (kind: string) => number) {
    const list = <Item>(length: number, read: () => Item): Item[] => Array.from({ length }, read);
    this.name = name;
    [this.lineHeight, this.baseline, this.xHeight, this.capHeight] = list(4, () => next('metric') / UNITS);
    // With where each was last put.
    const contours: [Contour, number, number][] = [];
    for (let left = next('count'), codePoint = 0; left > 0; left--) {
      codePoint += next('code');
      const plain = this.#glyphs.get(String.fromCharCode(codePoint).normalize('NFD').charCodeAt(0));
      const isAccented = plain !== undefined;
      this.#glyphs.set(codePoint, {
        advance: next(`advance ${isAccented}`) / UNITS + (plain?.advance ?? 0),
        asFirst: plain?.asFirst ?? next('class'),
        asSecond: plain?.asSecond ?? next('class'),
        parts: list(next('parts'), () => {
          const number = next(`part ${isAccented}`);
          const part = contours[(number || contours.push([readContour(next), 0, 0])) - 1];
          return [
            part[0],
            (part[1] += next(`place ${number === 0}`)),
            (part[2] += next(`place ${number === 0}`)),
          ] as const;
        }),
      });
    }
    const [rows, columns] = [next('count'), next('count')];
    this.#kerning = list(rows, () => list(columns, () => next('kerning') / UNITS));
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
      contour.map((step) => step.map((value, i) => (value + (i % 2 === 0 ? x : y)) / UNITS)),
    );
  }
}
