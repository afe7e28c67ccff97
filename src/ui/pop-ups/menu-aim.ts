import type { Bounds } from '../../geom/bounds';

interface Place {
  readonly x: number;
  readonly y: number;
}

/** How far above or below a submenu the pointer may be aiming. */
const MARGIN = 8;

/** Whether a move of the pointer, carried on, would reach the near edge of a submenu. */
export function headsFor(from: Place, to: Place, { xMin, xMax, yMin, yMax }: Bounds): boolean {
  const edge = from.x < xMin ? xMin : xMax;
  const steps = (edge - from.x) / (to.x - from.x);
  const y = from.y + (to.y - from.y) * steps;
  return steps > 0 && y >= yMin - MARGIN && y <= yMax + MARGIN;
}
