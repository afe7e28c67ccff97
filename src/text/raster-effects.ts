import { rasteriseOutline } from './outline-raster';
import { MISSING_ADVANCE, type Raster, type RasterRequest } from './typeface';

/** How far an imitated italic leans for each pixel of height. */
const SLANT = 0.2;

/** How much wider an imitated bold makes strokes, in a typeface's own pixels. A bitmap font's stay whole. */
export function boldExtra({ size, fixed }: { size: number; fixed: boolean }): number {
  return fixed ? Math.max(Math.round(size / 24), 1) : size / 24;
}

/** The hollow box for a character that no font has. */
export function rasteriseBox(size: number, request: RasterRequest): Raster | null {
  const ring = (inset: number): number[][] => {
    const [left, right, bottom, top] = [0.09 + inset, MISSING_ADVANCE - 0.09 - inset, inset, 0.72 - inset];
    return [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ].map(([x, y]) => [x * size, y * size]);
  };
  return rasteriseOutline([ring(0), ring(0.065).reverse()], request);
}

/** Makes a wider picture, each of whose bytes comes from `read(x, y)`, which blends between the old one's. */
function remap(
  raster: Raster,
  before: number,
  after: number,
  paint: (read: (x: number) => number, x: number, y: number) => number,
): Raster {
  const { height, data: old } = raster;
  const width = raster.width + before + after;
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let channel = 0; channel < 4; channel++) {
      const at = (x: number): number =>
        x >= 0 && x < raster.width ? old[(y * raster.width + x) * 4 + channel] : 0;
      const read = (x: number): number => {
        const whole = Math.floor(x);
        return at(whole) + (at(whole + 1) - at(whole)) * (x - whole);
      };
      for (let x = 0; x < width; x++) data[(y * width + x) * 4 + channel] = paint(read, x - before, y) + 0.5;
    }
  }
  return { ...raster, width, left: raster.left - before, data };
}

/** Smears it to the right. */
export function embolden(raster: Raster, extra: number): Raster {
  return remap(raster, 0, Math.ceil(extra), (read, x) => {
    let most = read(x - extra);
    for (let back = 0; back < extra; back++) most = Math.max(most, read(x - back));
    return most;
  });
}

/** Leans it about the baseline. */
export function slant(raster: Raster): Raster {
  const lean = (y: number): number => -(raster.top + y + 0.5) * SLANT;
  const before = Math.max(Math.ceil(-lean(raster.height)), 0);
  return remap(raster, before, Math.max(Math.ceil(lean(0)), 0), (read, x, y) => read(x - lean(y)));
}

/** Returns its shape in white, grown by a radius on every side. */
export function silhouette(
  { width: oldWidth, height: oldHeight, left, top, data }: Raster,
  radius: number,
): Raster {
  const reach = Math.ceil(radius);
  const [width, height] = [oldWidth + 2 * reach, oldHeight + 2 * reach];
  const cover = new Uint8ClampedArray(width * height);
  const alpha = (x: number, y: number): number =>
    x >= 0 && y >= 0 && x < oldWidth && y < oldHeight ? data[(y * oldWidth + x) * 4 + 3] : 0;
  for (let y = 0; y < oldHeight; y++) {
    for (let x = 0; x < oldWidth; x++) {
      const own = alpha(x, y);
      if (own === 0) continue;
      // Only a pixel at the edge can reach further than its neighbours do.
      const isInside = Math.min(alpha(x - 1, y), alpha(x + 1, y), alpha(x, y - 1), alpha(x, y + 1)) === 255;
      const span = isInside ? 0 : reach;
      for (let dy = -span; dy <= span; dy++) {
        for (let dx = -span; dx <= span; dx++) {
          const at = (y + reach + dy) * width + x + reach + dx;
          // A faint pixel is mostly empty, and must not stand for a solid edge.
          const grown = Math.min(own + (radius - Math.sqrt(dx * dx + dy * dy)) * 255, own * 8);
          cover[at] = Math.max(cover[at], grown);
        }
      }
    }
  }
  const texels = Uint32Array.from(cover, (value) => value * 0x01010101);
  return { width, height, left: left - reach, top: top - reach, data: new Uint8Array(texels.buffer) };
}
