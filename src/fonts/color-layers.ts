import type { Raster } from '../text/typeface';

export interface ColorLayer {
  readonly coverage: Raster;
  /** Straight red, green, blue and alpha, from 0 to 255. */
  readonly color: readonly number[];
}

/** Paints the layers of a colour glyph, the first at the bottom. */
export function paintLayers(layers: readonly ColorLayer[]): Raster | null {
  if (layers.length === 0) return null;
  const boxes = layers.map(({ coverage }) => coverage);
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const width = Math.max(...boxes.map((box) => box.left + box.width)) - left;
  const height = Math.max(...boxes.map((box) => box.top + box.height)) - top;
  if (Math.max(width, height) > 2048) return null;
  const data = new Uint8Array(width * height * 4);
  for (const { coverage, color } of layers) {
    for (let y = 0; y < coverage.height; y++) {
      let at = ((y + coverage.top - top) * width + coverage.left - left) * 4;
      for (let x = 0; x < coverage.width; x++, at += 4) {
        const share = (coverage.data[(y * coverage.width + x) * 4] * color[3]) / (255 * 255);
        for (let c = 0; share > 0 && c < 4; c++)
          data[at + c] = data[at + c] * (1 - share) + (c === 3 ? 255 : color[c]) * share + 0.5;
      }
    }
  }
  return { width, height, left, top, data, keepsColor: true };
}
