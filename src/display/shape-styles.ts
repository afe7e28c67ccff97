import { checkKeys, checkNotNegative, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { Matrix } from '../geom/matrix';
import type { LineCap, LineJoin } from '../paths/stroke';
import type { Tile } from '../render/tile';
import { Gradient } from './gradient';
import { checkChoice, checkCoordinate, checkCount, checkList, isCoordinate } from './shape-checks';
import { faded, type LinePaint, type ShapePaint } from './shape-paint';

/*
 * Checks the styles that a Graphics is given, and turns them into what its shapes keep.
 */

const MAX_SEGMENTS = 65_536;
const MAX_MITER_LIMIT = 1000;

export interface LineOptions {
  /** @defaultValue `'miter'` */
  join?: LineJoin;
  /** @defaultValue `'butt'` */
  cap?: LineCap;
  /**
   * A miter that would be longer than this many widths becomes a bevel, as in SVG. From 1 to 1,000.
   *
   * @defaultValue 4, which bevels corners sharper than 29°.
   */
  miterLimit?: number;
}

/** The radii of a rectangle's corners, clockwise from the top left. */
export type CornerRadii = readonly [
  topLeft: number,
  topRight: number,
  bottomRight: number,
  bottomLeft: number,
];

export function paintOf(color: Gradient | Color | number, alpha: number): ShapePaint {
  return color instanceof Gradient
    ? { color: faded(0xffffff, alpha), pattern: color.pattern }
    : { color: faded(color, alpha), pattern: null };
}

/** Lays a tile, as it is now, over the rectangle given. */
export function tilePaint(tile: Tile, x: number, y: number, width: number, height: number): ShapePaint {
  const [across, down] = [width, height].map((length) => (length === 0 ? 0 : 1 / length));
  const matrix = new Matrix(across, 0, 0, down, -x * across, -y * down);
  return {
    color: new Color(),
    pattern: { tile: tile.frozen, smooth: null, wraps: null, radialFocus: null, matrix },
  };
}

export function linePaint(width: number, paint: ShapePaint, options: LineOptions): LinePaint | null {
  checkCoordinate(checkNotNegative(width, "A line's width"), "A line's width");
  checkKeys(options, ['join', 'cap', 'miterLimit'], 'The last argument of lineStyle');
  const { join = 'miter', cap = 'butt', miterLimit = 4 } = options;
  checkChoice(join, ['miter', 'round', 'bevel'], "A line's join");
  checkChoice(cap, ['butt', 'round', 'square'], "A line's cap");
  if (!(typeof miterLimit === 'number' && miterLimit >= 1 && miterLimit <= MAX_MITER_LIMIT)) {
    throw new RangeError(
      `miterLimit is ${describeValue(miterLimit)}. It must be from 1 to ${MAX_MITER_LIMIT}.`,
    );
  }
  return width === 0 ? null : { ...paint, width, join, cap, miterLimit };
}

/** A negative radius counts as 0. */
export function readRadii(radius: number | CornerRadii): number[] {
  const radii =
    typeof radius === 'object' ? checkList(radius, 'The radii') : [radius, radius, radius, radius];
  if (radii.length !== 4) {
    throw new RangeError(
      `drawRoundedRect got ${radii.length} radii. Pass one number, or one for each corner.`,
    );
  }
  return Array.from(radii, (value) => Math.max(checkCoordinate(value, 'The radius of drawRoundedRect'), 0));
}

/** Returns an x and a y for each corner. */
export function readPoints(points: ArrayLike<number> | readonly { x: number; y: number }[]): number[] {
  const items = Array.from<number | { x: number; y: number }>(checkList(points, 'The points of drawPolygon'));
  const values = items.flatMap((item) =>
    typeof item === 'object' && item !== null ? [item.x, item.y] : item,
  );
  values.forEach((value, i) => {
    if (!isCoordinate(value))
      checkCoordinate(value, `The ${i % 2 ? 'y' : 'x'} of point ${i >> 1} of drawPolygon`);
  });
  if (values.length % 2 === 0) return values;
  throw new RangeError(`drawPolygon got ${values.length} numbers. It needs an x and a y for each corner.`);
}

/**
 * The straight sides that a count of `segments` asks for, or 0 for a true curve. As in Heaps, round
 * shapes take at least 3, and for an arc it counts points.
 */
export function sidesFor(segments: number, kind: 'curve' | 'arc' | 'oval'): number {
  checkCount(segments, 0, MAX_SEGMENTS, 'The count of segments');
  return segments === 0 || kind === 'curve' ? segments : Math.max(segments, 3) - (kind === 'arc' ? 1 : 0);
}
