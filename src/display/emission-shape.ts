import { checkFinite, checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import type { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';

/**
 * Where particles start, spread evenly. A rectangle and a circle are centred on the emitter's origin,
 * and a line runs from there to (`x`, `y`). An `innerRadius` makes a circle a ring.
 */
export type EmissionShape =
  | { readonly type: 'point' }
  | { readonly type: 'line'; readonly x: number; readonly y: number }
  | { readonly type: 'rectangle'; readonly width: number; readonly height: number }
  | { readonly type: 'circle'; readonly radius: number; readonly innerRadius?: number };

const KEYS: Readonly<Record<EmissionShape['type'], readonly string[]>> = {
  point: [],
  line: ['x', 'y'],
  rectangle: ['width', 'height'],
  circle: ['radius', 'innerRadius'],
};

/** Returns a frozen copy. */
export function checkShape(shape: EmissionShape, what: string): EmissionShape {
  if (!Object.hasOwn(KEYS, shape?.type)) {
    throw new TypeError(
      `${what} must be an object such as { type: 'circle', radius }, whose type is one of: ` +
        `${Object.keys(KEYS).join(', ')}. It got ${describeValue(shape?.type ?? shape)}.`,
    );
  }
  checkKeys(shape, ['type', ...KEYS[shape.type]], what);
  for (const key of KEYS[shape.type]) {
    const value = (shape as unknown as Record<string, number>)[key];
    if (key === 'innerRadius' && value === undefined) continue;
    (shape.type === 'line' ? checkFinite : checkNotNegative)(value, `${what}.${key}`);
  }
  if (shape.type === 'circle' && (shape.innerRadius ?? 0) > shape.radius) {
    throw new RangeError(
      `${what}.innerRadius is ${shape.innerRadius}. It must be at most the radius, ${shape.radius}.`,
    );
  }
  return Object.freeze({ ...shape });
}

/** Turns two random numbers of 0..1 into a point of the shape. */
export function pickPoint(shape: EmissionShape, u: number, v: number, out: Point): Point {
  switch (shape.type) {
    case 'point':
      return out.setTo(0, 0);
    case 'line':
      return out.setTo(shape.x * u, shape.y * u);
    case 'rectangle':
      return out.setTo(shape.width * (u - 0.5), shape.height * (v - 0.5));
    case 'circle': {
      const { radius, innerRadius = 0 } = shape;
      const distance = Math.sqrt(innerRadius * innerRadius * (1 - v) + radius * radius * v);
      const { cos, sin } = sharedTurn.setQuarters(u * 4);
      return out.setTo(cos * distance, sin * distance);
    }
  }
}
