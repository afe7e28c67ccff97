import { SAMPLE_NUDGE, SUBPIXELS } from '../../render/layout';
import { VARYING_POSITION, VARYING_UV, VARYINGS } from './brush';
import type { SpanPainter } from './span-painter';

/** A corner: its position in subpixels, as whole numbers, and the brush's varyings there. */
export class Vertex {
  x = 0;
  y = 0;
  readonly varyings = new Float64Array(VARYINGS);
}

const HALF = SUBPIXELS / 2;

/** The change of each varying for one subpixel, across and down. */
const perX = /* @__PURE__ */ new Float64Array(VARYINGS);
const perY = /* @__PURE__ */ new Float64Array(VARYINGS);

/** The first column whose centre is on or to the right of an edge, at the height `y`. */
function firstColumn(upper: Vertex, lower: Vertex, y: number): number {
  const x = upper.x + ((y - upper.y) * (lower.x - upper.x)) / (lower.y - upper.y);
  return Math.ceil((x - HALF) / SUBPIXELS);
}

/**
 * Paints the pixels whose centres are inside a triangle.
 *
 * A centre exactly on an edge belongs to it if that is a left or a bottom edge, as in WebGL. So
 * triangles that share an edge leave no gap and never overlap.
 */
export function fillTriangle(a: Vertex, b: Vertex, c: Vertex, painter: SpanPainter): void {
  const area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  if (area === 0) return;
  const { box, brush, starts, steps } = painter;
  const count = brush.isPlain ? VARYING_POSITION : VARYINGS;
  for (let k = 0; k < count; k++) {
    const toB = b.varyings[k] - a.varyings[k];
    const toC = c.varyings[k] - a.varyings[k];
    perX[k] = (toB * (c.y - a.y) - toC * (b.y - a.y)) / area;
    perY[k] = (toC * (b.x - a.x) - toB * (c.x - a.x)) / area;
    steps[k] = perX[k] * SUBPIXELS;
  }
  const nudge = brush.sampler.smooth ? 0 : SAMPLE_NUDGE * SUBPIXELS;

  const top = a.y <= b.y && a.y <= c.y ? a : b.y <= c.y ? b : c;
  const bottom = a.y > b.y && a.y > c.y ? a : b.y > c.y ? b : c;
  const middle = a !== top && a !== bottom ? a : b !== top && b !== bottom ? b : c;

  const firstRow = Math.max(Math.floor((top.y - HALF) / SUBPIXELS) + 1, box.yMin);
  const lastRow = Math.min(Math.floor((bottom.y - HALF) / SUBPIXELS), box.yMax - 1);
  for (let row = firstRow; row <= lastRow; row++) {
    const y = row * SUBPIXELS + HALF;
    const long = firstColumn(top, bottom, y);
    const short = y <= middle.y ? firstColumn(top, middle, y) : firstColumn(middle, bottom, y);
    const start = Math.max(Math.min(long, short), box.xMin);
    const end = Math.min(Math.max(long, short), box.xMax);
    if (start >= end) continue;
    const dx = start * SUBPIXELS + HALF - a.x;
    const dy = y - a.y;
    for (let k = 0; k < count; k++) starts[k] = a.varyings[k] + perX[k] * dx + perY[k] * dy;
    for (let k = VARYING_UV; k < VARYING_POSITION; k++) starts[k] += (perX[k] - perY[k]) * nudge;
    painter.paint(start, row, (end - start) | 0);
  }
}
