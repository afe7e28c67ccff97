import type { DisplayObject } from '../display/display-object';
import { nodeOf } from '../display/tree-checks';
import { checkFinite, describeValue } from '../geom/checks';
import type { PhysicsWorld } from './physics-world';
import { piecesOf, type Piece } from './pieces';
import { Pose } from './pose';
import { checkLength, type PhysicsShape } from './shape';

/** What every kind of body takes. */
export interface PhysicsBodyOptions {
  /** The name that others can ignore it by. The default is `'default'`. */
  group?: string;
  /** Two bodies pass through each other, with no event, if either ignores the other's group. */
  ignores?: readonly string[];
}

/** Who decides where a body is: its object, at once or by gliding there, or the simulation. */
export type Motion = 'placed' | 'gliding' | 'simulated';

export interface BodyPlan extends PhysicsBodyOptions {
  readonly motion: Motion;
  readonly engineType: 'static' | 'kinematic' | 'dynamic';
  readonly isGhost?: boolean;
  readonly isCharacter?: boolean;
}

export const BODY_KEYS = ['group', 'ignores'];

export function checkPlace(world: PhysicsWorld, object: DisplayObject): void {
  if (typeof (world as Partial<PhysicsWorld> | null)?.rayTest !== 'function')
    throw new TypeError(
      `A body takes a PhysicsWorld first, and then an object. It got ${describeValue(world)}.`,
    );
  if (world.disposed) throw new Error('Cannot add a body to a world that has been disposed.');
  if (nodeOf(object, "A body's object").disposed)
    throw new Error(`Cannot give a body to ${object.toString()}, which has been disposed.`);
  checkFinite(object.x + object.y + object.rotation, `The position or rotation of ${object.toString()}`);
  const { x, y } = new Pose().read(object, world.root);
  checkLength(
    Math.max(Math.abs(x), Math.abs(y)),
    `The distance of ${object.toString()} from its world's origin`,
  );
}

/** With no shape, it is the box around what the object shows. */
export function piecesFor(
  world: PhysicsWorld,
  object: DisplayObject,
  shape: PhysicsShape | readonly PhysicsShape[] | undefined,
): Piece[] {
  const shapes = [shape ?? boxAround(object)].flat();
  if (shapes.length === 0) throw new RangeError('The list of shapes is empty. A body needs at least one.');
  return shapes.flatMap((one) => piecesOf(one, world.pixelsPerMeter));
}

export function boxAround(object: DisplayObject): Required<PhysicsShape & { type: 'box' }> {
  const { x, y, width, height } = object.getBounds(object);
  const { scaleX, scaleY } = object;
  if (width * height * scaleX * scaleY === 0)
    throw new RangeError(`${object.toString()} shows nothing to take a size from. Give its body a shape.`);
  return {
    type: 'box',
    x: (x + width / 2) * scaleX,
    y: (y + height / 2) * scaleY,
    width: Math.abs(width * scaleX),
    height: Math.abs(height * scaleY),
  };
}
