import { checkFinite, checkKeys, checkRgb, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import type { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';
import { packColor, toByte } from '../geom/scalar';
import { checkRegion } from './region-checks';

export interface TriangleOptions {
  /** Only what lies inside this shows. It does not turn with what is drawn. */
  clip?: Rectangle | null;
}

/** How an ImmediateBatch draws one quad. They are read at the call, so one object can serve for many. */
export interface QuadOptions extends TriangleOptions {
  /** Multiplies each texel. Channels are limited to 0..1. The default is white. */
  color?: Color | number;
  /** Multiplies the colour's alpha. */
  alpha?: number;
  /** Multiplies the width, about the position. A negative one mirrors. */
  scaleX?: number;
  scaleY?: number;
  /** Puts the quad's centre at the position, in place of its top-left corner or its Tile's pivot. */
  centered?: boolean;
  /** In radians, clockwise. */
  rotation?: number;
  /** What it turns about, in fractions of the quad: (0.5, 0.5) is its centre. The default is the position. */
  rotationPoint?: Readonly<Pick<Point, 'x' | 'y'>> | null;
}

export const NO_OPTIONS: QuadOptions = {};

export const TRIANGLE_KEYS: readonly string[] = ['clip'];
export const QUAD_KEYS: readonly string[] = [
  'color',
  'alpha',
  'scaleX',
  'scaleY',
  'centered',
  'rotation',
  'rotationPoint',
  'clip',
];

/** Checks options without allocating, and returns their clip. */
export function checkOptions(options: QuadOptions, known: readonly string[]): Rectangle | null {
  if (options === NO_OPTIONS) return null;
  if (typeof options !== 'object' || options === null || options instanceof Color) {
    throw new TypeError(
      `The options of a draw are an object with any of: ${known.join(', ')}. It got ${describeValue(options)}.`,
    );
  }
  for (const key in options) if (!known.includes(key)) checkKeys(options, known, 'The options of a draw');
  const { clip = null } = options;
  return clip === null ? null : checkRegion(clip, 'clip');
}

/** Returns the colour as `packColor` does, but signed, which spares V8 from boxing the usual ones. */
export function colorOf({ color = 0xffffff, alpha = 1 }: QuadOptions): number {
  checkFinite(alpha, 'alpha');
  if (color instanceof Color) return packColor(color.r, color.g, color.b, color.a * alpha) | 0;
  checkRgb(color, 'color');
  return (color >> 16) | (color & 0xff00) | ((color & 255) << 16) | (toByte(alpha) << 24);
}
