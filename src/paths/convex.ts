import { areaOf, reversed, turnAt, type FillRule, type Polygon } from './polygon';

/*
 * Most shapes are one convex polygon, or a border between two. These need no sweep.
 */

/** Whether it turns only one way, `1` for clockwise, and goes round once. */
function isConvex(points: Polygon, way: number): boolean {
  const { length } = points;
  let dx = points[0] - points[length - 2];
  let dy = points[1] - points[length - 1];
  let laps = 0;
  for (let at = 0; at < length; at += 2) {
    const nextX = points[(at + 2) % length] - points[at];
    const nextY = points[(at + 3) % length] - points[at + 1];
    const cross = (dx * nextY - dy * nextX) * way;
    const dot = dx * nextX + dy * nextY;
    if (dot > 0 ? cross < -1e-9 * dot : cross <= -1e-9 * dot) return false;
    if (dy <= 0 && nextY > 0) laps++;
    dx = nextX;
    dy = nextY;
  }
  return laps === 1;
}

/** Zigzags from one end to the other, so that the triangles pair up. */
function zigzag(count: number): number[] {
  const indices: number[] = [];
  for (let low = 1, high = count; low + 1 < high; low++, high--) {
    indices.push(high % count, low, low + 1);
    if (low + 2 < high) indices.push(high % count, low + 1, high - 1);
  }
  return indices;
}

/** Walks round both polygons, always along the edge that has turned less. Null if the hole is not inside. */
function zip(outer: Polygon, hole: Polygon): number[] | null {
  const points = outer.concat(hole);
  const outerCount = outer.length / 2;
  const holeCount = hole.length / 2;
  const topOf = (polygon: Polygon): number => {
    let top = 0;
    for (let at = 2; at < polygon.length; at += 2)
      if ((polygon[at + 1] - polygon[top + 1] || polygon[at] - polygon[top]) < 0) top = at;
    return top / 2;
  };
  const indices: number[] = [];
  let a = topOf(outer);
  let b = outerCount + topOf(hole);
  for (let outerLeft = outerCount, holeLeft = holeCount; outerLeft + holeLeft > 0;) {
    const nextA = (a + 1) % outerCount;
    const nextB = b === outerCount ? b + holeCount - 1 : b - 1;
    const cross =
      (points[nextA * 2] - points[a * 2]) * (points[nextB * 2 + 1] - points[b * 2 + 1]) -
      (points[nextA * 2 + 1] - points[a * 2 + 1]) * (points[nextB * 2] - points[b * 2]);
    const alongOuter = holeLeft === 0 || (outerLeft > 0 && cross >= 0);
    const next = alongOuter ? nextA : nextB;
    if (!(turnAt(points, a, next, b) > 0)) return null;
    indices.push(a, next, b);
    if (alongOuter) [a, outerLeft] = [next, outerLeft - 1];
    else [b, holeLeft] = [next, holeLeft - 1];
  }
  return indices;
}

/**
 * Triangulates a clockwise convex polygon, which may be followed by an anticlockwise convex hole.
 * For anything else it returns null.
 */
export function triangulateConvex(polygons: readonly Polygon[]): number[] | null {
  const [outer, hole] = polygons;
  if (polygons.length === 0 || polygons.length > 2 || !isConvex(outer, 1)) return null;
  if (polygons.length === 1) return zigzag(outer.length / 2);
  return isConvex(hole, -1) ? zip(outer, hole) : null;
}

/** Puts one or two polygons in the order and direction that `triangulateConvex` takes, keeping what they fill. */
export function outerFirst(polygons: readonly Polygon[], rule: FillRule): readonly Polygon[] {
  if (polygons.length === 0 || polygons.length > 2) return polygons;
  const [outer, ...holes] = polygons
    .map((points) => ({ points, area: areaOf(points) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  return [
    outer.area < 0 ? reversed(outer.points) : outer.points,
    ...holes.map(({ points, area }) =>
      (rule === 'evenodd' ? area > 0 : outer.area < 0) ? reversed(points) : points,
    ),
  ];
}
