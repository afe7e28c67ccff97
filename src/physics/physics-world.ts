import { World } from 'planck';
import type { DisplayObject } from '../display/display-object';
import { Roster } from '../display/roster';
import { nodeOf } from '../display/tree-checks';
import { EventDispatcher, REMOVE_LISTENERS } from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import { FrameEvent } from '../events/frame-event';
import { checkFinite, checkKeys, checkNotNegative, checkPositive, describeValue } from '../geom/checks';
import { Point } from '../geom/point';
import { lengthOf } from '../paths/polygon';
import type { CollisionObjectData } from '../properties/collision-object-format';
import type { PropertyBlock } from '../properties/property-block';
import type { CollisionEvents } from './collision-event';
import type { Constraint } from './constraint';
import { Contacts, partOf } from './contacts';
import { applyBlocks, createBody } from './from-file';
import type { PhysicsBody } from './physics-body';

const MAX_GROUPS = 32;
/** In milliseconds. Frames as long as a step, but for rounding, take one step each. */
const TIME_TOLERANCE = 1e-6;

export interface PhysicsWorldOptions {
  /** In pixels a second squared. The defaults are 0 and 980. */
  gravityX?: number;
  gravityY?: number;
  /** planck is at its best with moving bodies of 0.1 to 10 metres. The default is 32. */
  pixelsPerMeter?: number;
  /** In milliseconds. The default is a sixtieth of a second. */
  timeStep?: number;
  /** The most steps in a frame. The rest of a longer frame is dropped. The default is 8. */
  maxSteps?: number;
  /** How often a step goes over its contacts and constraints. More keep tall stacks up and chains taut. The default is 8. */
  iterations?: number;
}

/** The events of a world, by name. It also hears of each collision, after the two bodies. */
export interface PhysicsWorldEvents extends CollisionEvents {
  /** Sent before each step, with the step as `dt`. Forces go here. */
  beforeStep: FrameEvent;
}

/** Where a ray met a body. */
export interface RayHit {
  readonly body: PhysicsBody;
  readonly point: Point;
  /** Of length 1, out of the surface. */
  readonly normal: Point;
  /** In pixels from the start of the ray. */
  readonly distance: number;
}

/**
 * Simulates bodies in the space of one display object, its root. It runs at each frame of the root's scene, after `update`.
 *
 * Steps have a fixed length, and run up to one step ahead of the frame. Objects are drawn between the last two.
 */
export class PhysicsWorld extends EventDispatcher<PhysicsWorldEvents> {
  readonly root: DisplayObject;
  readonly pixelsPerMeter: number;
  /** In milliseconds. */
  readonly timeStep: number;
  /** Stops its time. */
  paused = false;

  /** @internal */
  readonly engine: World = new World();
  /** @internal */
  readonly contacts: Contacts = new Contacts(this, this.engine);
  /** @internal */
  readonly constraints = new Roster<Constraint>();

  readonly #maxSteps: number;
  readonly #iterations: number;
  readonly #bodies = new Roster<PhysicsBody>();
  readonly #gliding = new Roster<PhysicsBody>();
  readonly #simulated = new Roster<PhysicsBody>();
  readonly #acting = new Roster<PhysicsBody>();
  readonly #byObject = new Map<DisplayObject, PhysicsBody[]>();
  readonly #groups = new Map<string, number>();
  readonly #gravity = new Point();
  readonly #onFrame = ({ dt }: FrameEvent): void => this.advance(this.paused ? 0 : dt * 1000);
  /** How many milliseconds the simulation is ahead of the frame. */
  #ahead = 0;
  #steps = 0;
  #advancing = false;
  #disposed = false;

