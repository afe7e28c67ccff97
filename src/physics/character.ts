import type { DisplayObject } from '../display/display-object';
import { Event } from '../events/event';
import type { Faults } from '../events/faults';
import { checkFinite, checkKeys } from '../geom/checks';
import { Point } from '../geom/point';
import { BODY_KEYS, boxAround, checkPlace, type PhysicsBodyOptions } from './body-plan';
import { CharacterContacts } from './character-contacts';
import { DEFAULT_SETTINGS, mergeSettings, type CharacterSettings } from './character-settings';
import { CollisionEvent, type CollisionEvents } from './collision-event';
import { PhysicsBody } from './physics-body';
import type { PhysicsWorld } from './physics-world';
import { piecesOf } from './pieces';
import { Pose } from './pose';
import type { PhysicsShape } from './shape';
import type { Meeting } from './sweeper';
import { Walker } from './walker';

/** In milliseconds: how long a platform that it has dropped through cannot lift it. */
const DROP_TIME = 250;
/** In pixels a second: the least at which its object settles onto a slope, or comes back up from one. */
const SETTLE_SPEED = 240;

export interface CharacterOptions extends PhysicsBodyOptions, Partial<CharacterSettings> {
  /** An upright box. The default is the one around what the object shows. */
  shape?: PhysicsShape & { type: 'box' };
}

/** The events of a character, by name. */
export interface CharacterEvents extends CollisionEvents {
  /** A jump has begun. */
  jump: Event;
  /** It has come down on `other`, at `speed`. */
  land: CollisionEvent;
  /** A kinematic body has begun to squeeze it against something solid. */
  crush: Event;
}

const approach = (value: number, goal: number, most: number): number =>
  value < goal ? Math.min(value + most, goal) : Math.max(value - most, goal);

/** The hero of a platform game, or an enemy: a box that goes where it is steered, and is not thrown about by forces. */
export class Character extends PhysicsBody<CharacterEvents> {
  readonly #walker: Walker;
  readonly #contacts: CharacterContacts;
  /** From its origin to the middle of its box. */
  readonly #offset: Point;
  readonly #velocity = new Point();
  /** The velocity of its floor. In the air, that of the floor that it left. */
  readonly #carried = new Point();
  /** Its floor's pose when it last stood there. */
  readonly #floorPose = new Pose();
  #settings: Readonly<CharacterSettings>;
  #move = 0;
  #floor: Meeting | null = null;
  #wall = 0;
  #crushed = false;
  /** The sum of its own teleports and its floor's, when it last moved. */
  #teleportsSeen = 0;
  // Times of the world.
  #lastOnFloor = -Infinity;
  #jumpAsked = -Infinity;
  #droppedAt = -Infinity;
  #dropped: PhysicsBody | null = null;
  #jumpHeld = false;
  /** Whether it is rising from a jump that `endJump` can shorten. */
  #jumping = false;
  #sink = 0;
  #oldSink = 0;

  constructor(world: PhysicsWorld, object: DisplayObject, options: CharacterOptions = {}) {
    checkPlace(world, object);
    checkKeys(options, ['shape', ...Object.keys(DEFAULT_SETTINGS), ...BODY_KEYS], "A character's options");
    const { shape = boxAround(object), group, ignores, ...changes } = options;
    const pieces = piecesOf(shape, world.pixelsPerMeter);
    if (shape.type !== 'box')
      throw new TypeError(
        `A character's shape is a ${String(shape.type)}. It must be a box, which stands firm on an edge.`,
      );
    const settings = mergeSettings(DEFAULT_SETTINGS, changes);
    super(world, object, { group, ignores, motion: 'simulated', engineType: 'kinematic', isCharacter: true });
    this.#settings = settings;
    this.#offset = new Point(shape.x, shape.y);
    this.#walker = new Walker(shape.width, shape.height);
    this.#contacts = new CharacterContacts(this, this.#walker);
    this.addPieces(pieces, { friction: 0 });
  }

  /** Change them with `configure`. */
  get settings(): Readonly<CharacterSettings> {
    return this.#settings;
  }

  /** Where it is steered, as a share of its `speed`: -1 is left, and 1 is right. It holds until it is set again. */
  get move(): number {
    return this.#move;
  }

  set move(value: number) {
    this.#move = checkFinite(value, 'move');
  }

  /** In pixels a second, over its floor. Set it to knock the character back. */
  get velocityX(): number {
    return this.#velocity.x;
  }

