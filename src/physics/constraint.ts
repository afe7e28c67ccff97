import {
  DistanceJoint,
  PrismaticJoint,
  RevoluteJoint,
  RopeJoint,
  WeldJoint,
  type Body,
  type Joint,
  type Vec2Value,
} from 'planck';
import { Event } from '../events/event';
import { EventDispatcher, REMOVE_LISTENERS } from '../events/event-dispatcher';
import type { Faults } from '../events/faults';
import { checkFinite, checkKeys, checkNotNegative, checkPositive, describeValue } from '../geom/checks';
import { Point } from '../geom/point';
import { lengthOf } from '../paths/polygon';
import { RigidBody } from './rigid-body';
import { checkLength } from './shape';

export interface ConstraintOptions {
  /**
   * A `hinge` turns about a point, and a `slider` moves along an axis. A `fixed` one does neither. A `socket` keeps
   * two points within a length of each other, and a `spring` draws them towards it.
   */
  type: 'hinge' | 'fixed' | 'socket' | 'spring' | 'slider';
  /** Where it holds the first body, as a point of the world. The default is that body's position. */
  anchor?: { x: number; y: number };
  /** Where a socket or a spring holds the second. The default is its position, or `anchor` if there is none. */
  otherAnchor?: { x: number; y: number };
  /** Of a socket or a spring, in pixels. The default is the distance between the anchors. */
  length?: number;
  /** How often a spring swings in a second. The default is 2. */
  frequency?: number;
  /** Of a spring: 0 swings on, and 1 does not overshoot. The default is 0.3. */
  damping?: number;
  /** The direction of a slider. The default is to the right. */
  axis?: { x: number; y: number };
  /** How far the first body may go from where it is: in radians for a hinge, and in pixels for a slider. */
  min?: number;
  max?: number;
  /** Drives a hinge or a slider, in those units a second. */
  motorSpeed?: number;
  /** The most torque or force that the motor has. The default is no limit. */
  motorStrength?: number;
  /** It breaks under a greater force than this. */
  breakForce?: number;
  /** Whether the two still collide with each other. The default is false. */
  collide?: boolean;
}

/** The events of a constraint, by name. */
export interface ConstraintEvents {
  /** The force on it has passed `breakForce`. It is disposed next. */
  break: Event;
}

const DRIVEN = ['min', 'max', 'motorSpeed', 'motorStrength'] as const;
const KEYS = {
  hinge: DRIVEN,
  fixed: [],
  socket: ['otherAnchor', 'length'],
  spring: ['otherAnchor', 'length', 'frequency', 'damping'],
  slider: ['axis', ...DRIVEN],
} as const;
/** Stands for no limit, where planck's sums need a finite number. */
const HUGE = 1e12;

function checkOptions(options: ConstraintOptions): void {
  const type = (options as ConstraintOptions | undefined)?.type;
  if (type === undefined || !Object.hasOwn(KEYS, type)) {
    const known = Object.keys(KEYS).join(', ');
    throw new TypeError(`A constraint's type is ${describeValue(type)}. It must be one of: ${known}.`);
  }
  checkKeys(options, ['type', 'anchor', 'breakForce', 'collide', ...KEYS[type]], `A ${type}'s options`);
  for (const key of ['anchor', 'otherAnchor', 'axis'] as const) {
    if (options[key] === undefined) continue;
    checkLength(options[key]?.x, `${key}.x`);
    checkLength(options[key].y, `${key}.y`);
  }
  for (const key of ['min', 'max', 'motorSpeed'] as const) checkFinite(options[key] ?? 0, key);
  for (const key of ['length', 'damping', 'motorStrength'] as const) checkNotNegative(options[key] ?? 0, key);
  for (const key of ['frequency', 'breakForce'] as const) checkPositive(options[key] ?? 1, key);
  const { min = -HUGE, max = HUGE, axis } = options;
  if (min > max) throw new RangeError(`A ${type}'s min is ${min}, above its max of ${max}. Swap them.`);
  if (axis?.x === 0 && axis.y === 0)
    throw new RangeError("A slider's axis is (0, 0). It must have a direction.");
}

