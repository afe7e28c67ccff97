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
