import { clamp01 } from '../geom/scalar';
import type { Picture } from '../render/picture';
import type { Raster, RasterRequest } from '../text/typeface';
import { median, type Descriptor, type DistanceField, type GlyphRecord } from './descriptor';
import { channelOf } from './glyph-pictures';
import { samplePixels, type Coverage } from './page-survey';

/** No true glyph is larger, in pixels a side. */
const MAX_SIDE = 2048;

/** The most samples across one pixel of a glyph that is shown smaller than it is stored. */
const MAX_SAMPLES = 8;

/** As for outlines: it gives back what blending on encoded values takes from thin strokes. */
const CONTRAST = 0.2;

const middleOf = (a: number, b: number, c: number): number =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

/** Turns a distance field into coverage, at the scale that it is shown at. */
export class FieldPictures {
  readonly #font: Descriptor;
  readonly #isMulti: boolean;
  /** Which byte has the distance, for a field of one channel. */
  readonly #channel: number;
  /** From 0 to 255. */
  readonly #edge: number;
  readonly #range: number;
  /** -1 if values fall towards the inside, as early msdfgen's do. */
  readonly #sign: number;

  constructor(
    font: Descriptor,
    field: DistanceField,
    pages: readonly (Picture | null)[],
    coverage: Coverage,
  ) {
    this.#font = font;
    this.#isMulti = field.type === 'msdf';
    this.#channel = coverage === 'light' || isOpaque(font, pages) ? 0 : 3;
    this.#edge = field.edge * 255;
    this.#range = field.range ?? this.#measureRange(pages);
    this.#sign = this.#isInverted(pages) ? -1 : 1;
  }

  /** (`left`, `top`) is the glyph's corner, from the pen on the baseline. */
  draw(
    glyph: GlyphRecord,
    page: Picture,
    left: number,
    top: number,
    { scale, shift }: RasterRequest,
  ): Raster | null {
    const [x0, y0] = [left * scale + shift, top * scale];
    const box = { left: Math.floor(x0), top: Math.floor(y0) };
    const width = Math.ceil(x0 + glyph.width * scale) - box.left;
    const height = Math.ceil(y0 + glyph.height * scale) - box.top;
    if (Math.max(width, height) > MAX_SIDE) return null;
    const samples = Math.min(Math.ceil(1.5 / scale), MAX_SAMPLES);
    // The ramp is one sample wide, but has to end within the field's range.
    const least = 0.625 / Math.min(this.#edge, 255 - this.#edge);
    const gain = this.#sign * Math.max((this.#range * scale * samples) / 255, least);
    const columns = tapsAlong(
      width * samples,
      box.left - x0,
      samples,
      scale,
      glyph.x,
      glyph.width,
      page.width,
      4,
    );
    const rows = tapsAlong(
      height * samples,
      box.top - y0,
      samples,
      scale,
      glyph.y,
      glyph.height,
      page.height,
      page.width * 4,
    );
    const [pixels, edge, isMulti] = [page.data, this.#edge, this.#isMulti];
    const channel = channelOf(this.#font, glyph) ?? this.#channel;
    const blend = (column: Tap, row: Tap, c: number): number => {
      const above = pixels[row.near + column.near + c];
      const below = pixels[row.far + column.near + c];
      const upper = above + (pixels[row.near + column.far + c] - above) * column.share;
      return upper + (below + (pixels[row.far + column.far + c] - below) * column.share - upper) * row.share;
    };
    const sums = new Float32Array(width * height);
    for (const row of rows) {
      for (const column of columns) {
        const value = isMulti
          ? middleOf(blend(column, row, 0), blend(column, row, 1), blend(column, row, 2))
          : blend(column, row, channel);
        sums[row.pixel * width + column.pixel] += clamp01((value - edge) * gain + 0.5);
      }
    }
    const texels = new Uint32Array(sums.length);
    for (let i = 0; i < sums.length; i++) {
      const cover = sums[i] / (samples * samples);
      texels[i] = Math.round((255 * cover * (1 + CONTRAST)) / (1 + CONTRAST * cover)) * 0x01010101;
    }
    return { width, height, ...box, data: new Uint8Array(texels.buffer) };
  }

  #valueAt(data: Picture['data'], at: number, glyph: GlyphRecord): number {
    if (this.#isMulti) return middleOf(data[at], data[at + 1], data[at + 2]);
    return data[at + (channelOf(this.#font, glyph) ?? this.#channel)];
  }

  /** The corner of a glyph's picture lies outside the glyph. */
  #isInverted(pages: readonly (Picture | null)[]): boolean {
    let votes = 0;
    for (const glyph of this.#font.glyphs.values()) {
      const page = pages[glyph.page];
      if (page === null || glyph.width * glyph.height === 0) continue;
      const at = (Math.floor(glyph.y) * page.width + Math.floor(glyph.x)) * 4;
      votes += this.#valueAt(page.data, at, glyph) > this.#edge ? 1 : -1;
    }
    return votes > 0;
  }

  /** Finds the range from how steep the field is at the glyphs' edges. */
  #measureRange(pages: readonly (Picture | null)[]): number {
    const slopes: number[] = [];
    samplePixels(this.#font.glyphs.values(), pages, ({ data, width }, at, glyph) => {
      const valueAt = (place: number): number => this.#valueAt(data, place, glyph);
      const [here, right] = [valueAt(at), valueAt(at + 4)];
      if (here < this.#edge === right < this.#edge) return;
      const down = (valueAt(at + width * 4) - valueAt(at - width * 4)) / 2;
      const slope = Math.sqrt((right - here) * (right - here) + down * down);
      if (slope > 0) slopes.push(slope);
    });
    return 255 / (median(slopes) ?? 255);
  }
}

function isOpaque(font: Descriptor, pages: readonly (Picture | null)[]): boolean {
  let least = 255;
  samplePixels(font.glyphs.values(), pages, ({ data }, at) => (least = Math.min(least, data[at + 3])));
  return least === 255;
}

/** Where one row or column of samples reads the page. */
interface Tap {
  /** The row or column of the picture that it adds to. */
  readonly pixel: number;
  /** Offsets in the page's bytes, and how much of the far one is taken. */
  readonly near: number;
  readonly far: number;
  readonly share: number;
}

/**
 * Returns the samples that fall inside a glyph. None reads a texel of its neighbours.
 *
 * @param lead - From the glyph's edge to the picture's, in the picture's pixels.
 */
function tapsAlong(
  count: number,
  lead: number,
  samples: number,
  scale: number,
  start: number,
  length: number,
  pageLength: number,
  stride: number,
): Tap[] {
  const first = Math.max(Math.floor(start), 0);
  const last = Math.min(Math.ceil(start + length), pageLength) - 1;
  const taps: Tap[] = [];
  for (let i = 0; i < count && first <= last; i++) {
    const within = (lead + (i + 0.5) / samples) / scale;
    if (within < 0 || within > length) continue;
    // In the outer half of the last texel the slope goes on, or an edge that lies there would be a band of grey.
    const place = start + within - 0.5;
    const near = Math.max(Math.min(Math.floor(place), last - 1), first);
    const far = Math.min(near + 1, last);
    taps.push({
      pixel: Math.floor(i / samples),
      near: near * stride,
      far: far * stride,
      share: Math.min(Math.max(place - near, -0.5), 1.5),
    });
  }
  return taps;
}
