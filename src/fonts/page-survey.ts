import type { Picture } from '../render/picture';
import type { GlyphRecord } from './descriptor';

/** Enough of a font's pixels to tell how it is stored. */
const SAMPLE = 2 ** 20;

/** A lossy page's black is not quite black. */
const DARK = 8;

/**
 * Where a page has its glyphs' coverage.
 *
 * - `rgba`: in alpha, with colours that are kept.
 * - `alpha`: in alpha, over black or repeated in the colours. It is shown white, so that it can be tinted.
 * - `light`: in the colours, on black, with no use of alpha.
 */
export type Coverage = 'rgba' | 'alpha' | 'light';

/** Calls back with the place of each pixel of the first glyphs. What lies between glyphs says nothing. */
export function samplePixels(
  glyphs: Iterable<GlyphRecord>,
  pages: readonly (Picture | null)[],
  visit: (page: Picture, at: number, glyph: GlyphRecord) => void,
): void {
  let count = 0;
  for (const glyph of glyphs) {
    const page = pages[glyph.page];
    if (!page) continue;
    const right = Math.min(glyph.x + glyph.width, page.width);
    const bottom = Math.min(glyph.y + glyph.height, page.height);
    for (let y = Math.max(Math.ceil(glyph.y), 0); y < bottom; y++) {
      for (let x = Math.max(Math.ceil(glyph.x), 0); x < right; x++, count++)
        visit(page, (y * page.width + x) * 4, glyph);
    }
    if (count > SAMPLE) return;
  }
}

/** It goes by the pixels, as most files do not say, and many that do are wrong. */
export function findCoverage(glyphs: Iterable<GlyphRecord>, pages: readonly (Picture | null)[]): Coverage {
  let [leastAlpha, mostAlpha, leastLight, mostLight, mostSeen, mostApart] = [255, 0, 255, 0, 0, 0];
  samplePixels(glyphs, pages, ({ data }, at) => {
    const alpha = data[at + 3];
    const light = Math.max(data[at], data[at + 1], data[at + 2]);
    leastAlpha = Math.min(leastAlpha, alpha);
    mostAlpha = Math.max(mostAlpha, alpha);
    leastLight = Math.min(leastLight, light);
    mostLight = Math.max(mostLight, light);
    if (alpha === 0) return;
    mostSeen = Math.max(mostSeen, (light * alpha) / 255);
    mostApart = Math.max(mostApart, light - alpha, alpha - Math.min(data[at], data[at + 1], data[at + 2]));
  });
  if (mostLight > DARK && (mostAlpha === 0 || (leastAlpha === 255 && leastLight <= DARK))) return 'light';
  return mostSeen <= DARK || mostApart <= 1 ? 'alpha' : 'rgba';
}
