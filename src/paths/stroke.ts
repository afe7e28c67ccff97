import { atan2 } from '../geom/elementary';
import { inQuarters } from './figures';
import { flatten, type Knot } from './flatten';
import { circle, Outline } from './outline';
import { lengthOf, type Polygon } from './polygon';

/** The shape of a stroke's outer corners. */
export type LineJoin = 'miter' | 'round' | 'bevel';

/** The shape of a stroke's ends. */
export type LineCap = 'butt' | 'round' | 'square';

export interface Stroke {
  readonly width: number;
  readonly join: LineJoin;
  readonly cap: LineCap;
  readonly miterLimit: number;
}

/** One step along one side of a stroke, with the direction that it has at each end. */
interface Leg {
  readonly from: Knot;
  readonly to: Knot;
  readonly startX: number;
  readonly startY: number;
  readonly endX: number;
  readonly endY: number;
  /** How much a corner may cut off it: its length if it is straight, and otherwise 0. */
  readonly room: number;
}

function legBetween(from: Knot, to: Knot): Leg {
  const room = lengthOf(to.x - from.x, to.y - from.y);
  const dx = (to.x - from.x) / room;
  const dy = (to.y - from.y) / room;
  const { outX, outY } = from;
  const { inX, inY } = to;
  // Beside a cusp, a curve has no direction to follow.
  return dx * outX + dy * outY > 0.7 && dx * inX + dy * inY > 0.7
    ? { from, to, startX: outX, startY: outY, endX: inX, endY: inY, room: 0 }
    : { from, to, startX: dx, startY: dy, endX: dx, endY: dy, room };
}

/** How far to its left a leg's centre of curvature is. It is infinite if the leg does not bend that way. */
function radiusOf({ from, to, startX, startY, endX, endY }: Leg): number {
  const turn = startY * endX - startX * endY;
  return turn > 0 ? ((to.x - from.x) * endX + (to.y - from.y) * endY) / turn : Infinity;
}

function legsThrough(knots: readonly Knot[], closed: boolean): Leg[] {
  const starts = closed ? knots : knots.slice(0, -1);
  return starts.map((knot, i) => legBetween(knot, knots[(i + 1) % knots.length]));
}

function turnedRound({ x, y, inX, inY, outX, outY, smooth }: Knot): Knot {
  return { x, y, inX: -outX, inY: -outY, outX: -inX, outY: -inY, smooth };
}

/** Traces the left side of legs. Going there and back again gives the whole of a stroke. */
class Tracer {
  readonly points: Polygon = [];
  readonly #stroke: Stroke;
  readonly #reach: number;
  readonly #tolerance: number;

  constructor(stroke: Stroke, tolerance: number) {
    this.#stroke = stroke;
    this.#reach = stroke.width / 2;
    this.#tolerance = tolerance;
  }

  /** Ends with the join back to the first leg, or else with a cap. */
  trace(legs: readonly Leg[], closed: boolean): this {
    const isTight = (leg: Leg | undefined): boolean => leg !== undefined && radiusOf(leg) < this.#reach;
    let bend: Leg[] = [];
    legs.forEach((leg, i) => {
      if (isTight(leg)) {
        bend.push(leg);
        if (leg.to.smooth && isTight(legs.at(i + 1))) return;
        this.#fold(bend);
        bend = [];
      }
      if (closed || i + 1 < legs.length) this.#join(leg, legs[(i + 1) % legs.length]);
      else this.cap(leg.to, leg.endX, leg.endY);
    });
    return this;
  }

  cap(at: Knot, dx: number, dy: number): this {
    const { cap } = this.#stroke;
    const ahead = cap === 'square' ? 1 : 0;
    if (cap === 'round') return this.#round(at, dx, dy, 2);
    this.#add(at, dy + dx * ahead, dy * ahead - dx);
    return this.#add(at, dx * ahead - dy, dy * ahead + dx);
  }

  /**
   * Inside a bend tighter than the stroke, the side runs backwards, and would take away from the stroke.
   * This goes round that part the other way instead, by the centres of curvature.
   */
  #fold(bend: readonly Leg[]): void {
    const addCentre = (leg: Leg): void => {
      const share = radiusOf(leg) / this.#reach;
      this.#add(leg.from, leg.startY * share, -leg.startX * share);
    };
    bend.forEach(addCentre);
    for (const { to, endX, endY } of [...bend].reverse()) this.#add(to, endY, -endX);
    this.#add(bend[0].from, bend[0].startY, -bend[0].startX);
    bend.forEach(addCentre);
  }

  #join({ to: at, endX: ax, endY: ay, room: before }: Leg, { startX: bx, startY: by, room }: Leg): this {
    const cross = ax * by - ay * bx;
    const dot = ax * bx + ay * by;
    const straight = Math.abs(cross) < 1e-7;
    if (straight && dot > 0) return this.#add(at, ay, -ax);
    const isInner = cross < 0 && !straight;
    const join = at.smooth ? 'round' : this.#stroke.join;
    if (!isInner && join === 'round') return this.#round(at, ax, ay, inQuarters(atan2(Math.abs(cross), dot)));

    const { miterLimit } = this.#stroke;
    const meets = isInner
      ? this.#reach * -cross * Math.max(2 / (1 + dot), 1) <= Math.min(before, room) && dot > -1
      : join === 'miter' && (1 + dot) * miterLimit * miterLimit >= 2;
    if (meets) return this.#add(at, (ay + by) / (1 + dot), -(ax + bx) / (1 + dot));
    this.#add(at, ay, -ax);
    // Passing through the centre keeps every winding number positive, however short the legs are.
    if (isInner) this.#add(at, 0, 0);
    return this.#add(at, by, -bx);
  }

  #round({ x, y }: Knot, dx: number, dy: number, sweep: number): this {
    const arc = new Outline().arc(circle(x, y, this.#reach), inQuarters(atan2(-dx, dy)), sweep);
    for (const knot of flatten(arc, this.#tolerance).knots) this.points.push(knot.x, knot.y);
    return this;
  }

  #add({ x, y }: Knot, dx: number, dy: number): this {
    this.points.push(x + dx * this.#reach, y + dy * this.#reach);
    return this;
  }
}

/** Returns polygons that enclose a stroke by the nonzero rule. They may cross themselves and each other. */
export function strokePolygons(outline: Outline, stroke: Stroke, tolerance: number): Polygon[] {
  const reach = stroke.width / 2;
  const { knots, closed } = flatten(outline, tolerance, reach);
  const tracer = new Tracer(stroke, tolerance);
  if (knots.length < 2) {
    const isDot = outline.segments.length > 1 && stroke.cap !== 'butt';
    return isDot ? [tracer.cap(knots[0], 1, 0).cap(knots[0], -1, 0).points] : [];
  }
  const there = legsThrough(knots, closed);
  const back = legsThrough(knots.map(turnedRound).reverse(), closed);
  return closed
    ? [tracer.trace(there, true).points, new Tracer(stroke, tolerance).trace(back, true).points]
    : [tracer.trace(there, false).trace(back, false).points];
}
