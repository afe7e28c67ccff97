import { Gradient } from '../../display/gradient';
import type { CornerRadii } from '../../display/shape-styles';
import { checkFinite, checkKeys, checkNotNegative, checkRgb, describeValue } from '../../geom/checks';
import { Color } from '../../geom/color';
import { Texture } from '../../render/texture';
import { Tile } from '../../render/tile';

/**
 * What a shape is filled with. A Gradient is given in a box from (0, 0) to (1, 1), and stretched with the shape.
 * A Tile is stretched too, and a Texture repeats.
 */
export type Fill = number | Color | Gradient | Tile | Texture;

/** A line just inside a shape's edge. */
export interface Border {
  readonly width: number;
  readonly color: number | Color;
}

/** A soft copy of a shape, behind it. It takes no room in a layout. */
export interface Shadow {
  readonly color: number | Color;
  /** The width of its soft edge. */
  readonly blur: number;
  readonly dx?: number;
  readonly dy?: number;
}

/** How a box is painted. Whatever is left out is not painted. */
export interface BoxStyle {
  readonly fill?: Fill | null;
  readonly border?: Border | null;
  readonly shadow?: Shadow | null;
  /** Radii that are too large for the box shrink to fit it. */
  readonly cornerRadius?: number | CornerRadii;
}

function checkColor(color: number | Color, what: string): number | Color {
  return color instanceof Color ? color.clone() : checkRgb(color, what);
}

export function checkFill(fill: Fill | null, what: string): Fill | null {
  if (typeof fill === 'number' || fill instanceof Color) return checkColor(fill, what);
  if (fill === null || fill instanceof Gradient || fill instanceof Tile || fill instanceof Texture)
    return fill;
  throw new TypeError(
    `${what} must be 0xRRGGBB, a Color, a Gradient, a Tile, a Texture, null, or { up, hover, … } of those, but got ${describeValue(fill)}.`,
  );
}

export function checkBorder(border: Border | null, what: string): Border | null {
  if (border === null) return null;
  checkKeys(border, ['width', 'color'], what);
  return Object.freeze({
    width: checkNotNegative(border.width, `The width of ${what}`),
    color: checkColor(border.color, `The color of ${what}`),
  });
}

export function checkShadow(shadow: Shadow | null, what: string): Shadow | null {
  if (shadow === null) return null;
  checkKeys(shadow, ['color', 'blur', 'dx', 'dy'], what);
  return Object.freeze({
    color: checkColor(shadow.color, `The color of ${what}`),
    blur: checkNotNegative(shadow.blur, `The blur of ${what}`),
    dx: checkFinite(shadow.dx ?? 0, `The dx of ${what}`),
    dy: checkFinite(shadow.dy ?? 0, `The dy of ${what}`),
  });
}

export function checkCornerRadius(radius: number | CornerRadii, what: string): number | CornerRadii {
  if (!Array.isArray(radius)) return checkNotNegative(radius as number, what);
  if (radius.length === 4)
    return (radius as CornerRadii).map((each) => checkNotNegative(each, what)) as unknown as CornerRadii;
  throw new RangeError(`${what} has ${radius.length} radii. Give one number, or one for each corner.`);
}