  set velocityX(value: number) {
    this.#velocity.x = checkFinite(value, 'velocityX');
  }

  /** It is 0 on the ground, slopes included. Set it below 0 for a bounce or a second jump. */
  get velocityY(): number {
    return this.#velocity.y;
  }

  set velocityY(value: number) {
    this.#velocity.y = checkFinite(value, 'velocityY');
    this.#jumping = false;
    if (value < 0) this.#takeOff();
  }

  /** What it stands on. Null in the air. */
  get ground(): PhysicsBody | null {
    return this.#floor?.side.body ?? null;
  }

  /** Of length 1, out of the ground. Null in the air. */
  get groundNormal(): Point | null {
    return this.#floor && new Point(this.#floor.normalX + 0, this.#floor.normalY + 0);
  }

  /** -1 if something on its left stopped it in the last step, 1 if on its right, and otherwise 0. */
  get wall(): number {
    return this.#wall;
  }

  configure(changes: Partial<CharacterSettings>): void {
    this.#settings = mergeSettings(this.#settings, changes);
  }

  /** Jumps at the next step that it can, within `jumpBufferTime`. Call it when the button is pressed. */
  jump(): void {
    this.#jumpAsked = this.world.time;
    this.#jumpHeld = true;
  }

  /** Cuts a jump short. Call it when the button is released. */
  endJump(): void {
    this.#jumpHeld = false;
  }

