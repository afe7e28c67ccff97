import type { Raster, RasterRequest } from './typeface';

/**
 * A glyph's contours, in its typeface's pixels with y up. A contour is a list of steps. The first is a point
 * to start from, and each other is `x, y` for a line, with one control point before it for a quadratic
 * curve, or two for a cubic. It closes by itself.
 */
export type Outline = readonly (readonly (readonly number[])[])[];

/** The heights of a typeface's small and capital letters. They are moved to whole pixels, which keeps their tops sharp. */
export interface Heights {
  readonly xHeight: number;
  readonly capHeight: number;
}

/** How far a flattened curve may stray, in pixels. */
const TOLERANCE = 0.03;

/** No true glyph is larger, in pixels a side. */
const MAX_SIDE = 2048;

/** Blending happens on encoded values, which makes partial coverage look thinner than it is. This gives some back. */
const CONTRAST = 0.2;

function heightFitter({ xHeight, capHeight }: Heights, scale: number): (y: number) => number {
  const [low, high] = [xHeight * scale, capHeight * scale];
  if (!(low >= 3 && high >= low + 1)) return (y) => y;
  const fittedLow = Math.round(low + 0.1);
  const fittedHigh = Math.max(Math.round(high), fittedLow + 1);
  return (y) => {
    if (y <= 0) return y;
    if (y <= low) return (y * fittedLow) / low;
    return y <= high
      ? fittedLow + ((y - low) * (fittedHigh - fittedLow)) / (high - low)
      : y + fittedHigh - high;
  };
}

/** Adds the points of a curve after its first, by de Casteljau's rule. */
function flatten(curve: readonly number[], out: number[]): void {
  let bend = 0;
  for (let i = 0; i + 4 < curve.length; i++)
    bend = Math.max(bend, Math.abs(curve[i] - 2 * curve[i + 2] + curve[i + 4]));
  const steps = Math.min(Math.ceil(Math.sqrt((bend * (curve.length - 4)) / (6 * TOLERANCE))) || 1, 64);
  for (let step = 1; step <= steps; step++) {
    const points = [...curve];
    for (let length = points.length - 2; length > 0; length -= 2) {
      for (let i = 0; i < length; i++) points[i] += ((points[i + 2] - points[i]) * step) / steps;
    }
    out.push(points[0], points[1]);
  }
}

/** Adds to each cell how much the edge changes the coverage from the cell on its left. */
function addEdge(cells: Float32Array, stride: number, x0: number, y0: number, x1: number, y1: number): void {
  if (y0 === y1) return;
  const slope = (x1 - x0) / (y1 - y0);
  const [top, bottom] = y0 < y1 ? [y0, y1] : [y1, y0];
  for (let row = Math.floor(top); row < bottom; row++) {
    const from = Math.max(row, top);
    const to = Math.min(row + 1, bottom);
    const a = x0 + (from - y0) * slope;
    const b = x0 + (to - y0) * slope;
    const left = Math.max(Math.min(a, b), 0);
    const right = Math.max(a, b, left);
    const rise = y0 < y1 ? to - from : from - to;
    for (let column = Math.floor(left); column <= right; column++) {
      const start = Math.max(column, left);
      const end = Math.min(column + 1, right);
      const share = right === left ? rise : (rise * (end - start)) / (right - left);
      const middle = (start + end) / 2 - column;
      cells[row * stride + column] += share * (1 - middle);
      cells[row * stride + column + 1] += share * middle;
    }
  }
}

/** Finds the exact area that an outline covers in each pixel. It uses only arithmetic that every engine does alike. */
export function rasteriseOutline(outline: Outline, request: RasterRequest, heights?: Heights): Raster | null {
  const { scale, shift, fitted } = request;
  const fit = fitted && heights ? heightFitter(heights, scale) : (y: number): number => y;
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  const polygons = outline.map((contour) => {
    const points: number[] = [];
    for (const step of contour) {
      const placed = step.map((value, i) => (i % 2 === 0 ? value * scale + shift : -fit(value * scale)));
      if (placed.length === 2 || points.length === 0) points.push(...placed.slice(-2));
      else flatten([...points.slice(-2), ...placed], points);
    }
    for (let i = 0; i < points.length; i += 2) {
      left = Math.min(left, Math.floor(points[i]));
      right = Math.max(right, Math.ceil(points[i]));
      top = Math.min(top, Math.floor(points[i + 1]));
      bottom = Math.max(bottom, Math.ceil(points[i + 1]));
    }
    return points;
  });
  const [width, height] = [right - left, bottom - top];
  if (!(width > 0 && height > 0 && width <= MAX_SIDE && height <= MAX_SIDE)) return null;

  const stride = width + 2;
  const cells = new Float32Array(stride * height);
  for (const points of polygons) {
    for (let i = 0, last = points.length - 2; i < points.length; last = i, i += 2) {
      addEdge(
        cells,
        stride,
        points[last] - left,
        points[last + 1] - top,
        points[i] - left,
        points[i + 1] - top,
      );
    }
  }
  const texels = new Uint32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, sum = 0; x < width; x++) {
      const cover = Math.min(Math.abs((sum += cells[y * stride + x])), 1);
      texels[y * width + x] =
        Math.round((255 * cover * (1 + CONTRAST)) / (1 + CONTRAST * cover)) * 0x01010101;
    }
  }
  return { width, height, left, top, data: new Uint8Array(texels.buffer) };
}
