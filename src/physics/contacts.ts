import type { Contact, Fixture, World } from 'planck';
import type { Faults } from '../events/faults';
import { Point } from '../geom/point';
import { CollisionEvent, type Impact } from './collision-event';
import type { Part, PhysicsBody } from './physics-body';
import type { PhysicsWorld } from './physics-world';

/** In metres, and metres a second: a body that is deeper in a one-way shape, or rising faster, is passing through. */
const ONE_WAY_DEPTH = 0.1;
const ONE_WAY_RISE = 1;

/** Two bodies that touch, or did at the last step. */
export interface Pair {
  readonly a: PhysicsBody;
  readonly b: PhysicsBody;
  /** How many of their pieces touch. */
  count: number;
  /** Whether listeners know that they touch. */
  announced: boolean;
  /** As `a` sees it. */
  impact: Impact | null;
}

export const partOf = (fixture: Fixture): Part => fixture.getUserData() as Part;

/** Turns planck's contacts between pieces into events between bodies, and holds those until a step is over. */
export class Contacts {
  readonly #world: PhysicsWorld;
  readonly #engine: World;
  /** Contacts with a one-way piece that began from the wrong side. */
  readonly #passing = new Set<Contact>();
  #changed: Pair[] = [];
  #hasOneWay = false;

  constructor(world: PhysicsWorld, engine: World) {
    this.#world = world;
    this.#engine = engine;
    engine.on('begin-contact', (contact) => this.#begin(contact));
    engine.on('end-contact', (contact) => this.#end(contact));
  }

  /** The hook is called for every contact at every step, so only worlds that need it have it. */
  expectOneWay(): void {
    if (this.#hasOneWay) return;
    this.#hasOneWay = true;
    this.#engine.on('pre-solve', (contact) => {
      if (this.#passing.has(contact)) contact.setEnabled(false);
    });
  }

  touch(a: PhysicsBody, b: PhysicsBody, impact: Impact | null): void {
    let pair = a.pairs.get(b);
    if (pair === undefined) {
      pair = { a, b, count: 0, announced: false, impact };
      a.pairs.set(b, pair);
      b.pairs.set(a, pair);
      this.#changed.push(pair);
    }
    pair.count++;
  }

  release(a: PhysicsBody, b: PhysicsBody): void {
    const pair = a.pairs.get(b);
    if (pair !== undefined && --pair.count === 0) this.#changed.push(pair);
  }

  announce(faults: Faults): void {
    if (this.#changed.length === 0) return;
    const changed = this.#changed;
    this.#changed = [];
    for (const pair of changed) {
      const { a, b } = pair;
      if (a.pairs.get(b) !== pair) continue;
      // A bounce may begin and end within a step.
      if (!pair.announced && a.active && b.active) {
        pair.announced = true;
        this.#send('collisionStart', pair, pair.impact, faults);
      }
      if (pair.count > 0) continue;
      a.pairs.delete(b);
      b.pairs.delete(a);
      if (pair.announced) this.#send('collisionEnd', pair, null, faults);
    }
  }

  #isHeard(type: string, a: PhysicsBody, b: PhysicsBody): boolean {
    return a.hasEventListener(type) || b.hasEventListener(type) || this.#world.hasEventListener(type);
  }

  #send(type: string, { a, b }: Pair, impact: Impact | null, faults: Faults): void {
    if (!this.#isHeard(type, a, b)) return;
    const reverse = impact && { ...impact, normal: new Point(0 - impact.normal.x, 0 - impact.normal.y) };
    faults.dispatch(a, new CollisionEvent(type, a, b, impact));
    faults.dispatch(b, new CollisionEvent(type, b, a, reverse));
    faults.dispatch(this.#world, new CollisionEvent(type, a, b, impact));
    // A listener may have moved or removed their objects.
    a.notice();
    b.notice();
  }

  #begin(contact: Contact): void {
    const first = partOf(contact.getFixtureA());
    const second = partOf(contact.getFixtureB());
    const { body: a } = first;
    const { body: b } = second;
    if (a.isGhost || b.isGhost) return this.touch(a, b, null);
    const oneWay = first.oneWay || second.oneWay;
    const manifold = oneWay || this.#isHeard('collisionStart', a, b) ? contact.getWorldManifold(null) : null;
    let impact: Impact | null = null;
    if (manifold) {
      const { normal, points, separations } = manifold;
      const [u, v] = [a, b].map(({ engineBody }) => engineBody.getLinearVelocityFromWorldPoint(points[0]));
      const closing = (u.x - v.x) * normal.x + (u.y - v.y) * normal.y;
      const isOnTop = (first.oneWay ? normal.y : -normal.y) < -0.5;
      const depth = ONE_WAY_DEPTH + (closing * this.#world.timeStep) / 1000;
      if (oneWay && !(isOnTop && closing > -ONE_WAY_RISE && separations[0] > -depth)) {
        this.#passing.add(contact);
        return;
      }
      const scale = this.#world.pixelsPerMeter;
      impact = {
        point: new Point(points[0].x * scale, points[0].y * scale),
        normal: new Point(0 - normal.x, 0 - normal.y),
        speed: Math.max(closing, 0) * scale,
      };
    }
    if (!a.isCharacter && !b.isCharacter) this.touch(a, b, impact);
  }

  #end(contact: Contact): void {
    if (this.#hasOneWay && this.#passing.delete(contact)) return;
    const { body: a } = partOf(contact.getFixtureA());
    const { body: b } = partOf(contact.getFixtureB());
    if (a.isGhost || b.isGhost || (!a.isCharacter && !b.isCharacter)) this.release(a, b);
  }
}
