import type { Picture } from '../render/picture';
import { coversSimply, shapeSimply, type SimpleGlyphs } from '../text/simple-shaper';
import type { Glyph, GlyphSink, Raster, RasterRequest, ShapeRequest, Typeface } from '../text/typeface';
import { FALLBACK_ID, pairKey, type Descriptor } from './descriptor';
import { FieldPictures } from './field-pictures';
import { cutGlyph } from './glyph-pictures';
import { findCoverage, type Coverage } from './page-survey';

/** A font whose glyphs are pictures on pages: of coverage, of colours, or of distances. */
export class BitmapTypeface implements Typeface, SimpleGlyphs {
  readonly name: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly baseline: number;
  readonly fixed: boolean;
  readonly fallbackId: number | null;

  readonly #font: Descriptor;
  readonly #pages: readonly (Picture | null)[];
  readonly #coverage: Coverage;
  readonly #field: FieldPictures | null;
  /** The first characters of kerning pairs. A pair's key is too large a number to look up quickly. */
  readonly #kerned: ReadonlySet<number>;

  constructor(font: Descriptor, pages: readonly (Picture | null)[]) {
    this.name = font.name;
    this.size = font.size;
    this.lineHeight = font.lineHeight;
    this.baseline = font.baseline;
    this.fixed = font.field === null;
    // Hiero keeps its box at 0.
    this.fallbackId = font.glyphs.has(FALLBACK_ID) ? FALLBACK_ID : font.glyphs.get(0)?.width ? 0 : null;
    this.#font = font;
    this.#pages = pages;
    this.#coverage = findCoverage(font.glyphs.values(), pages);
    this.#field = font.field && new FieldPictures(font, font.field, pages, this.#coverage);
    this.#kerned = new Set(Array.from(font.kerning.keys(), (key) => Math.floor(key / pairKey(1, 0))));
  }

  advanceOf(id: number): number | undefined {
    return this.#font.glyphs.get(id)?.advance;
  }

  getGlyph(codePoint: number): Glyph | null {
    const glyph = this.#font.glyphs.get(codePoint === -1 ? FALLBACK_ID : codePoint);
    if (glyph === undefined) return null;
    const { advance, offsetX: x, offsetY: y, width, height } = glyph;
    return { advance, x, y, width, height };
  }

  getKerning(first: number, second: number): number {
    return this.#kerned.has(first) ? (this.#font.kerning.get(pairKey(first, second)) ?? 0) : 0;
  }

  covers(cluster: string): boolean {
    return coversSimply(this, cluster);
  }

  shape(request: ShapeRequest, sink: GlyphSink): void {
    shapeSimply(this, request, sink);
  }

  rasterise(id: number, request: RasterRequest): Raster | null {
    const font = this.#font;
    const glyph = font.glyphs.get(id);
    const page = glyph && this.#pages[glyph.page];
    if (!page || glyph.width * glyph.height === 0) return null;
    const left = glyph.offsetX + (font.shift?.x ?? 0);
    const top = glyph.offsetY + (font.shift?.y ?? 0) - font.baseline;
    if (this.#field !== null) return this.#field.draw(glyph, page, left, top, request);
    return cutGlyph(font, glyph, page, this.#coverage, left, top);
  }
}
