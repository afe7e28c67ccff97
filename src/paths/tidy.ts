import { refine } from 'earcut';
import { flipSlivers } from './slivers';
import type { Triangulation } from './sweep';

export interface ShadedTriangulation extends Triangulation {
  /** How much of the paint each point gets, 0..1. With null they get all of it. */
  readonly coverage: number[] | null;
}

/** Orders triangles so that as many as it can find follow one that they share an edge with. */
function inPairs(indices: readonly number[], pointCount: number): number[] {
  const waiting = new Map<number, number>();
  const paired = new Uint8Array(indices.length / 3);
  const result: number[] = [];
  const add = (triangle: number): void => {
    result.push(indices[triangle * 3], indices[triangle * 3 + 1], indices[triangle * 3 + 2]);
    paired[triangle] = 1;
  };
  for (let triangle = 0; triangle < paired.length; triangle++) {
    for (let side = 0; side < 3 && paired[triangle] === 0; side++) {
      const from = indices[triangle * 3 + side];
      const to = indices[triangle * 3 + ((side + 1) % 3)];
      const neighbour = waiting.get(to * pointCount + from);
      if (neighbour === undefined || paired[neighbour] === 1) waiting.set(from * pointCount + to, triangle);
      else [neighbour, triangle].forEach(add);
    }
  }
  for (let triangle = 0; triangle < paired.length; triangle++) if (paired[triangle] === 0) add(triangle);
  return result;
}

/**
 * Readies what a sweep gave for drawing. It leaves slivers, which can turn over when their corners snap
 * to subpixels and are then blended twice, so the solid part is flipped into fat triangles.
 */
export function tidy({ points, indices, coverage }: ShadedTriangulation): ShadedTriangulation {
  const solid: number[] = [];
  const fading: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [indices[at], indices[at + 1], indices[at + 2]];
    const sum = coverage === null ? 3 : coverage[a] + coverage[b] + coverage[c];
    if (sum > 0) (sum === 3 ? solid : fading).push(a, b, c);
  }
  refine(solid, points);
  const all = solid.concat(fading);
  if (coverage !== null) flipSlivers(points, all, coverage);
  return { points, indices: inPairs(all, points.length / 2), coverage };
}
