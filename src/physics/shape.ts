import { checkFinite, checkKeys, checkPositive, describeValue } from '../geom/checks';
import type { Polygon } from '../paths/polygon';

/** Corners, as x, y, x, y… or as points. */
export type ShapePoints = readonly number[] | readonly { readonly x: number; readonly y: number }[];

/**
 * What a body collides with. It is in pixels from its object's origin, and turns with the object but does not scale.
 * `x` and `y` move it: a box, a circle and a capsule are centred there.
 */
export type PhysicsShape = { x?: number; y?: number } & (
  | { type: 'box'; width: number; height: number }
  | { type: 'circle'; radius: number }
  | { type: 'capsule'; width: number; height: number }
  | { type: 'polygon'; points: ShapePoints }
  | { type: 'terrain'; points: ShapePoints; closed?: boolean }
);

const KEYS = {
  box: ['width', 'height'],
  circle: ['radius'],
  capsule: ['width', 'height'],
  polygon: ['points'],
  terrain: ['points', 'closed'],
} as const;

/** In pixels. Far beyond this, planck loses the corners of shapes in rounding, and fails. */
const MAX_LENGTH = 1e9;

/** Checks a size or a coordinate. */
export function checkLength(value: number, what: string): number {
  if (Math.abs(checkFinite(value, what)) <= MAX_LENGTH) return value;
  throw new RangeError(`${what} is ${value}, over the limit of ${MAX_LENGTH} pixels either way.`);
}

const checkSize = (value: number, what: string): number => checkLength(checkPositive(value, what), what);

export function checkShape(shape: PhysicsShape): PhysicsShape {
  if (typeof (shape as unknown) === 'string')
    throw new TypeError(
      `A shape is ${describeValue(shape)}. It must be an object, such as { type: 'circle', radius: 8 }.`,
    );
  const type = (shape as PhysicsShape | null)?.type;
  if (type === undefined || !Object.hasOwn(KEYS, type)) {
    const known = Object.keys(KEYS).join(', ');
    throw new TypeError(`A shape's type is ${describeValue(type)}. It must be one of: ${known}.`);
  }
  checkKeys(shape, ['type', 'x', 'y', ...KEYS[type]], `A ${type} shape`);
  checkLength(shape.x ?? 0, `The x of a ${type}`);
  checkLength(shape.y ?? 0, `The y of a ${type}`);
  if (shape.type === 'circle') checkSize(shape.radius, 'The radius of a circle');
  if (shape.type === 'box' || shape.type === 'capsule') {
    checkSize(shape.width, `The width of a ${type}`);
    checkSize(shape.height, `The height of a ${type}`);
  }
  return shape;
}

/** Returns the corners of a polygon or a terrain, in their place. */
export function cornersOf({ type, points, x = 0, y = 0 }: PhysicsShape & { points: ShapePoints }): Polygon {
  const given: ShapePoints[number][] = Array.isArray(points) ? (points as ShapePoints[number][]) : [];
  if (given.some((point) => Array.isArray(point)))
    throw new TypeError(
      `The points of a ${type} are arrays. Pass points.flat(), or objects with an x and a y.`,
    );
  const flat = given.flatMap((point) => (typeof point === 'object' ? [point?.x, point?.y] : point));
  const least = type === 'polygon' ? 3 : 2;
  if (flat.length < least * 2 || flat.length % 2 !== 0) {
    throw new RangeError(
      `A ${type} has ${flat.length} coordinates. It needs an array with an x and a y for each of ${least} or more points.`,
    );
  }
  return flat.map((value, at) => checkLength(value, `Coordinate ${at} of a ${type}`) + (at % 2 ? y : x));
}
