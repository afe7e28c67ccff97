import type { Picture } from '../render/picture';
import type { Raster } from '../text/typeface';
import type { Descriptor, GlyphRecord } from './descriptor';
import type { Coverage } from './page-survey';

/** The byte of a pixel that each of BMFont's channel bits means. */
const CHANNELS: Readonly<Partial<Record<number, number>>> = { 1: 2, 2: 1, 4: 0, 8: 3 };

/** Undefined unless the glyph has one channel to itself. */
export function channelOf({ packing }: Descriptor, glyph: GlyphRecord): number | undefined {
  return packing && CHANNELS[glyph.channel];
}

/** Copies a glyph off its page. (`left`, `top`) is its corner, from the pen on the baseline. */
export function cutGlyph(
  font: Descriptor,
  glyph: GlyphRecord,
  page: Picture,
  coverage: Coverage,
  left: number,
  top: number,
): Raster {
  const [x0, y0] = [Math.floor(glyph.x), Math.floor(glyph.y)];
  const [width, height] = [Math.ceil(glyph.x + glyph.width) - x0, Math.ceil(glyph.y + glyph.height) - y0];
  const channel = channelOf(font, glyph) ?? (coverage === 'alpha' ? 3 : null);
  const isOutlined = font.packing === 'outlined' && channelOf(font, glyph) !== undefined;
  const data = new Uint8Array(width * height * 4);
  const pixels = page.data;
  for (let y = Math.max(-y0, 0); y < Math.min(height, page.height - y0); y++) {
    for (let x = Math.max(-x0, 0); x < Math.min(width, page.width - x0); x++) {
      const from = ((y0 + y) * page.width + x0 + x) * 4;
      const to = (y * width + x) * 4;
      if (channel !== null) {
        const value = pixels[from + channel];
        data.fill(isOutlined ? Math.max(value * 2 - 255, 0) : value, to, to + 3);
        data[to + 3] = isOutlined ? Math.min(value * 2, 255) : value;
        continue;
      }
      const alpha = coverage === 'light' ? 255 : pixels[from + 3];
      for (let c = 0; c < 3; c++) data[to + c] = (pixels[from + c] * alpha) / 255 + 0.5;
      data[to + 3] = coverage === 'light' ? Math.max(data[to], data[to + 1], data[to + 2]) : alpha;
    }
  }
  return { width, height, left: Math.round(left + x0 - glyph.x), top: Math.round(top + y0 - glyph.y), data };
}
