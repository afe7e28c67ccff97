import { SAMPLE_NUDGE, SUBPIXELS } from '../../render/layout';
import type { SpanPainter } from './span-painter';

/** A corner: its position in subpixels, as whole numbers, and its place in the texture, in texels. */
export class Vertex {
  x = 0;
  y = 0;
  u = 0;
  v = 0;
}

const HALF = SUBPIXELS / 2;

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
  const uPerX = ((b.u - a.u) * (c.y - a.y) - (c.u - a.u) * (b.y - a.y)) / area;
  const vPerX = ((b.v - a.v) * (c.y - a.y) - (c.v - a.v) * (b.y - a.y)) / area;
  const uPerY = ((c.u - a.u) * (b.x - a.x) - (b.u - a.u) * (c.x - a.x)) / area;
  const vPerY = ((c.v - a.v) * (b.x - a.x) - (b.v - a.v) * (c.x - a.x)) / area;
  const nudge = painter.smooth ? 0 : SAMPLE_NUDGE * SUBPIXELS;

  const top = a.y <= b.y && a.y <= c.y ? a : b.y <= c.y ? b : c;
  const bottom = a.y > b.y && a.y > c.y ? a : b.y > c.y ? b : c;
  const middle = a !== top && a !== bottom ? a : b !== top && b !== bottom ? b : c;

  const { width, height } = painter.target;
  const firstRow = Math.max(Math.floor((top.y - HALF) / SUBPIXELS) + 1, 0);
  const lastRow = Math.min(Math.floor((bottom.y - HALF) / SUBPIXELS), height - 1);
  for (let row = firstRow; row <= lastRow; row++) {
    const y = row * SUBPIXELS + HALF;
    const long = firstColumn(top, bottom, y);
    const short = y <= middle.y ? firstColumn(top, middle, y) : firstColumn(middle, bottom, y);
    const start = Math.max(Math.min(long, short), 0);
    const end = Math.min(Math.max(long, short), width);
    if (start >= end) continue;
    const dx = start * SUBPIXELS + HALF + nudge - a.x;
    const dy = y - nudge - a.y;
    const u = a.u + uPerX * dx + uPerY * dy;
    const v = a.v + vPerX * dx + vPerY * dy;
    painter.paint((row * width + start) | 0, (end - start) | 0, u, v, uPerX * SUBPIXELS, vPerX * SUBPIXELS);
  }
}
