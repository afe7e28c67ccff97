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

// These set fields one by one, as numbers that are passed to a call may be allocated.

export function placementMatrix({ x, y, rotation, scaleX, scaleY }: Placement, out: Matrix): Matrix {
  const { cos, sin } = sharedTurn.setRadians(rotation);
  out.a = cos * scaleX + 0;
  out.b = sin * scaleX + 0;
  out.c = 0 - sin * scaleY;
  out.d = cos * scaleY + 0;
  out.tx = x;
  out.ty = y;
  return out;
}

export function readMatrix(values: Float64Array, at: number, out: Matrix): Matrix {
  out.a = values[at];
  out.b = values[at + 1];
  out.c = values[at + 2];
  out.d = values[at + 3];
  out.tx = values[at + 4];
  out.ty = values[at + 5];
  return out;
}

/** Like `equals`, but NaN equals NaN, so that a broken transform does not count as a change on every frame. */
export function sameMatrix(first: Matrix, second: Matrix): boolean {
  const sameAxes =
    same(first.a, second.a) && same(first.b, second.b) && same(first.c, second.c) && same(first.d, second.d);
  return sameAxes && same(first.tx, second.tx) && same(first.ty, second.ty);
}

function same(a: number, b: number): boolean {
  return a === b || (a !== a && b !== b);
}
