import { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';
import { lengthOf } from '../paths/polygon';
import { partOf } from './contacts';
import type { PhysicsBody } from './physics-body';

/** In pixels. A box that is no deeper in a side than this only touches it, and so slides along it and over seams. */
export const TOUCH = 1e-6;

/** A side of a body, in the world. */
export interface Side {
  readonly body: PhysicsBody;
  readonly oneWay: boolean;
  /** Its middle, and from there to one end. */
  readonly x: number;
  readonly y: number;
  readonly reachX: number;
  readonly reachY: number;
  /** Out of the body. */
  readonly normalX: number;
  readonly normalY: number;
}

/** How a box meets a side. The normal is the side's, or the box's where it meets an end. */
export interface Meeting {
  readonly side: Side;
  readonly normalX: number;
  readonly normalY: number;
  /** For a sweep, the share of the way that is free. For an overlap, its depth in pixels. */
  readonly amount: number;
}

/** An upright box that moves among the sides of bodies, by the separating axis test. Its position is its middle. */
export class Sweeper {
  x = 0;
  y = 0;
  /** Those near enough to matter in this step. */
  readonly sides: Side[] = [];
  readonly halfWidth: number;
  readonly halfHeight: number;

  constructor(width: number, height: number) {
    this.halfWidth = width / 2;
    this.halfHeight = height / 2;
  }

  /** Collects the sides within some pixels of the box that stop `owner`. */
  gather(owner: PhysicsBody, reach: number): void {
    const { engine, pixelsPerMeter: scale } = owner.world;
    const [rangeX, rangeY] = [this.halfWidth + reach, this.halfHeight + reach];
    const lowerBound = { x: (this.x - rangeX) / scale, y: (this.y - rangeY) / scale };
    const upperBound = { x: (this.x + rangeX) / scale, y: (this.y + rangeY) / scale };
    this.sides.length = 0;
    engine.queryAABB({ lowerBound, upperBound }, (fixture) => {
      const { body, sides, oneWay = false } = partOf(fixture);
      if (body === owner || body.isGhost || !body.meets(owner)) return true;
      const { cos, sin } = sharedTurn.setRadians(body.rotation);
      for (let at = 0; at < sides.length; at += 4) {
        const [midX, midY] = [(sides[at] + sides[at + 2]) / 2, (sides[at + 1] + sides[at + 3]) / 2];
        const [dx, dy] = [sides[at + 2] - midX, sides[at + 3] - midY];
        const [reachX, reachY] = [dx * cos - dy * sin, dx * sin + dy * cos];
        const length = lengthOf(dx, dy);
        if (length === 0 || (oneWay && reachX < length * 0.1)) continue;
        const [x, y] = [body.x + midX * cos - midY * sin, body.y + midX * sin + midY * cos];
        this.sides.push({
          body,
          oneWay,
          x,
          y,
          reachX,
          reachY,
          normalX: reachY / length,
          normalY: -reachX / length,
        });
      }
      return true;
    });
  }

  /** Returns what would stop it first on its way. */
  sweep(dx: number, dy: number, skip: PhysicsBody | null = null): Meeting | null {
    let first: Meeting | null = null;
    for (const side of this.sides) {
      if (side.body === skip || dx * side.normalX + dy * side.normalY > -TOUCH * TOUCH) continue;
      const hit = this.#sweepSide(side, dx, dy);
      if (hit === null) continue;
      // Of two at once, the one that faces upwards more: a floor wins over the wall that ends beneath it.
      const lead = first === null ? 1 : (first.amount - hit.amount) * lengthOf(dx, dy);
      if (lead > TOUCH || (lead > -TOUCH && hit.normalY < (first?.normalY ?? 0))) first = hit;
    }
    return first;
  }

  /** Goes as far as it can, and returns what stopped it. */
  move(dx: number, dy: number, skip: PhysicsBody | null = null): Meeting | null {
    const hit = this.sweep(dx, dy, skip);
    this.x += dx * (hit?.amount ?? 1);
    this.y += dy * (hit?.amount ?? 1);
    return hit;
  }

  /** Returns the shortest way out of a side to its front. Null unless it is within `margin` of the side. */
  overlap(side: Side, margin: number): Meeting | null {
    let best: Meeting | null = null;
    for (let axis = 0; axis < 3; axis++) {
      const [axisX, axisY] = axisOf(side, axis);
      const span = this.#span(side, axisX, axisY);
      const offset = (this.x - side.x) * axisX + (this.y - side.y) * axisY;
      if (Math.abs(offset) - span >= margin) return null;
      const facing = axisX * side.normalX + axisY * side.normalY;
      const sign = Math.sign(facing);
      const amount = span - offset * sign;
      if (Math.abs(facing) > 0.01 && amount < (best?.amount ?? Infinity))
        best = { side, normalX: axisX * sign + 0, normalY: axisY * sign + 0, amount };
    }
    return best;
  }

  /** The point of a side that is nearest to where the box meets it. */
  pointOf({ side, normalX, normalY }: Meeting): Point {
    const toward = (normal: number): number => (Math.abs(normal) < 0.01 ? 0 : Math.sign(normal));
    const x = this.x - toward(normalX) * this.halfWidth - side.x;
    const y = this.y - toward(normalY) * this.halfHeight - side.y;
    const { reachX, reachY } = side;
    const share = Math.max(-1, Math.min(1, (x * reachX + y * reachY) / (reachX * reachX + reachY * reachY)));
    return new Point(side.x + reachX * share, side.y + reachY * share);
  }

  /** How far apart along an axis the two middles are when the box touches the side. */
  #span({ reachX, reachY }: Side, axisX: number, axisY: number): number {
    const own = this.halfWidth * Math.abs(axisX) + this.halfHeight * Math.abs(axisY);
    return own + Math.abs(reachX * axisX + reachY * axisY);
  }

  #sweepSide(side: Side, dx: number, dy: number): Meeting | null {
    let [enter, leave, amount] = [-Infinity, 1, 0];
    let { normalX, normalY } = side;
    for (let axis = 0; axis < 3; axis++) {
      const [axisX, axisY] = axisOf(side, axis);
      const span = this.#span(side, axisX, axisY) - TOUCH;
      const speed = dx * axisX + dy * axisY;
      const sign = speed < 0 ? -1 : 1;
      const gap = ((side.x - this.x) * axisX + (side.y - this.y) * axisY) * sign;
      if (speed === 0) {
        if (Math.abs(gap) >= span) return null;
        continue;
      }
      const pace = Math.abs(speed);
      leave = Math.min(leave, (gap + span) / pace);
      if ((gap - span) / pace <= enter) continue;
      enter = (gap - span) / pace;
      amount = Math.max(0, (gap - span - TOUCH) / pace);
      [normalX, normalY] = [0 - axisX * sign, 0 - axisY * sign];
    }
    if (enter >= leave || leave <= 0) return null;
    // It is in the side already, and may go no deeper.
    if (enter < 0)
      return side.oneWay ? null : { side, normalX: side.normalX, normalY: side.normalY, amount: 0 };
    return side.oneWay && normalY > -0.1 ? null : { side, normalX, normalY, amount };
  }
}

function axisOf(side: Side, axis: number): readonly [number, number] {
  return axis === 0 ? [0, 1] : axis === 1 ? [side.normalX, side.normalY] : [1, 0];
}
