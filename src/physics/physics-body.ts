import type { Body, Fixture } from 'planck';
import type { DisplayObject } from '../display/display-object';
import { EventDispatcher, REMOVE_LISTENERS } from '../events/event-dispatcher';
import type { Faults } from '../events/faults';
import { checkFinite, describeValue } from '../geom/checks';
import type { BodyPlan, Motion } from './body-plan';
import type { CollisionEvents } from './collision-event';
import type { Constraint } from './constraint';
import type { Pair } from './contacts';
import type { PhysicsWorld } from './physics-world';
import type { Piece } from './pieces';
import { Pose } from './pose';
import { checkLength } from './shape';

/** planck moves nothing by more than this many metres in a step. */
const MAX_STRIDE = 2;

/** A piece on its body. */
export interface Part extends Piece {
  readonly body: PhysicsBody;
}

const scratch = /* @__PURE__ */ new Pose();

/**
 * Something in a world that is tied to a display object. It takes part while that object is in the world's
 * root, and is disposed with it.
 */
export abstract class PhysicsBody<
  Events extends CollisionEvents = CollisionEvents,
> extends EventDispatcher<Events> {
  readonly world: PhysicsWorld;
  readonly object: DisplayObject;
  /** Whether it only senses others, which pass through it. */
  readonly isGhost: boolean;

  /** @internal */
  readonly engineBody: Body;
  /** @internal */
  readonly motion: Motion;
  /** @internal After the last step. */
  readonly pose = new Pose();
  /** @internal Before the last step. */
  readonly oldPose = new Pose();
  /** @internal */
  readonly pairs = new Map<PhysicsBody, Pair>();
  /** @internal */
  readonly constraints: Constraint[] = [];
  /** @internal How often it has been put somewhere, and not moved there. */
  teleports = 0;
  /** @internal How often its shape has changed. */
  reshapings = 0;
  /** @internal Whether it takes part. */
  active = true;
  /** @internal A character reports its own contacts with solid bodies, and leaves its object's rotation alone. */
  readonly isCharacter: boolean;

  /** The object's pose when last seen: in its parent if the simulation moves it, and otherwise in the world. */
  readonly #seen = new Pose();
  /** Of a gliding object, for each millisecond. */
  readonly #pace = new Pose();
  #group = 'default';
  #ignores: readonly string[] = [];
  #category = 0;
  #mask = 0;
  #enabled = true;
  #disposed = false;
  #wasAwake = true;
  #needsDrawing = false;

  /** @internal */
  protected constructor(world: PhysicsWorld, object: DisplayObject, plan: BodyPlan) {
    super();
    this.world = world;
    this.object = object;
    this.motion = plan.motion;
    this.isGhost = plan.isGhost ?? false;
    this.isCharacter = plan.isCharacter ?? false;
    if (plan.motion === 'simulated' && object === world.root)
      throw new Error("The world's root cannot be moved by that world. Give the body to a child of it.");
    this.#setFilter(plan.group ?? 'default', plan.ignores ?? []);
    this.engineBody = world.engine.createBody({ type: plan.engineType, gravityScale: this.isGhost ? 0 : 1 });
    this.#place(scratch.read(object, world.root));
    this.#updateActive();
    world.enrol(this, true);
  }

  /** Where the last step left it, in the world. Its object is drawn between that and the step before. */
  get x(): number {
    return this.pose.x;
  }

  get y(): number {
    return this.pose.y;
  }

  get rotation(): number {
    return this.pose.rotation;
  }

  /** When false, it stays where it is and touches nothing. */
  get enabled(): boolean {
    return this.#enabled;
  }

  set enabled(value: boolean) {
    this.#enabled = Boolean(value);
    this.notice();
  }

  get group(): string {
    return this.#group;
  }

  set group(value: string) {
    this.#setFilter(value, this.#ignores);
    this.#refilter();
  }

  get ignores(): readonly string[] {
    return this.#ignores;
  }

  set ignores(value: readonly string[]) {
    this.#setFilter(this.#group, value);
    this.#refilter();
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /** Returns the bodies that it touches, in the order that it met them. */
  getTouching(): PhysicsBody[] {
    return [...this.pairs].filter(([, { count }]) => count > 0).map(([other]) => other);
  }

  /** Puts it and its object at a point of the world, passing nothing on the way. It keeps its velocity. */
  teleport(x: number, y: number, rotation: number = this.rotation): void {
    const pose = new Pose().setTo(
      checkLength(x, 'x'),
      checkLength(y, 'y'),
      checkFinite(rotation, 'The rotation'),
    );
    if (this.#disposed) throw new Error(`Cannot move the body of ${this.object.toString()}: it is disposed.`);
    pose.write(this.object, this.world.root, !this.isCharacter);
    this.#place(pose);
  }

  /** Takes it out of the world for good, with its constraints and listeners. Its object stays. */
  dispose(): void {
    if (this.#disposed) return;
    this.#disposed = true;
    for (const constraint of [...this.constraints]) constraint.dispose();
    this.#updateActive();
    this.world.engine.destroyBody(this.engineBody);
    this.world.enrol(this, false);
    this[REMOVE_LISTENERS]();
  }

  /** @internal Whether their groups let them touch. */
  meets(other: PhysicsBody): boolean {
    return (this.#mask & other.#category) !== 0 && (other.#mask & this.#category) !== 0;
  }

  /** @internal Takes in what has been done to the object, apart from gliding. */
  notice(): void {
    const { object } = this;
    if (object.disposed) return this.dispose();
    if (this.#disposed) return;
    const wasActive = this.active;
    this.#updateActive();
    if (!this.active || (wasActive && this.motion === 'gliding')) return;
    const now = this.motion === 'simulated' ? object : scratch.read(object, this.world.root);
    if (this.isCharacter) this.#seen.rotation = now.rotation;
    if (!wasActive || !this.#seen.equals(now)) this.#place(scratch.read(object, this.world.root));
  }

  /** @internal Called before the steps of a frame. */
  beginFrame(ms: number): void {
    this.notice();
    if (this.motion !== 'gliding' || !this.active) return;
    const seen = this.#seen;
    const { x, y, rotation } = scratch.read(this.object, this.world.root);
    if (!Number.isFinite(x + y + rotation)) return void this.#pace.setTo(0, 0, 0);
    const { pixelsPerMeter, timeStep } = this.world;
    const stride = Math.max(Math.abs(x - seen.x), Math.abs(y - seen.y));
    const leaps = ms === 0 ? !seen.equals(scratch) : stride / ms > (MAX_STRIDE * pixelsPerMeter) / timeStep;
    if (leaps) return this.#place(scratch);
    if (ms === 0) return;
    this.#pace.setTo((x - seen.x) / ms, (y - seen.y) / ms, shortTurn(rotation - seen.rotation) / ms);
    seen.copyFrom(scratch);
  }

  /** @internal Aims a gliding body at where its object will be, `ahead` milliseconds from this frame. */
  glide(ahead: number): void {
    const { pixelsPerMeter, timeStep } = this.world;
    const [seen, pace, { x, y, rotation }] = [this.#seen, this.#pace, this.pose];
    const rate = (gap: number): number => (Math.abs(gap) < 1e-9 ? 0 : (gap * 1000) / timeStep);
    this.engineBody.setLinearVelocity({
      x: rate(seen.x + pace.x * ahead - x) / pixelsPerMeter,
      y: rate(seen.y + pace.y * ahead - y) / pixelsPerMeter,
    });
    this.engineBody.setAngularVelocity(rate(shortTurn(seen.rotation + pace.rotation * ahead - rotation)));
  }

  /** @internal Reads where planck's step has left it. */
  capture(): void {
    const { engineBody, pose } = this;
    const awake = engineBody.isAwake();
    if (!awake && !this.#wasAwake && !this.#needsDrawing) return;
    this.oldPose.copyFrom(pose);
    this.#needsDrawing = true;
    this.#wasAwake = awake;
    const { x, y } = engineBody.getPosition();
    const scale = this.world.pixelsPerMeter;
    pose.setTo(x * scale, y * scale, engineBody.getAngle());
  }

  /** @internal Called after planck's step, for a body that moves itself. */
  act(_seconds: number, _faults: Faults): void {}

  /** @internal Puts the object a share of the way through the last step. */
  draw(share: number): void {
    const { pose, oldPose, object } = this;
    if (!this.#needsDrawing && !this.isCharacter && object.parent === this.world.root) return;
    this.notice();
    if (!this.active) return;
    const back = 1 - share;
    scratch.setTo(
      pose.x + (oldPose.x - pose.x) * back,
      pose.y + (oldPose.y - pose.y) * back + this.dropAt(share),
      pose.rotation + (oldPose.rotation - pose.rotation) * back,
    );
    scratch.write(object, this.world.root, !this.isCharacter);
    this.#seen.copyFrom(object);
    this.#needsDrawing = !pose.equals(oldPose);
  }

  /** @internal How far below the body its object is drawn. */
  protected dropAt(_share: number): number {
    return 0;
  }

  #place({ x, y, rotation }: Pose): void {
    // An object may hold NaN, which would spread through the world.
    if (!Number.isFinite(x + y + rotation)) return;
    this.oldPose.copyFrom(this.pose.setTo(x, y, this.isCharacter ? 0 : rotation));
    this.#seen.copyFrom(this.motion === 'simulated' ? this.object : this.pose);
    this.#pace.setTo(0, 0, 0);
    this.teleports++;
    this.syncEngine();
    for (let edge = this.engineBody.getContactList(); edge; edge = edge.next) edge.other?.setAwake(true);
  }

  /** @internal */
  protected syncEngine(): void {
    const { engine, pixelsPerMeter } = this.world;
    this.engineBody.setTransform({ x: this.x / pixelsPerMeter, y: this.y / pixelsPerMeter }, this.rotation);
    // Otherwise planck looks for what it now touches only after the next step.
    (engine as unknown as { m_newFixture: boolean }).m_newFixture = true;
  }

  /** @internal */
  protected addPieces(
    pieces: readonly Piece[],
    surface: { friction?: number; restitution?: number } = {},
  ): Fixture[] {
    return pieces.map((piece) => {
      if (piece.oneWay) this.world.contacts.expectOneWay();
      return this.engineBody.createFixture(piece.shape, {
        ...surface,
        isSensor: this.isGhost,
        filterCategoryBits: this.#category,
        filterMaskBits: this.#mask,
        userData: { ...piece, body: this } satisfies Part,
      });
    });
  }

  /** @internal */
  fixtures(): Fixture[] {
    const fixtures: Fixture[] = [];
    for (let next = this.engineBody.getFixtureList(); next; next = next.getNext()) fixtures.push(next);
    return fixtures;
  }

  #updateActive(): void {
    const { object } = this;
    const { root } = this.world;
    const inside = object.parent === root || object === root || root.contains(object);
    const active = inside && this.#enabled && !this.#disposed;
    if (active === this.active) return;
    this.active = active;
    this.engineBody.setActive(active);
  }

  #setFilter(group: string, ignores: readonly string[]): void {
    const given: unknown = ignores;
    if (!Array.isArray(given))
      throw new TypeError(`ignores is ${describeValue(ignores)}. It must be an array of names of groups.`);
    const category = this.world.bitOf(group);
    this.#mask = ~ignores.reduce((bits, name) => bits | this.world.bitOf(name), 0);
    this.#category = category;
    this.#group = group;
    this.#ignores = Object.freeze([...ignores]);
  }

  #refilter(): void {
    for (const fixture of this.fixtures())
      fixture.setFilterData({ groupIndex: 0, categoryBits: this.#category, maskBits: this.#mask });
    this.engineBody.setAwake(true);
    for (const other of this.pairs.keys()) other.engineBody.setAwake(true);
  }
}

/** An angle that wraps, as `angle` does, has not spun all the way back. */
function shortTurn(radians: number): number {
  return radians - 2 * Math.PI * Math.round(radians / (2 * Math.PI));
}
