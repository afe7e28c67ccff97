import type { DisplayObject } from '../display/display-object';
import { Bounds } from '../geom/bounds';
import { describeValue } from '../geom/checks';
import { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';
import type { MapLayerView } from '../maps/map-layer-view';
import type { CollisionObjectData } from '../properties/collision-object-format';
import type { PropertyBlock } from '../properties/property-block';
import { BODY_KEYS, boxAround } from './body-plan';
import { Character } from './character';
import { DEFAULT_SETTINGS } from './character-settings';
import { Constraint, type ConstraintOptions } from './constraint';
import { AXIS_KEYS, readAxisSettings, readGravity, refuseSixDegrees } from './file-settings';
import { Ghost } from './ghost';
import { MapCollider } from './map-collider';
import type { PhysicsBody } from './physics-body';
import type { PhysicsWorld } from './physics-world';
import { RigidBody } from './rigid-body';
import type { PhysicsShape } from './shape';

const SHAPES = ['BOX', 'SPHERE', 'CIRCLE', 'CAPSULE', 'POLYGON', 'TERRAIN', 'MESH'] as const;
const SHAPE_KEYS = ['shape', 'extents', 'radius', 'height', 'center', 'centerAbsolute', 'points', 'closed'];
const SURFACE = ['friction', 'restitution'];
const DAMPING = ['linearDamping', 'angularDamping'];
const RIGID_NUMBERS = [...SURFACE, ...DAMPING, 'gravityScale'];
const RIGID_FLAGS = ['fixedRotation', 'bullet', 'oneWay'];
const JOINT_NUMBERS = ['length', 'frequency', 'damping', 'motorSpeed', 'motorStrength', 'breakForce'];
/** gameplay3d's choice of a hinge's axis, of which a plane has only one. */
const PASSED_OVER = ['rotationOffsetA', 'rotationOffsetB'];
const RADIANS = Math.PI / 180;

function pick<Value>(
  block: PropertyBlock,
  keys: readonly string[],
  read: (key: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(keys.filter((key) => block.has(key)).map((key) => [key, read(key)]));
}

/** Runs a constructor, and puts what it refuses on the line of the key that it names. */
function blame<Result>(block: PropertyBlock, make: () => Result): Result {
  try {
    return make();
  } catch (error) {
    const words = new Set(error instanceof Error ? error.message.match(/\w+/g) : []);
    const key = [...block.properties.keys()].find((name) => name !== 'type' && words.has(name));
    return block.blame(key ?? '', () => {
      throw error;
    });
  }
}

function sizes(block: PropertyBlock, key: string, ...counts: number[]): number[] {
  const numbers = block.numbers(key, ...counts);
  if (numbers.slice(0, 2).every((size) => size > 0)) return numbers;
  throw block.wrong(key, 'above 0');
}

/** A size that is left out comes from the outline of a map's object, or else from what the object shows. */
function readShape(block: PropertyBlock, object: DisplayObject, outline?: readonly Point[]): PhysicsShape {
  const type = block.choice('shape', SHAPES, 'BOX');
  const [x, y] = block.has('center') ? block.numbers('center', 2, 3) : [];
  // A picture's mesh is its box.
  const isPicture = type === 'MESH' && !outline && !block.has('points');
  if (type === 'POLYGON' || type === 'TERRAIN' || (type === 'MESH' && !isPicture)) {
    const points = outline && !block.has('points') ? outline : block.numbers('points');
    if (type === 'TERRAIN') return { type: 'terrain', points, x, y, closed: block.boolean('closed', false) };
    return { type: 'polygon', points, x, y };
  }
  const round = type === 'SPHERE' || type === 'CIRCLE';
  const across = block.has('radius') ? sizes(block, 'radius', 1)[0] * 2 : undefined;
  const tall = round ? across : block.has('height') ? sizes(block, 'height', 1)[0] : undefined;
  const extents = block.has('extents') ? sizes(block, 'extents', 2, 3) : [];
  const isBox = type === 'BOX' || isPicture;
  // A shape's own keys win over those of another, which it may have inherited.
  const [width, height] = isBox
    ? [extents[0] ?? across, extents[1] ?? tall]
    : [across ?? extents[0], tall ?? extents[1]];
  const around =
    width && height ? { x: 0, y: 0, width, height } : outline ? boxOf(outline) : boxAround(object);
  const box = {
    x: x ?? around.x,
    y: y ?? around.y,
    width: width ?? around.width,
    height: height ?? around.height,
  };
  if (round) return { type: 'circle', x: box.x, y: box.y, radius: Math.max(box.width, box.height) / 2 };
  return { type: isBox ? 'box' : 'capsule', ...box };
}

function boxOf(outline: readonly Point[]): { x: number; y: number; width: number; height: number } {
  const bounds = new Bounds();
  for (const { x, y } of outline) bounds.addPoint(x, y);
  const { x, y, width, height } = bounds;
  return { x: x + width / 2, y: y + height / 2, width, height };
}

export function createBody(
  world: PhysicsWorld,
  object: DisplayObject,
  data: CollisionObjectData,
  outline?: readonly Point[],
): PhysicsBody {
  if ((data as Partial<CollisionObjectData> | undefined)?.block === undefined)
    throw new TypeError(
      `createBody takes an object and what toCollisionObject gives, but got ${describeValue(data)}.`,
    );
  const { block, type } = data;
  const numbers = (keys: readonly string[]): Record<string, number> =>
    pick(block, keys, (key) => block.number(key));
  const allow = (...keys: string[]): void => block.allow(['type', ...SHAPE_KEYS, ...BODY_KEYS, ...keys]);
  const filter = {
    group: block.string('group', 'default'),
    ignores: block
      .string('ignores', '')
      .split(/[\s,]+/)
      .filter(Boolean),
  };
  return blame(block, () => {
    if (type !== 'CHARACTER' && 'layer' in object && block.choice('shape', SHAPES, 'MESH') === 'MESH') {
      block.allow(['type', 'shape', 'mass', ...BODY_KEYS, ...SURFACE, ...DAMPING]);
      if (block.number('mass', 0) !== 0) throw block.wrong('mass', '0 for a layer of a map');
      const ghost = type === 'GHOST_OBJECT';
      return new MapCollider(world, object as MapLayerView, { ...filter, ...numbers(SURFACE), ghost });
    }
    const shape = readShape(block, object, outline);
    if (type === 'GHOST_OBJECT') {
      allow();
      return new Ghost(world, object, { ...filter, shape });
    }
    if (type === 'CHARACTER') {
      const keys = Object.keys(DEFAULT_SETTINGS).filter((key) => key !== 'maxSlope' && key !== 'stepHeight');
      allow(...keys, 'maxSlopeAngle', 'maxStepHeight');
      if (shape.type !== 'box' && shape.type !== 'capsule')
        throw block.wrong('shape', 'BOX or CAPSULE for a character');
      const slope = block.number('maxSlopeAngle', 50);
      if (slope < 0 || slope > 85) throw block.wrong('maxSlopeAngle', 'from 0 to 85 degrees');
      const limits = { maxSlope: slope * RADIANS, stepHeight: numbers(['maxStepHeight']).maxStepHeight };
      return new Character(world, object, {
        ...filter,
        ...numbers(keys),
        ...limits,
        shape: { ...shape, type: 'box' },
      });
    }
    allow('mass', 'kinematic', 'velocity', 'angularVelocity', ...RIGID_NUMBERS, ...RIGID_FLAGS, ...AXIS_KEYS);
    const mass = block.number('mass', 0);
    const [velocityX, velocityY] = block.has('velocity') ? block.numbers('velocity', 2, 3) : [];
    return new RigidBody(world, object, {
      ...filter,
      ...readAxisSettings(block, world),
      ...numbers(RIGID_NUMBERS),
      ...pick(block, RIGID_FLAGS, (key) => block.boolean(key)),
      type: block.boolean('kinematic', false) ? 'kinematic' : mass === 0 ? 'static' : 'dynamic',
      mass: mass || undefined,
      shape,
      velocityX,
      velocityY,
      angularVelocity: block.number('angularVelocity', 0) * RADIANS,
    });
  });
}

function createConstraint(world: PhysicsWorld, block: PropertyBlock, root: DisplayObject): void {
  const ends = ['rigidBodyA', 'rigidBodyB', 'translationOffsetA', 'translationOffsetB'];
  refuseSixDegrees(block);
  block.allow([
    'type',
    ...ends,
    ...PASSED_OVER,
    'limits',
    'axis',
    'collide',
    'breakingImpulse',
    ...JOINT_NUMBERS,
  ]);
  const type = block.choice('type', ['hinge', 'fixed', 'socket', 'spring', 'slider']);
  const bodyOf = (key: string): RigidBody => {
    const object = root.getObjectByName(block.string(key));
    const body = object && world.getBody(object);
    if (body instanceof RigidBody) return body;
    throw block.wrong(key, 'the name of a node with a rigid body');
  };
  const pointOn = (on: RigidBody | null, key: string): Point => {
    const [x, y] = block.numbers(key, 2, 3);
    const { cos, sin } = sharedTurn.setRadians(on?.rotation ?? 0);
    return new Point((on?.x ?? 0) + x * cos - y * sin, (on?.y ?? 0) + x * sin + y * cos);
  };
  const [body, other] = [bodyOf('rigidBodyA'), block.has('rigidBodyB') ? bodyOf('rigidBodyB') : null];
  const options: ConstraintOptions = { type, ...pick(block, JOINT_NUMBERS, (key) => block.number(key)) };
  const unit = type === 'hinge' ? RADIANS : 1;
  options.collide = block.boolean('collide', false);
  if (options.motorSpeed !== undefined) options.motorSpeed *= unit;
  if (block.has('limits'))
    [options.min, options.max] = block.numbers('limits', 2, 3).map((limit) => limit * unit);
  if ((options.min ?? 0) > (options.max ?? 0)) throw block.wrong('limits', 'the lower and then the upper');
  if (block.has('axis')) options.axis = new Point(...(block.numbers('axis', 2, 3) as [number, number]));
  if (block.has('breakingImpulse'))
    options.breakForce = (sizes(block, 'breakingImpulse', 1)[0] * 1000) / world.timeStep;
  if (block.has('translationOffsetA')) options.anchor = pointOn(body, 'translationOffsetA');
  if (block.has('translationOffsetB')) {
    const point = pointOn(other, 'translationOffsetB');
    if (type === 'socket' || type === 'spring') options.otherAnchor = point;
    else options.anchor ??= point;
  }
  blame(block, () => new Constraint(body, other, options));
}

/** Sets the gravity before any body is made, as a body's own is measured against it. A failure puts it back. */
export function applyBlocks(
  world: PhysicsWorld,
  blocks: readonly PropertyBlock[],
  root: DisplayObject,
  makeBodies: () => void,
): void {
  const { gravityX, gravityY } = world;
  try {
    for (const block of blocks) {
      block.allow(['gravity'], ['constraint']);
      if (block.has('gravity')) ({ x: world.gravityX, y: world.gravityY } = readGravity(block, world));
    }
    makeBodies();
    for (const constraint of blocks.flatMap((block) => block.blocks))
      createConstraint(world, constraint, root);
  } catch (error) {
    Object.assign(world, { gravityX, gravityY });
    throw error;
  }
}
