import { lengthOf, nearestShare, type Polygon } from './polygon';

/** In pixels: what may be lost from any polygon, and then from one that still has corners crowded into each pixel. */
const TOLERANCES = [1 / 64, 1 / 16, 1 / 4];

/** Douglas and Peucker's method. */
function simplified(points: Polygon, tolerance: number): Polygon {
  const kept: Polygon = [];
  const ends = [points.length];
  for (let start = 0; ends.length > 0;) {
    const end = ends[ends.length - 1];
    const [x, y] = [points[start], points[start + 1]];
    const [dx, dy] = [points[end % points.length] - x, points[(end + 1) % points.length] - y];
    let [farthest, distance] = [start, tolerance];
    for (let at = start + 2; at < end; at += 2) {
      const share = nearestShare(points[at] - x, points[at + 1] - y, dx, dy);
      const off = lengthOf(points[at] - x - dx * share, points[at + 1] - y - dy * share);
      if (off > distance) [farthest, distance] = [at, off];
    }
    if (farthest !== start) {
      ends.push(farthest);
    } else {
      kept.push(x, y);
      start = ends.pop() as number;
    }
  }
  return kept;
}

function isCrowded(points: Polygon): boolean {
  let perimeter = 0;
  for (let at = 2; at < points.length; at += 2)
    perimeter += lengthOf(points[at] - points[at - 2], points[at + 1] - points[at - 1]);
  return points.length / 2 > 16 + perimeter * 2;
}

/**
 * Drops the corners of a boundary, in pixels, that are too fine to see. A shape that is shrunk or squashed
 * has many, and the fringe of each would have to be cut against all the others.
 */
export function thinOut(boundary: readonly Polygon[]): Polygon[] {
  const thin = (points: Polygon, tolerance: number, step: number): Polygon =>
    step === 0 || isCrowded(points) ? simplified(points, tolerance) : points;
  return boundary.map((points) => TOLERANCES.reduce(thin, points));
}
