import type { Matrix } from '../geom/matrix';
import { sharedTurn } from '../geom/turn';

/** Where something is in its parent: scaled first, then turned, then moved. */
export interface Placement {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly scaleX: number;
  readonly scaleY: number;
}

export function placementMatrix({ x, y, rotation, scaleX, scaleY }: Placement, out: Matrix): Matrix {
  const { cos, sin } = sharedTurn.setRadians(rotation);
  return out.setTo(cos * scaleX + 0, sin * scaleX + 0, 0 - sin * scaleY, cos * scaleY + 0, x, y);
}

/** Like `equals`, but NaN equals NaN, so that a broken transform does not count as a change on every frame. */
export function sameMatrix(first: Matrix, second: Matrix): boolean {
  const same = (a: number, b: number): boolean => a === b || (a !== a && b !== b);
  const sameAxes =
    same(first.a, second.a) && same(first.b, second.b) && same(first.c, second.c) && same(first.d, second.d);
  return sameAxes && same(first.tx, second.tx) && same(first.ty, second.ty);
}
