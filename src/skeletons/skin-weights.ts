import { checkNotNegative, describeValue } from '../geom/checks';
import type { Matrix } from '../geom/matrix';
import type { Bone } from './bone';

export const MAX_WEIGHTS = 4;

/** How much each bone moves a vertex, by the bones' names. At most four may be above 0. They are scaled to add up to 1. */
export type VertexWeights = Readonly<Record<string, number>>;

/** The weights of each vertex in turn, or a function that gives them for a vertex's position. */
export type SkinWeights =
  readonly VertexWeights[] | ((x: number, y: number, vertex: number) => VertexWeights);

/** The index of a bone, and its weight. */
export type Influence = readonly [bone: number, weight: number];

/** Automatic weights below this share of the greatest are dropped, so that a far bone stirs nothing. */
const LEAST_SHARE = 0.02;

/** @param places - From each bone's space to the mesh's. */
export function nearestBones(
  x: number,
  y: number,
  bones: readonly Bone[],
  places: readonly Matrix[],
): Influence[] {
  const all = places.map(({ a, b, tx, ty }, i): Influence => {
    const [dx, dy] = [x - tx, y - ty];
    const along = Math.min(Math.max((dx * a + dy * b) / (a * a + b * b), 0), bones[i].length);
    const [acrossX, acrossY] = [dx - along * a, dy - along * b];
    const square = acrossX * acrossX + acrossY * acrossY + 1e-6;
    return [i, 1 / (square * square)];
  });
  const nearest = all.sort((first, second) => second[1] - first[1]).slice(0, MAX_WEIGHTS);
  return nearest.filter(([, weight]) => weight >= nearest[0][1] * LEAST_SHARE);
}

export function readWeights(weights: VertexWeights, vertex: number, bones: readonly Bone[]): Influence[] {
  if (typeof weights !== 'object' || weights === null) {
    throw new TypeError(
      `The weights of vertex ${vertex} must be such as { arm: 0.7, hand: 0.3 }, but got ${describeValue(weights)}.`,
    );
  }
  const all = Object.entries(weights).map(([name, weight]): Influence => {
    const index = bones.findIndex((bone) => bone.name === name);
    if (index >= 0) return [index, checkNotNegative(weight, `The weight of "${name}" on vertex ${vertex}`)];
    const names = bones.map((bone) => bone.name).join(', ');
    throw new RangeError(
      `Vertex ${vertex} has a weight for "${name}", which is not one of its bones: ${names}.`,
    );
  });
  const used = all.filter(([, weight]) => weight > 0);
  if (used.length > 0 && used.length <= MAX_WEIGHTS) return used;
  throw new RangeError(
    `Vertex ${vertex} has ${used.length} weights above 0. It must have from 1 to ${MAX_WEIGHTS}.`,
  );
}
