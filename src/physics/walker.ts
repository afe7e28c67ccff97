import { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';
import type { PhysicsBody } from './physics-body';
import { Sweeper, TOUCH, type Meeting, type Side } from './sweeper';

/** How many surfaces one move may meet. */
const MAX_TURNS = 6;

const shift = /* @__PURE__ */ new Point();

/** A box that gets about as a platform game's hero does. It knows of distances, and nothing of time. */
export class Walker extends Sweeper {
  stepHeight = 0;
  /** The cosine and the tangent of the steepest floor. */
  #upright = 1;
  #steepest = 0;

  setMaxSlope(radians: number): void {
    const { cos, sin } = sharedTurn.setRadians(radians);
    this.#upright = cos - 1e-9;
    this.#steepest = sin / cos;
  }

  /** How far from the box a move of this length may have to look. */
  reachFor(distance: number): number {
    return (distance + this.halfWidth) * (1 + this.#steepest) + this.stepHeight + 1;
  }

  isFloor(hit: Meeting | null): boolean {
    return hit !== null && -hit.normalY >= this.#upright;
  }

  /** Goes sideways, up slopes, and if `climbs` up steps. Returns the wall that stopped it. */
  walk(dx: number, climbs: boolean): Meeting | null {
    let slope = 0;
    for (let turn = 0; turn < MAX_TURNS && Math.abs(dx) > TOUCH; turn++) {
      const hit = this.move(dx, dx * slope);
      if (hit === null) break;
      dx *= 1 - hit.amount;
      if (this.isFloor(hit)) slope = -hit.normalX / hit.normalY;
      else if (slope !== 0 && hit.normalX === 0) slope = 0;
      else return climbs && this.#climb(dx) ? null : hit;
    }
    return null;
  }

  /** Keeps to the floor after a walk of `dx`, down slopes and steps. Returns that floor. */
  cling(dx: number): Meeting | null {
    const depth = Math.abs(dx) * this.#steepest + this.stepHeight + 0.1;
    const hit = this.sweep(0, depth);
    if (hit === null || !this.isFloor(hit)) return null;
    this.y += depth * hit.amount;
    return hit;
  }

  /** Falls, and slides down what is too steep. Returns what it comes to rest on. */
  fall(dy: number): Meeting | null {
    let slant = 0;
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      const hit = this.move(dy * slant, dy);
      if (hit === null || this.isFloor(hit)) return hit;
      // Wedged between two steep sides, it has to be able to jump out.
      if (slant * hit.normalX < 0) return hit;
      dy *= 1 - hit.amount;
      slant = -hit.normalY / hit.normalX;
    }
    return null;
  }

  /** Rises, and slips round a corner that only clips its head. Returns the ceiling that stopped it. */
  rise(dy: number): Meeting | null {
    const hit = this.move(0, dy);
    if (hit === null) return null;
    const { x } = this;
    const rest = dy * (1 - hit.amount);
    const away = x < hit.side.x ? -1 : 1;
    const clip = Math.abs(hit.side.reachX) + this.halfWidth - Math.abs(x - hit.side.x);
    if (clip <= this.halfWidth / 2 && this.move(away * clip, 0) === null && this.sweep(0, rest) === null) {
      this.y += rest;
      return null;
    }
    this.x = x;
    return hit;
  }

  /**
   * Gets out of whatever has moved into it. Returns whether it is stuck between bodies that do not yield.
   *
   * @param dropped - A one-way body that must not lift it.
   */
  escape(dropped: PhysicsBody | null): boolean {
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      let least: Meeting | null = null;
      for (const side of this.sides) {
        const way = this.overlap(side, -TOUCH);
        if (way === null || way.amount >= (least?.amount ?? Infinity)) continue;
        if (!side.oneWay || (side.body !== dropped && way.amount <= this.#liftOf(side))) least = way;
      }
      if (least === null) return false;
      const { side, normalX, normalY, amount } = least;
      // Straight up from a floor, or it would creep down a slope.
      const [dx, dy] = this.isFloor(least) ? [0, amount / normalY] : [normalX * amount, normalY * amount];
      const { x, y } = this;
      const stop = dy === 0 ? this.walk(dx, false) : this.move(dx, dy, side.body);
      if (stop === null) continue;
      const left = amount - (this.x - x) * normalX - (this.y - y) * normalY;
      const yields = side.oneWay || side.body.motion === 'simulated' || stop.side.body.motion === 'simulated';
      return !yields && left > Math.min(this.halfWidth, this.halfHeight) / 2;
    }
    return false;
  }

  /** On a slope the box stands on a corner. Returns how far the floor is beneath the middle of its base. */
  hover(floor: Meeting): number {
    let least = Infinity;
    for (const { x, y, reachX, reachY, normalY } of this.sides) {
      if (-normalY < this.#upright || Math.abs(this.x - x) > reachX + TOUCH) continue;
      const depth = y + ((this.x - x) * reachY) / reachX - this.y - this.halfHeight;
      const slope = Math.max(Math.abs(reachY / reachX), Math.abs(floor.normalX / floor.normalY));
      if (depth > -0.01 && depth <= this.halfWidth * slope + 0.01) least = Math.min(least, depth);
    }
    return least === Infinity || least < TOUCH ? 0 : least;
  }

  /** How far a side may have come up past its feet in this step. */
  #liftOf({ body }: Side): number {
    if (body.pose.equals(body.oldPose)) return 0;
    const { x, y } = body.pose.shiftSince(body.oldPose, this.x, this.y + this.halfHeight, shift);
    return Math.max(-y, 0) + Math.abs(x) * this.#steepest + 0.5;
  }

  #climb(dx: number): boolean {
    const { x, y } = this;
    this.move(0, -this.stepHeight);
    this.move(dx, 0);
    if (Math.abs(this.x - x) > TOUCH * 10 && this.isFloor(this.move(0, y - this.y + 0.1))) return true;
    this.x = x;
    this.y = y;
    return false;
  }
}