  constructor(root: DisplayObject, options: PhysicsWorldOptions = {}) {
    super();
    this.root = nodeOf(root, "A world's root").owner;
    checkKeys(
      options,
      ['gravityX', 'gravityY', 'pixelsPerMeter', 'timeStep', 'maxSteps', 'iterations'],
      "A world's options",
    );
    this.pixelsPerMeter = checkPositive(options.pixelsPerMeter ?? 32, 'pixelsPerMeter');
    this.timeStep = checkPositive(options.timeStep ?? 1000 / 60, 'timeStep');
    if (this.timeStep < 0.5)
      throw new RangeError(
        `timeStep is ${this.timeStep}, below 0.5. It is in milliseconds, such as 1000 / 60.`,
      );
    this.#maxSteps = Math.ceil(checkPositive(options.maxSteps ?? 8, 'maxSteps'));
    this.#iterations = Math.ceil(checkPositive(options.iterations ?? 8, 'iterations'));
    this.gravityX = options.gravityX ?? 0;
    this.gravityY = options.gravityY ?? 980;
    root.on('enterFrame', this.#onFrame);
  }

  /** In pixels a second squared. Characters have their own gravity. */
  get gravityX(): number {
    return this.#gravity.x;
  }

  set gravityX(value: number) {
    this.#setGravity(checkFinite(value, 'gravityX'), this.gravityY);
  }

  get gravityY(): number {
    return this.#gravity.y;
  }

  set gravityY(value: number) {
    this.#setGravity(this.gravityX, checkFinite(value, 'gravityY'));
  }

  /** The sum of its steps, in milliseconds. */
  get time(): number {
    return this.#steps * this.timeStep;
  }

  /** A new list, in the order that they were made. */
  get bodies(): PhysicsBody[] {
    const bodies: PhysicsBody[] = [];
    this.#bodies.forEach((body) => bodies.push(body));
    return bodies;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /** Returns an object's first body, or null. */
  getBody(object: DisplayObject): PhysicsBody | null {
    return this.#byObject.get(object)?.[0] ?? null;
  }

  /**
   * Gives an object the body that a `.physics` file describes.
   *
   * @param outline - Corners from the object's origin, for a file that gives no size. The default is the box around what it shows.
   */
  createBody(object: DisplayObject, data: CollisionObjectData, outline?: readonly Point[]): PhysicsBody {
    return createBody(this, object, data, outline);
  }

  /**
   * Returns the first body on the way from one point to another, or null. A shape that holds the start is not hit.
   *
   * @param filter - Says which bodies count. The default is all but ghosts.
   */
  rayTest(
    fromX: number,
    fromY: number,
    toX: number,
    toY: number,
    filter: (body: PhysicsBody) => boolean = (body) => !body.isGhost,
  ): RayHit | null {
    const scale = this.pixelsPerMeter;
    const from = { x: checkFinite(fromX, 'fromX') / scale, y: checkFinite(fromY, 'fromY') / scale };
    const to = { x: checkFinite(toX, 'toX') / scale, y: checkFinite(toY, 'toY') / scale };
    const length = lengthOf(toX - fromX, toY - fromY);
    if (length === 0) return null;
    const hits: RayHit[] = [];
    this.engine.rayCast(from, to, (fixture, { x, y }, normal, share) => {
      const { body, oneWay } = partOf(fixture);
      if (oneWay && normal.y >= 0) return -1;
      const point = new Point(x * scale, y * scale);
      hits.push({ body, point, normal: new Point(normal.x + 0, normal.y + 0), distance: share * length });
      return -1;
    });
    // The filter waits until planck has left its tree, as it may do anything.
    hits.sort((a, b) => a.distance - b.distance);
    return hits.find(({ body }) => !body.object.disposed && filter(body)) ?? null;
  }

  /** Runs it for some milliseconds, even while `paused`. Frames call it, so it is for a root that is in no scene. */
  advance(ms: number): void {
    const frame = Math.min(checkNotNegative(ms, 'The time'), this.#maxSteps * this.timeStep);
    if (this.#disposed) throw new Error('Cannot advance a world that has been disposed.');
    if (this.#advancing) throw new Error('Cannot advance a world from one of its own listeners.');
    const faults = new Faults();
    this.#advancing = true;
    try {
      this.#bodies.forEach((body) => body.beginFrame(frame));
      this.#ahead -= frame;
      while (this.#ahead < -TIME_TOLERANCE) {
        this.#ahead += this.timeStep;
        if (Math.abs(this.#ahead) < TIME_TOLERANCE) this.#ahead = 0;
        this.#step(faults);
      }
      const share = 1 - Math.max(this.#ahead, 0) / this.timeStep;
      this.#simulated.forEach((body) => body.draw(share));
    } finally {
      this.#advancing = false;
    }
    faults.rethrow();
  }

  /** Disposes its bodies and stops for good. Their objects stay where they are. */
  dispose(): void {
    this.#disposed = true;
    this.root.off('enterFrame', this.#onFrame);
    this.#bodies.forEach((body) => body.dispose());
    this[REMOVE_LISTENERS]();
  }

  /** @internal */
  applyBlocks(blocks: readonly PropertyBlock[], root: DisplayObject, makeBodies: () => void): void {
    applyBlocks(this, blocks, root, makeBodies);
  }

  /** @internal */
  enrol(body: PhysicsBody, present: boolean): void {
    const others = (this.#byObject.get(body.object) ?? []).filter((other) => other !== body);
    if (present) others.push(body);
    if (others.length > 0) this.#byObject.set(body.object, others);
    else this.#byObject.delete(body.object);
    this.#bodies.set(body, present);
    this.#gliding.set(body, present && body.motion === 'gliding');
    this.#simulated.set(body, present && body.motion === 'simulated');
    this.#acting.set(body, present && body.isCharacter);
  }

  /** @internal */
  bitOf(group: string): number {
    if (typeof group !== 'string')
      throw new TypeError(`A group is ${describeValue(group)}. It must be a name, such as 'enemies'.`);
    const bit = this.#groups.get(group) ?? 1 << this.#groups.size;
    if (!this.#groups.has(group) && this.#groups.size === MAX_GROUPS)
      throw new RangeError(`Cannot add the group "${group}": a world has at most ${MAX_GROUPS}.`);
    this.#groups.set(group, bit);
    return bit;
  }

  #setGravity(x: number, y: number): void {
    if (x === this.gravityX && y === this.gravityY) return;
    this.#gravity.setTo(x, y);
    this.engine.setGravity({ x: x / this.pixelsPerMeter, y: y / this.pixelsPerMeter });
    this.#simulated.forEach(({ engineBody }) => engineBody.setAwake(true));
  }

  #step(faults: Faults): void {
    const seconds = this.timeStep / 1000;
    if (this.hasEventListener('beforeStep'))
      faults.dispatch(this, new FrameEvent('beforeStep', seconds, this.time));
    this.#gliding.forEach((body) => body.glide(this.#ahead));
    this.engine.step(seconds, this.#iterations, Math.ceil((this.#iterations * 3) / 8));
    this.#steps++;
    this.#gliding.forEach((body) => body.capture());
    this.#simulated.forEach((body) => body.capture());
    this.constraints.forEach((constraint) => constraint.checkStrain(faults));
    this.#acting.forEach((body) => body.act(seconds, faults));
    this.contacts.announce(faults);
  }
}
