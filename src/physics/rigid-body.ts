import type { Vec2Value } from 'planck';
import type { DisplayObject } from '../display/display-object';
import { checkFinite, checkKeys, checkNotNegative, checkPositive, describeValue } from '../geom/checks';
import { BODY_KEYS, checkPlace, piecesFor, type PhysicsBodyOptions } from './body-plan';
import { PhysicsBody } from './physics-body';
import type { PhysicsWorld } from './physics-world';
import type { PhysicsShape } from './shape';

export interface RigidBodyOptions extends PhysicsBodyOptions {
  /**
   * A `dynamic` body, the default, moves its object. A `kinematic` one follows its object, and pushes and
   * carries what it meets. A `static` one is for what stays still.
   */
  type?: 'dynamic' | 'kinematic' | 'static';
  /** The default is the box around what the object shows. */
  shape?: PhysicsShape | readonly PhysicsShape[];
  /** In kilograms. The default is 1 for each square metre. */
  mass?: number;
  /** 0 is ice. The default is 0.5. */
  friction?: number;
  /** How much of its speed a bounce keeps, from 0, the default, to 1. */
  restitution?: number;
  /** Slows it: about the share of its speed that it loses in a second. */
  linearDamping?: number;
  angularDamping?: number;
  gravityScale?: number;
  /** It never turns. */
  fixedRotation?: boolean;
  /** It cannot pass through other dynamic bodies, however fast. No body passes through the other kinds. */
  bullet?: boolean;
  /** It stops only what comes down on it. */
  oneWay?: boolean;
  /** In pixels a second. */
  velocityX?: number;
  velocityY?: number;
  /** In radians a second, clockwise. */
  angularVelocity?: number;
}

const MOTIONS = { dynamic: 'simulated', kinematic: 'gliding', static: 'placed' } as const;
const AMOUNTS = ['friction', 'restitution', 'linearDamping', 'angularDamping'] as const;
const SIGNED = ['gravityScale', 'velocityX', 'velocityY', 'angularVelocity'] as const;
const KEYS = ['type', 'shape', 'mass', 'fixedRotation', 'bullet', 'oneWay'];

function checkOptions(options: RigidBodyOptions): void {
  checkKeys(options, [...KEYS, ...AMOUNTS, ...SIGNED, ...BODY_KEYS], "A rigid body's options");
  const { type = 'dynamic', shape, mass = 1 } = options;
  if (!Object.hasOwn(MOTIONS, type))
    throw new TypeError(
      `A rigid body's type is ${describeValue(type)}. It must be dynamic, kinematic or static.`,
    );
  if (mass === 0 && type === 'dynamic')
    throw new RangeError("mass is 0. For a body that stays still, use the type 'static'.");
  checkPositive(mass, 'mass');
  for (const key of AMOUNTS) checkNotNegative(options[key] ?? 0, key);
  for (const key of SIGNED) checkFinite(options[key] ?? 0, key);
  if (type === 'dynamic' && [shape].flat().some((one) => one?.type === 'terrain'))
    throw new TypeError(
      "A terrain has no area, and so no mass. Give its body the type 'static' or 'kinematic'.",
    );
  if (type !== 'dynamic' && (options.velocityX || options.velocityY || options.angularVelocity))
    throw new TypeError(`A ${type} body takes no velocity. It follows its object, so move that.`);
}

/** A solid body. Forces are in kilograms times pixels a second squared, and points are the world's. */
export class RigidBody extends PhysicsBody {
  readonly #type: 'dynamic' | 'kinematic' | 'static';
  #friction: number;
  #restitution: number;

  constructor(world: PhysicsWorld, object: DisplayObject, options: RigidBodyOptions = {}) {
    checkPlace(world, object);
    checkOptions(options);
    const { type = 'dynamic', friction = 0.5, restitution = 0, oneWay = false } = options;
    const pieces = piecesFor(world, object, options.shape).map((piece) => ({ ...piece, oneWay }));
    super(world, object, { ...options, motion: MOTIONS[type], engineType: type });
    this.#type = type;
    this.#friction = friction;
    this.#restitution = restitution;
    this.addPieces(pieces, { friction, restitution });
    if (type !== 'dynamic') return;
    this.engineBody.setBullet(options.bullet ?? false);
    this.engineBody.setFixedRotation(options.fixedRotation ?? false);
    this.#setDensity(1);
    if (options.mass !== undefined) this.mass = options.mass;
    for (const key of ['linearDamping', 'angularDamping', ...SIGNED] as const)
      this[key] = options[key] ?? this[key];
  }

  /** It is fixed. For another, dispose the body and give its object a new one. */
  get type(): 'dynamic' | 'kinematic' | 'static' {
    return this.#type;
  }

  /** In kilograms. It is 0 unless the body is dynamic. */
  get mass(): number {
    return this.engineBody.getMass();
  }

