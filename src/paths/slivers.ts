import { lengthOf, turnAt } from './polygon';

/** In pixels. Snapping moves a corner by up to 0.045, so a triangle thicker than this cannot turn over. */
const SAFE_THICKNESS = 0.1;

const MAX_PASSES = 4;

/**
 * Swaps the long edge of each sliver for the other diagonal of the two triangles that share it, if that
 * makes both thicker. The edge moves by less than `SAFE_THICKNESS`, so unlike a Delaunay flip it keeps a fringe as it is.
 */
export function flipSlivers(points: readonly number[], indices: number[], coverage: number[]): void {
  const count = points.length / 2;
  const distance = (a: number, b: number): number =>
    lengthOf(points[a * 2] - points[b * 2], points[a * 2 + 1] - points[b * 2 + 1]);
  const thickness = (a: number, b: number, c: number): number =>
    turnAt(points, a, b, c) / Math.max(distance(a, b), distance(b, c), distance(c, a));
  const after = (at: number): number => (at % 3 === 2 ? at - 2 : at + 1);
  /** Where in `indices` each directed edge starts. */
  const edges = new Map<number, number>();
  const note = (at: number): unknown => edges.set(indices[at] * count + indices[after(at)], at);
  const put = (at: number, a: number, b: number, c: number): void => {
    const corners = [at, after(at), after(after(at))];
    [indices[corners[0]], indices[corners[1]], indices[corners[2]]] = [a, b, c];
    corners.forEach(note);
  };
  for (let at = 0; at < indices.length; at++) note(at);

  for (let pass = 0, flipped = true; flipped && pass < MAX_PASSES; pass++) {
    flipped = false;
    for (let at = 0; at < indices.length; at++) {
      const a = indices[at];
      const b = indices[after(at)];
      const tip = indices[after(after(at))];
      const base = distance(a, b);
      const own = turnAt(points, a, b, tip) / base;
      if (!(own < SAFE_THICKNESS) || base < distance(a, tip) || base < distance(b, tip)) continue;
      const twin = edges.get(b * count + a);
      if (twin === undefined) continue;
      const far = indices[after(after(twin))];
      if (!(Math.min(thickness(a, far, tip), thickness(far, b, tip)) > Math.max(own, 0))) continue;
      // The tip joins the core, all of which it would otherwise shade.
      if (coverage[a] + coverage[b] + coverage[far] === 3) coverage[tip] = 1;
      edges.delete(a * count + b);
      edges.delete(b * count + a);
      put(at, a, far, tip);
      put(twin, far, b, tip);
      flipped = true;
    }
  }
}
