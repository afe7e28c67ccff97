import { Point } from '../geom/point';
import type { CharacterSettings } from './character-settings';
import type { PhysicsBody } from './physics-body';
import { TOUCH, type Meeting, type Sweeper } from './sweeper';

/** In pixels. A body this near counts as touching, so that one which trembles at rest sends one event. */
const NEAR = 0.25;

const shift = /* @__PURE__ */ new Point();

/** What a character touches, and what it does to the dynamic bodies among them. planck sees it only as an obstacle. */
export class CharacterContacts {
  readonly #owner: PhysicsBody;
  readonly #box: Sweeper;
  #touching = new Set<PhysicsBody>();

  constructor(owner: PhysicsBody, box: Sweeper) {
    this.#owner = owner;
    this.#box = box;
  }

  /**
   * @param met - What stopped it in this step, or holds it up.
   * @param velocity - Its own, before that.
   */
  update(met: readonly (Meeting | null)[], velocity: Point): void {
    const owner = this.#owner;
    const { contacts, timeStep } = owner.world;
    const near = this.#box.sides.map((side) => (side.oneWay ? null : this.#box.overlap(side, NEAR)));
    const touching = new Set<PhysicsBody>();
    // The shallowest first, as that is the side of a corner that it came from.
    for (const meeting of [
      ...met,
      ...near.filter((one) => one !== null).sort((a, b) => a.amount - b.amount),
    ]) {
      if (meeting === null || touching.has(meeting.side.body)) continue;
      const { side, normalX, normalY } = meeting;
      touching.add(side.body);
      if (this.#touching.delete(side.body)) continue;
      const point = this.#box.pointOf(meeting);
      const { x, y } = side.body.pose.shiftSince(side.body.oldPose, point.x, point.y, shift);
      const rate = 1000 / timeStep;
      const speed = Math.max(0, (x * rate - velocity.x) * normalX + (y * rate - velocity.y) * normalY);
      contacts.touch(owner, side.body, { point, normal: new Point(normalX + 0, normalY + 0), speed });
    }
    this.clear();
    this.#touching = touching;
  }

  clear(): void {
    for (const body of this.#touching) this.#owner.world.contacts.release(this.#owner, body);
    this.#touching.clear();
  }

  /** Pushes a wall towards a velocity, if it gives. Returns the velocity at which the character can follow. */
  push(wall: Meeting, wanted: number, { pushForce, pushSpeed }: CharacterSettings): number {
    const { engineBody, constraints } = wall.side.body;
    if (!engineBody.isDynamic() || wanted * wall.normalX >= 0) return 0;
    const { pixelsPerMeter: scale, timeStep } = this.#owner.world;
    const sign = Math.sign(wanted);
    // A loose body is pushed through its middle, or a crate would tip over.
    const at = constraints.length === 0 ? engineBody.getWorldCenter() : this.#inMetres(wall);
    const present = engineBody.getLinearVelocityFromWorldPoint(at).x * scale * sign;
    const lack = Math.max(0, Math.min(Math.abs(wanted), pushSpeed) - present);
    const impulse = Math.min(lack * engineBody.getMass(), (pushForce * timeStep) / 1000);
    if (impulse > 0) engineBody.applyLinearImpulse({ x: (sign * impulse) / scale, y: 0 }, at, true);
    return sign * Math.min(Math.abs(wanted), Math.max(0, present + impulse / engineBody.getMass()));
  }

  /** Presses on its floor. One that stands still lets that fall asleep. */
  weigh(floor: Meeting, mass: number): void {
    const { engineBody } = floor.side.body;
    if (!engineBody.isDynamic()) return;
    const { world, pose, oldPose } = this.#owner;
    const weight = { x: 0, y: (mass * Math.max(world.gravityY, 0)) / world.pixelsPerMeter };
    if (!engineBody.isAwake() && Math.abs(pose.x - oldPose.x) + Math.abs(pose.y - oldPose.y) > TOUCH)
      engineBody.setAwake(true);
    engineBody.applyForce(weight, this.#inMetres(floor), false);
  }

  #inMetres(meeting: Meeting): Point {
    const point = this.#box.pointOf(meeting);
    const scale = this.#owner.world.pixelsPerMeter;
    return point.setTo(point.x / scale, point.y / scale);
  }
}