  set mass(value: number) {
    this.#checkDynamic('set the mass of');
    const density = this.engineBody.getFixtureList()?.getDensity() ?? 1;
    this.#setDensity((density * checkPositive(value, 'mass')) / this.mass);
  }

  get friction(): number {
    return this.#friction;
  }

  set friction(value: number) {
    this.#friction = checkNotNegative(value, 'friction');
    this.#resurface();
  }

  get restitution(): number {
    return this.#restitution;
  }

  set restitution(value: number) {
    this.#restitution = checkNotNegative(value, 'restitution');
    this.#resurface();
  }

  get linearDamping(): number {
    return this.engineBody.getLinearDamping();
  }

  set linearDamping(value: number) {
    this.engineBody.setLinearDamping(checkNotNegative(value, 'linearDamping'));
  }

  get angularDamping(): number {
    return this.engineBody.getAngularDamping();
  }

  set angularDamping(value: number) {
    this.engineBody.setAngularDamping(checkNotNegative(value, 'angularDamping'));
  }

  get gravityScale(): number {
    return this.engineBody.getGravityScale();
  }

  set gravityScale(value: number) {
    this.engineBody.setGravityScale(checkFinite(value, 'gravityScale'));
    this.engineBody.setAwake(true);
  }

  /** In pixels a second. */
  get velocityX(): number {
    return this.engineBody.getLinearVelocity().x * this.world.pixelsPerMeter;
  }

  set velocityX(value: number) {
    this.#checkDynamic('set the velocity of');
    this.engineBody.setLinearVelocity(this.#inMetres(value, this.velocityY, 'The velocity'));
  }

  get velocityY(): number {
    return this.engineBody.getLinearVelocity().y * this.world.pixelsPerMeter;
  }

  set velocityY(value: number) {
    this.#checkDynamic('set the velocity of');
    this.engineBody.setLinearVelocity(this.#inMetres(this.velocityX, value, 'The velocity'));
  }

  /** In radians a second, clockwise. */
  get angularVelocity(): number {
    return this.engineBody.getAngularVelocity();
  }

  set angularVelocity(value: number) {
    this.#checkDynamic('set the velocity of');
    this.engineBody.setAngularVelocity(checkFinite(value, 'angularVelocity'));
  }

  /** A body that has been still for half a second sleeps, until something disturbs it. */
  get sleeping(): boolean {
    return this.type === 'static' || !this.engineBody.isAwake();
  }

  /** Pushes it during the next step, so call it from the world's `beforeStep`. The default point is its centre of mass. */
  applyForce(x: number, y: number, at?: { x: number; y: number }): void {
    this.#checkDynamic('apply a force to');
    this.engineBody.applyForce(this.#inMetres(x, y, 'The force'), this.#pointOf(at), true);
  }

  /** Changes its velocity at once, by the impulse over its mass. */
  applyImpulse(x: number, y: number, at?: { x: number; y: number }): void {
    this.#checkDynamic('apply an impulse to');
    this.engineBody.applyLinearImpulse(this.#inMetres(x, y, 'The impulse'), this.#pointOf(at), true);
  }

  /** Turns it during the next step. A torque is a force times pixels. */
  applyTorque(torque: number): void {
    this.#checkDynamic('apply a torque to');
    const scale = this.world.pixelsPerMeter;
    this.engineBody.applyTorque(checkFinite(torque, 'The torque') / (scale * scale), true);
  }

  /** Changes its angular velocity at once. It is an impulse times pixels. */
  applyTorqueImpulse(impulse: number): void {
    this.#checkDynamic('apply an impulse to');
    const scale = this.world.pixelsPerMeter;
    this.engineBody.applyAngularImpulse(checkFinite(impulse, 'The impulse') / (scale * scale), true);
  }

  #checkDynamic(action: string): void {
    if (this.type === 'dynamic') return;
    throw new TypeError(
      `Cannot ${action} a ${this.type} body. It follows ${this.object.toString()}, so move that.`,
    );
  }

  #inMetres(x: number, y: number, what: string): Vec2Value {
    const scale = this.world.pixelsPerMeter;
    return { x: checkFinite(x, `${what}'s x`) / scale, y: checkFinite(y, `${what}'s y`) / scale };
  }

  #pointOf(at: { x: number; y: number } | undefined): Vec2Value {
    return at === undefined ? this.engineBody.getWorldCenter() : this.#inMetres(at.x, at.y, 'The point');
  }

  #setDensity(density: number): void {
    for (const fixture of this.fixtures()) fixture.setDensity(density);
    this.engineBody.resetMassData();
  }

  #resurface(): void {
    for (const fixture of this.fixtures()) {
      fixture.setFriction(this.#friction);
      fixture.setRestitution(this.#restitution);
    }
    for (let edge = this.engineBody.getContactList(); edge; edge = edge.next) {
      edge.contact.resetFriction();
      edge.contact.resetRestitution();
      edge.other?.setAwake(true);
    }
  }
}
