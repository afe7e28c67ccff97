import { Bounds } from '../geom/bounds';
import { clamp01 } from '../geom/scalar';

/** An x and a y for each corner. The last corner joins the first. */
export type Polygon = number[];

/** Which parts of an outline that crosses itself, or of several, are inside. They mean what they do in SVG. */
export type FillRule = 'nonzero' | 'evenodd';

export function lengthOf(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** How far along from the start of a line to its end, 0..1, the nearest place to a point is. */
export function nearestShare(offsetX: number, offsetY: number, dx: number, dy: number): number {
  return clamp01((offsetX * dx + offsetY * dy) / (dx * dx + dy * dy));
}

export function boundsOf(points: ArrayLike<number>): Bounds {
  const bounds = new Bounds();
  for (let at = 0; at < points.length; at += 2) bounds.addPoint(points[at], points[at + 1]);
  return bounds;
}

/** Twice the area of the triangle between three points of a list. It is positive if they run clockwise. */
export function turnAt(points: ArrayLike<number>, a: number, b: number, c: number): number {
  const x = points[a * 2];
  const y = points[a * 2 + 1];
  return (points[b * 2] - x) * (points[c * 2 + 1] - y) - (points[b * 2 + 1] - y) * (points[c * 2] - x);
}

/** Positive if it runs clockwise, with y downwards. */
export function areaOf(polygon: Polygon): number {
  let twice = 0;
  for (let i = 2; i * 2 < polygon.length; i++) twice += turnAt(polygon, 0, i - 1, i);
  return twice / 2;
}

/** Returns a copy that runs the other way from the same corner. */
export function reversed(polygon: Polygon): Polygon {
  const result = polygon.slice(0, 2);
  for (let at = polygon.length - 2; at > 0; at -= 2) result.push(polygon[at], polygon[at + 1]);
  return result;
}

/** What an edge adds to the winding number of the origin. A left or top edge counts as inside. */
export function crossing(x0: number, y0: number, x1: number, y1: number): number {
  if (y0 <= 0 === y1 <= 0) return 0;
  const side = x0 * y1 - y0 * x1;
  return y1 > 0 ? (side > 0 ? 1 : 0) : side < 0 ? -1 : 0;
}

export function encloses(polygons: readonly Polygon[], rule: FillRule, x: number, y: number): boolean {
  let winding = 0;
  for (const points of polygons) {
    for (let at = 0, last = points.length - 2; at < points.length; last = at, at += 2)
      winding += crossing(points[last] - x, points[last + 1] - y, points[at] - x, points[at + 1] - y);
  }
  return rule === 'nonzero' ? winding !== 0 : winding % 2 !== 0;
}
