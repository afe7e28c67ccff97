import type { Point } from '../geom/point';
import type { PropertyBlock } from '../properties/property-block';
import type { PhysicsWorld } from './physics-world';
import type { RigidBodyOptions } from './rigid-body';

/** gameplay3d's settings of a rigid body that go by the axis. */
export const AXIS_KEYS = ['gravity', 'angularFactor', 'linearFactor', 'anisotropicFriction'];

/** Three numbers are gameplay3d's: in metres, with y upwards. */
export function readGravity(block: PropertyBlock, world: PhysicsWorld): Pick<Point, 'x' | 'y'> {
  const [x, y, ...rest] = block.numbers('gravity', 2, 3);
  return rest.length === 0 ? { x, y } : { x: x * world.pixelsPerMeter, y: 0 - y * world.pixelsPerMeter };
}

function gravityScaleOf(block: PropertyBlock, world: PhysicsWorld): number {
  const [{ x, y }, { gravityX, gravityY }] = [readGravity(block, world), world];
  if (x === 0 && y === 0) return 0;
  const scale = (x * gravityX + y * gravityY) / (gravityX * gravityX + gravityY * gravityY);
  if (Math.abs(x - gravityX * scale) + Math.abs(y - gravityY * scale) < 1e-3) return scale;
  throw block.wrong('gravity', "0, or along the world's. For another pull, call applyForce at each step");
}

/** Returns the options that those keys amount to, and refuses what has no counterpart in a plane. */
export function readAxisSettings(block: PropertyBlock, world: PhysicsWorld): RigidBodyOptions {
  const options: RigidBodyOptions = {};
  const isEven = (key: string): boolean =>
    !block.has(key) || block.numbers(key, 2, 3).every((factor, axis) => axis === 2 || factor === 1);
  if (!isEven('linearFactor'))
    throw block.wrong('linearFactor', '1 for x and y. To keep a body on a line, use a SLIDER constraint');
  if (!isEven('anisotropicFriction'))
    throw block.wrong('anisotropicFriction', '1 for x and y, as friction is the same in each direction');
  if (block.has('angularFactor')) {
    const [, , turns] = block.numbers('angularFactor', 3);
    if (turns !== 0 && turns !== 1)
      throw block.wrong('angularFactor', '0 or 1 for z. To slow its turning, use angularDamping');
    options.fixedRotation = turns === 0;
  }
  if (block.has('gravity')) options.gravityScale = gravityScaleOf(block, world);
  return options;
}

/** Says what to write in place of gameplay3d's constraints with six degrees of freedom. */
export function refuseSixDegrees(block: PropertyBlock): void {
  if (block.string('type').toUpperCase() === 'GENERIC')
    throw block.wrong('type', 'a SLIDER or a HINGE with limits, as a GENERIC constraint is 3D');
  for (const key of block.properties.keys()) {
    if (/^(linear|angular)(Lower|Upper)Limit$/.test(key))
      throw block.error(`${key} is for 3D. Use the limits of a SLIDER or a HINGE.`, key);
    if (/^(linear|angular)(Strength|Damping)[XYZ]$/.test(key))
      throw block.error(`${key} is for 3D. A SPRING takes a frequency, and a damping from 0 to 1.`, key);
  }
}
