import { outerFirst, triangulateConvex } from './convex';
import { feather, featherConvex } from './fringe';
import { reversed, type FillRule, type Polygon } from './polygon';
import { boundaryOf, triangulate, type SweepRule } from './sweep';
import { thinOut } from './thin-out';
import { tidy, type ShadedTriangulation } from './tidy';

/** In pixels. An edge shorter than this has no direction that a fringe could trust. */
const SHORTEST_EDGE = 1 / 1024;

/** What `polygons` fill by their rule, less whatever `holes` fill. */
export interface Region {
  readonly polygons: readonly Polygon[];
  readonly rule: FillRule;
  readonly holes: readonly Polygon[];
}

/** How many pixels one unit covers along each axis. */
export interface PixelScale {
  readonly x: number;
  readonly y: number;
}

/** Scales polygons, without their edges of `shortest` or less, and without those that then enclose nothing. */
function scaled(
  polygons: readonly Polygon[],
  { x: scaleX, y: scaleY }: PixelScale,
  shortest: number,
): Polygon[] {
  const result: Polygon[] = [];
  for (const points of polygons) {
    const kept: Polygon = [];
    const isAtEnd = (x: number, y: number): boolean =>
      Math.abs(x - kept[kept.length - 2]) + Math.abs(y - kept[kept.length - 1]) <= shortest;
    for (let at = 0; at < points.length; at += 2) {
      const x = points[at] * scaleX;
      const y = points[at + 1] * scaleY;
      if (at === 0 || !isAtEnd(x, y)) kept.push(x, y);
    }
    while (kept.length > 4 && isAtEnd(kept[0], kept[1])) kept.length -= 2;
    if (kept.length > 4) result.push(kept);
  }
  return result;
}

/** Returns polygons and a rule that need no holes, and if they are convex their triangles too. */
function simplify(
  region: Region,
  scale: PixelScale,
  shortest: number,
): [polygons: readonly Polygon[], rule: SweepRule, indices: number[] | null] {
  const { rule } = region;
  const polygons = outerFirst(scaled(region.polygons, scale, shortest), rule);
  const holes = scaled(region.holes, scale, shortest).map((hole) => outerFirst([hole], rule)[0]);
  if (holes.length === 0) return [polygons, rule, triangulateConvex(polygons)];
  const ring = [...polygons, ...holes.map(reversed)];
  const indices = polygons.length === 1 ? triangulateConvex(ring) : null;
  if (indices !== null) return [ring, rule, indices];
  const cuts = holes.flatMap((hole) => boundaryOf([hole], 'nonzero')).map(reversed);
  return [boundaryOf(polygons, rule).concat(cuts), 'positive', null];
}

const UNSCALED: PixelScale = { x: 1, y: 1 };

/**
 * Covers a region with triangles that do not overlap.
 *
 * @param shortest - Edges as short as this are dropped: their triangles could turn over on snapping to subpixels.
 */
export function tessellateHard(region: Region, shortest: number): ShadedTriangulation {
  const [polygons, rule, indices] = simplify(region, UNSCALED, shortest);
  if (indices !== null) return { points: polygons[0].concat(polygons[1] ?? []), indices, coverage: null };
  // Going by the boundary drops the edges inside, of which a stroke has many.
  const boundary = scaled(boundaryOf(polygons, rule), UNSCALED, shortest);
  return tidy({ ...triangulate(boundary, 'positive'), coverage: null });
}

function cleanBoundary(polygons: readonly Polygon[], rule: SweepRule): Polygon[] {
  return scaled(thinOut(boundaryOf(polygons, rule)), UNSCALED, SHORTEST_EDGE);
}

/** The same, with edges that fade over one pixel at a given scale. */
export function tessellateSmooth(region: Region, scale: PixelScale): ShadedTriangulation {
  const [polygons, rule, indices] = simplify(region, scale, SHORTEST_EDGE);
  const quick = indices && featherConvex(polygons);
  const result = quick ?? feather(cleanBoundary(polygons, rule));
  const { points } = result;
  for (let at = 0; at < points.length; at += 2) {
    points[at] /= scale.x;
    points[at + 1] /= scale.y;
  }
  return result;
}
