import { atan2 } from '../geom/elementary';
import { sharedTurn } from '../geom/turn';
import { inQuarters } from './figures';
import { cubicAt, type Arc, type Cubic, type Outline } from './outline';
import { lengthOf } from './polygon';

/** The most lines for a quarter of a circle. More would be finer than 32-bit vertices can hold. */
const MAX_STEPS = 1024;

/** How many times a line is halved for the sake of a wide stroke along it. */
const MAX_HALVINGS = 5;

/** A point of a flattened outline. */
export interface Knot {
  readonly x: number;
  readonly y: number;
  // The true direction of the curve that arrives and of the one that leaves. For a line they are 0.
  inX: number;
  inY: number;
  outX: number;
  outY: number;
  /** Whether it is in the middle of a curve, and so takes no join. */
  readonly smooth: boolean;
}

export interface Polyline {
  readonly knots: Knot[];
  readonly closed: boolean;
}

interface Curve {
  /** The ends, and between them in order the places where it turns back in x or y. Knots there make bounds exact. */
  readonly stops: number[];
  /** The largest length of its second derivative. */
  readonly bend: number;
  at(t: number): Knot;
}

function curveKnot(x: number, y: number, dx: number, dy: number, least: number, smooth: boolean): Knot {
  const speed = lengthOf(dx, dy);
  const inX = speed > least ? dx / speed : 0;
  const inY = speed > least ? dy / speed : 0;
  return { x, y, inX, inY, outX: inX, outY: inY, smooth };
}

function stopsAmong(turns: number[]): number[] {
  return [0, ...turns.filter((t) => t > 1e-9 && t < 1 - 1e-9).sort((a, b) => a - b), 1];
}

function arcCurve({ ellipse: { cx, cy, ux, uy, vx, vy }, start, sweep }: Arc): Curve {
  const turns: number[] = [];
  const [low, high] = sweep < 0 ? [start + sweep, start] : [start, start + sweep];
  for (const phase of [inQuarters(atan2(vx, ux)), inQuarters(atan2(vy, uy))]) {
    for (let angle = phase + 2 * Math.ceil((low - phase) / 2); angle < high; angle += 2)
      turns.push((angle - start) / sweep);
  }
  const radius = Math.max(lengthOf(ux, uy), lengthOf(vx, vy));
  const radians = (sweep * Math.PI) / 2;
  return {
    stops: stopsAmong(turns),
    bend: radius * radians * radians,
    at(t) {
      const { cos, sin } = sharedTurn.setQuarters(start + sweep * t);
      const dx = (vx * cos - ux * sin) * Math.sign(sweep);
      const dy = (vy * cos - uy * sin) * Math.sign(sweep);
      return curveKnot(cx + ux * cos + vx * sin, cy + uy * cos + vy * sin, dx, dy, radius * 1e-9, t < 1);
    },
  };
}

/** Where a cubic's derivative is 0, from the three steps between its points. It may give NaN. */
function turnsOf(first: number, second: number, third: number): number[] {
  const a = first - 2 * second + third;
  const half = second - first;
  const q = -(half + (half < 0 ? -1 : 1) * Math.sqrt(half * half - a * first));
  return [q / a, first / q];
}

function cubicCurve({ x: x0, y: y0 }: Knot, { x1, y1, x2, y2, x, y }: Cubic): Curve {
  const [ax, ay, bx, by, cx, cy] = [x1 - x0, y1 - y0, x2 - x1, y2 - y1, x - x2, y - y2];
  const least = (lengthOf(ax, ay) + lengthOf(bx, by) + lengthOf(cx, cy)) * 1e-9;
  return {
    stops: stopsAmong([...turnsOf(ax, bx, cx), ...turnsOf(ay, by, cy)]),
    bend: 6 * Math.max(lengthOf(bx - ax, by - ay), lengthOf(cx - bx, cy - by)),
    at(t) {
      const s = 1 - t;
      return curveKnot(
        cubicAt(x0, x1, x2, x, t),
        cubicAt(y0, y1, y2, y, t),
        s * s * ax + 2 * s * t * bx + t * t * cx,
        s * s * ay + 2 * s * t * by + t * t * cy,
        least,
        t < 1,
      );
    },
  };
}

/** Whether two points differ by no more than rounding. */
function coincide(a: Knot, b: Knot): boolean {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y) <= (1 + Math.abs(a.x) + Math.abs(a.y)) * 1e-12;
}

function addKnot(knots: Knot[], knot: Knot): void {
  if (knots.length === 0 || !coincide(knots[knots.length - 1], knot)) knots.push(knot);
}

/** The cosine of the angle between a chord and a knot's direction, or 1 if either has none. */
function alignment(dx: number, dy: number, { inX, inY }: Knot): number {
  return (dx * inX + dy * inY) / lengthOf(dx, dy) || 1;
}

function addCurve(knots: Knot[], curve: Curve, tolerance: number, reach: number): void {
  let from = curve.at(0);
  Object.assign(knots[knots.length - 1], { outX: from.outX, outY: from.outY });
  const advance = (t0: number, t1: number, to: Knot, halvings: number): void => {
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const error = reach * (1 - Math.min(alignment(dx, dy, from), alignment(dx, dy, to)));
    if (error <= tolerance || halvings === MAX_HALVINGS) return addKnot(knots, (from = to));
    const middle = (t0 + t1) / 2;
    advance(t0, middle, curve.at(middle), halvings + 1);
    advance(middle, t1, to, halvings + 1);
  };
  const { stops } = curve;
  const density = Math.sqrt(curve.bend / (8 * tolerance));
  for (let i = 1; i < stops.length; i++) {
    const span = stops[i] - stops[i - 1];
    const steps = Math.min(Math.ceil(span * density) || 1, MAX_STEPS);
    for (let left = steps - 1; left >= 0; left--) {
      const t = stops[i] - (span * left) / steps;
      advance(t - span / steps, t, curve.at(t), 0);
    }
  }
  Object.assign(knots[knots.length - 1], { outX: 0, outY: 0 });
}

/**
 * Turns an outline into lines that stray from it by at most `tolerance`. No two knots in a row coincide.
 *
 * @param reach - Half the width of a stroke, whose sides must keep within the tolerance too.
 */
export function flatten(outline: Outline, tolerance: number, reach = 0): Polyline {
  const knots: Knot[] = [];
  for (const segment of outline.segments) {
    if (segment.kind === 'line') addKnot(knots, curveKnot(segment.x, segment.y, 0, 0, 0, false));
    else if (segment.kind === 'arc') addCurve(knots, arcCurve(segment), tolerance, reach);
    else addCurve(knots, cubicCurve(knots[knots.length - 1], segment), tolerance, reach);
  }
  const returns = knots.length > 2 && coincide(knots[0], knots[knots.length - 1]);
  if (returns) {
    const { inX, inY } = knots.pop() as Knot;
    Object.assign(knots[0], { inX, inY });
  }
  return { knots, closed: returns || outline.closed };
}