/** planck measures its second body against its first, so ours go in the other order. */
function createJoint(
  body: RigidBody,
  other: RigidBody | null,
  bodyA: Body,
  options: ConstraintOptions,
): Joint {
  const scale = body.world.pixelsPerMeter;
  const { type, anchor = body, otherAnchor = other ?? anchor, min, max, motorStrength = HUGE } = options;
  const inMetres = ({ x, y }: Vec2Value): Vec2Value => ({ x: x / scale, y: y / scale });
  const bodyB = body.engineBody;
  const hasTwoEnds = type === 'socket' || type === 'spring';
  const common = {
    bodyA,
    bodyB,
    collideConnected: options.collide ?? false,
    localAnchorA: bodyA.getLocalPoint(inMetres(hasTwoEnds ? otherAnchor : anchor)),
    localAnchorB: bodyB.getLocalPoint(inMetres(anchor)),
    referenceAngle: bodyB.getAngle() - bodyA.getAngle(),
    enableLimit: min !== undefined || max !== undefined,
  };
  const length = (options.length ?? lengthOf(anchor.x - otherAnchor.x, anchor.y - otherAnchor.y)) / scale;
  if (type === 'fixed') return new WeldJoint(common);
  if (type === 'spring')
    return new DistanceJoint({
      ...common,
      length,
      frequencyHz: options.frequency ?? 2,
      dampingRatio: options.damping ?? 0.3,
    });
  if (type === 'socket' && length > 0) return new RopeJoint({ ...common, maxLength: length });
  if (type !== 'slider') {
    const maxMotorTorque = motorStrength / (scale * scale);
    return new RevoluteJoint({
      ...common,
      lowerAngle: min ?? -HUGE,
      upperAngle: max ?? HUGE,
      maxMotorTorque,
    });
  }
  const { x, y } = options.axis ?? { x: 1, y: 0 };
  return new PrismaticJoint({
    ...common,
    localAxisA: bodyA.getLocalVector(new Point(x, y).normalize()),
    lowerTranslation: (min ?? -HUGE) / scale,
    upperTranslation: (max ?? HUGE) / scale,
    maxMotorForce: motorStrength / scale,
  });
}

/** Joins a rigid body to another, or to the world. It is disposed with either. */
export class Constraint extends EventDispatcher<ConstraintEvents> {
  readonly type: ConstraintOptions['type'];
  readonly body: RigidBody;
  readonly other: RigidBody | null;
  /** @internal */
  readonly joint: Joint;

  readonly #breakForce: number;
  #motorSpeed: number | null = null;
  #disposed = false;

  constructor(body: RigidBody, other: RigidBody | null, options: ConstraintOptions) {
    super();
    for (const one of other === null ? [body] : [body, other]) {
      if (!((one as unknown) instanceof RigidBody))
        throw new TypeError(
          `A constraint joins a RigidBody to another or to null, but got ${describeValue(one)}.`,
        );
      if (one.disposed) throw new Error(`Cannot join the body of ${one.object.toString()}: it is disposed.`);
    }
    if (other === body || (other !== null && other.world !== body.world))
      throw new Error('A constraint needs two different bodies of one world.');
    checkOptions(options);
    if (body.type !== 'dynamic' && other?.type !== 'dynamic')
      throw new TypeError(
        `A constraint moves only dynamic bodies, and that of ${body.object.toString()} is ${body.type}. Make one of the two dynamic, with a mass.`,
      );
    const { engine, constraints } = body.world;
    this.type = options.type;
    this.body = body;
    this.other = other;
    this.#breakForce = options.breakForce ?? Infinity;
    for (const one of [body, other]) {
      one?.notice();
      one?.constraints.push(this);
      one?.engineBody.setAwake(true);
    }
    this.joint = createJoint(body, other, other?.engineBody ?? engine.createBody(), options);
    engine.createJoint(this.joint);
    if (options.motorSpeed !== undefined) this.motorSpeed = options.motorSpeed;
    constraints.set(this, true);
  }

  /** How far a hinge has turned, in radians, or a slider has moved, in pixels. For the others, the distance between the anchors. */
  get position(): number {
    const { joint } = this;
    const scale = this.body.world.pixelsPerMeter;
    if (this.type === 'hinge') return (joint as RevoluteJoint).getJointAngle();
    if (this.type === 'slider') return (joint as PrismaticJoint).getJointTranslation() * scale;
    const [a, b] = [joint.getAnchorA(), joint.getAnchorB()];
    return lengthOf(a.x - b.x, a.y - b.y) * scale;
  }

  /** Null turns the motor off, and 0 makes it a brake. */
  get motorSpeed(): number | null {
    return this.#motorSpeed;
  }

  set motorSpeed(value: number | null) {
    if (this.type !== 'hinge' && this.type !== 'slider')
      throw new TypeError(`A ${this.type} constraint has no motor. Use a hinge or a slider.`);
    const joint = this.joint as RevoluteJoint | PrismaticJoint;
    const unit = this.type === 'slider' ? this.body.world.pixelsPerMeter : 1;
    joint.setMotorSpeed(checkFinite(value ?? 0, 'motorSpeed') / unit);
    joint.enableMotor(value !== null);
    this.#motorSpeed = value;
  }

  get disposed(): boolean {
    return this.#disposed;
  }

  /** Frees the two bodies. */
  dispose(): void {
    if (this.#disposed) return;
    this.#disposed = true;
    const { engine, constraints } = this.body.world;
    engine.destroyJoint(this.joint);
    if (this.other === null) engine.destroyBody(this.joint.getBodyA());
    for (const one of [this.body, this.other]) one?.constraints.splice(one.constraints.indexOf(this), 1);
    constraints.set(this, false);
    this[REMOVE_LISTENERS]();
  }

  /** @internal */
  checkStrain(faults: Faults): void {
    if (this.#breakForce === Infinity) return;
    const { timeStep, pixelsPerMeter } = this.body.world;
    const { x, y } = this.joint.getReactionForce(1000 / timeStep);
    if (!(lengthOf(x, y) * pixelsPerMeter > this.#breakForce)) return;
    faults.dispatch(this, new Event('break'));
    this.dispose();
  }
}