  /** Falls through its ground if that is one-way, and returns whether it did. */
  dropThrough(): boolean {
    const { ground } = this;
    if (ground === null) return false;
    const walker = this.#enter(1);
    const blocked = walker.sides.some(
      (side) => !side.oneWay && (walker.overlap(side, 0.1)?.normalY ?? 0) < -0.1,
    );
    if (blocked || !this.#floor?.side.oneWay) return false;
    this.pose.y += 0.05;
    this.#velocity.y = Math.max(this.#carried.y, 0);
    this.#dropped = ground;
    this.#droppedAt = this.world.time;
    this.#takeOff();
    return true;
  }

  override dispose(): void {
    this.#contacts.clear();
    super.dispose();
  }

  /** @internal It moves itself, in `act`. */
  override capture(): void {
    this.oldPose.copyFrom(this.pose);
    this.#oldSink = this.#sink;
  }

  /** @internal */
  override act(seconds: number, faults: Faults): void {
    if (!this.active) return this.#contacts.clear();
    const { time, timeStep } = this.world;
    const settings = this.#settings;
    const velocity = this.#velocity;
    const ride = this.#measureRide(seconds);
    const stood = this.#floor;
    this.#steer(seconds);
    const jumped = this.#tryJump(time - timeStep);
    const dx = (velocity.x + (this.#floor ? 0 : this.#carried.x)) * seconds;
    const dy = this.#accelerateDown(seconds);
    const before = velocity.clone();

    const walker = this.#enter(Math.abs(dx) + Math.abs(dy) + Math.abs(ride.x) + Math.abs(ride.y));
    if (stood !== null) {
      walker.move(0, ride.y, stood.side.body);
      walker.move(ride.x, 0, stood.side.body);
    }
    const wasCrushed = this.#crushed;
    this.#crushed = walker.escape(time - this.#droppedAt < DROP_TIME ? this.#dropped : null);

    const wall = walker.walk(dx, this.#floor !== null);
    this.#wall = wall === null ? 0 : Math.sign(dx);
    if (wall !== null) {
      velocity.x = this.#contacts.push(wall, this.#move * settings.speed, settings);
      if (this.#floor === null) this.#carried.x = 0;
    }
    const ceiling = dy < 0 ? walker.rise(dy) : null;
    const clings = this.#floor !== null && settings.gravityScale > 0;
    const floor = dy < 0 ? null : ((clings ? walker.cling(dx) : null) ?? walker.fall(dy));
    if (ceiling !== null || floor !== null) velocity.y = 0;

    this.#settle(floor, seconds);
    this.#contacts.update([floor, wall, ceiling], before);
    if (jumped) faults.dispatch(this, new Event('jump'));
    if (floor !== null && (stood === null || jumped)) {
      const impact = {
        point: walker.pointOf(floor),
        normal: new Point(floor.normalX + 0, floor.normalY),
        speed: before.y,
      };
      faults.dispatch(this, new CollisionEvent('land', this, floor.side.body, impact));
    }
    if (this.#crushed && !wasCrushed) faults.dispatch(this, new Event('crush'));
  }

  /** @internal */
  protected override dropAt(share: number): number {
    if (this.teleports + (this.ground?.teleports ?? 0) !== this.#teleportsSeen) return 0;
    return this.#sink + (this.#oldSink - this.#sink) * (1 - share);
  }

  /** Puts the walker where the character is, ready to go some distance. */
  #enter(distance: number): Walker {
    const walker = this.#walker;
    walker.x = this.x + this.#offset.x;
    walker.y = this.y + this.#offset.y;
    walker.stepHeight = this.#settings.stepHeight;
    walker.setMaxSlope(this.#settings.maxSlope);
    walker.gather(this, walker.reachFor(distance));
    return walker;
  }

  #takeOff(): void {
    this.#teleportsSeen -= this.ground?.teleports ?? 0;
    this.#floor = null;
    this.#lastOnFloor = -Infinity;
  }

  /** Returns how far its floor has taken its feet since the last step. */
  #measureRide(seconds: number): Point {
    const ride = new Point();
    const { ground } = this;
    if (this.teleports + (ground?.teleports ?? 0) !== this.#teleportsSeen) {
      // It is left on the floor, so that being put down on another is no landing.
      this.#carried.setTo(0, 0);
      this.#sink = this.#oldSink = 0;
    } else if (ground?.active) {
      const { x, y, halfHeight } = this.#walker;
      ground.pose.shiftSince(this.#floorPose, x, y + halfHeight, ride);
      this.#carried.setTo(ride.x / seconds, ride.y / seconds);
    }
    return ride;
  }

  #steer(seconds: number): void {
    const { speed, acceleration, deceleration, airControl } = this.#settings;
    const { x } = this.#velocity;
    const goal = this.#move * speed;
    const rate = x * (goal - x) < 0 ? deceleration : acceleration;
    this.#velocity.x = approach(x, goal, rate * (this.#floor ? 1 : airControl) * seconds);
  }

  #tryJump(now: number): boolean {
    const { jumpHeight, minJumpHeight, jumpTime, coyoteTime, jumpBufferTime } = this.#settings;
    const velocity = this.#velocity;
    const launch = (2000 * jumpHeight) / jumpTime;
    const jumps =
      now - this.#jumpAsked <= jumpBufferTime + 1e-6 && now - this.#lastOnFloor <= coyoteTime + 1e-6;
    if (jumps) {
      velocity.y = Math.min(this.#carried.y, 0) - launch;
      this.#jumpAsked = -Infinity;
      this.#jumping = true;
      this.#takeOff();
    }
    if (this.#jumping && !this.#jumpHeld) {
      const least = launch * Math.sqrt(minJumpHeight / jumpHeight);
      velocity.y = Math.max(velocity.y, Math.min(this.#carried.y, 0) - least);
    }
    if (velocity.y >= 0) this.#jumping = false;
    return jumps;
  }

  /** Returns how far it falls in this step. The mean of the two velocities makes a jump's height the same at any step. */
  #accelerateDown(seconds: number): number {
    const { jumpHeight, jumpTime, gravityScale, fallGravityScale, maxFallSpeed } = this.#settings;
    const { y } = this.#velocity;
    const gravity =
      ((2e6 * jumpHeight) / (jumpTime * jumpTime)) * gravityScale * (y < 0 ? 1 : fallGravityScale);
    this.#velocity.y = Math.min(y + gravity * seconds, Math.max(y, maxFallSpeed));
    return ((y + this.#velocity.y) / 2) * seconds;
  }

  /** Takes the walker's place as its own. */
  #settle(floor: Meeting | null, seconds: number): void {
    const walker = this.#walker;
    this.pose.setTo(walker.x - this.#offset.x, walker.y - this.#offset.y, 0);
    if (!this.pose.equals(this.oldPose)) this.syncEngine();
    const pace = Math.max(SETTLE_SPEED * seconds, Math.abs(this.x - this.oldPose.x) * 1.5);
    this.#sink = approach(this.#sink, floor === null ? 0 : walker.hover(floor), pace);
    this.#floor = floor;
    this.#teleportsSeen = this.teleports + (floor?.side.body.teleports ?? 0);
    if (floor === null) return;
    this.#lastOnFloor = this.world.time;
    this.#floorPose.copyFrom(floor.side.body.pose);
    this.#contacts.weigh(floor, this.#settings.mass);
  }
}
