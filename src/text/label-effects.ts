import { checkFinite, checkKeys, checkNotNegative, checkRgb } from '../geom/checks';

/** A line around each glyph, outside it. */
export interface TextOutline {
  /** @defaultValue `1` */
  readonly width?: number;
  /** @defaultValue `0x000000` */
  readonly color?: number;
  /** @defaultValue `1` */
  readonly alpha?: number;
}

/** A copy of the glyphs behind them, with any outline. For a soft one, use a DropShadowFilter. */
export interface TextShadow {
  /** @defaultValue `1` */
  readonly dx?: number;
  /** @defaultValue `1` */
  readonly dy?: number;
  /** @defaultValue `0x000000` */
  readonly color?: number;
  /** @defaultValue `1` */
  readonly alpha?: number;
}

export function checkOutline(outline: TextOutline): Required<TextOutline> {
  checkKeys(outline, ['width', 'color', 'alpha'], "A Text's outline");
  const { width = 1, color = 0, alpha = 1 } = outline;
  return Object.freeze({
    width: checkNotNegative(width, "An outline's width"),
    color: checkRgb(color, "An outline's color"),
    alpha: checkNotNegative(alpha, "An outline's alpha"),
  });
}

export function checkShadow(shadow: TextShadow): Required<TextShadow> {
  checkKeys(shadow, ['dx', 'dy', 'color', 'alpha'], "A Text's dropShadow");
  const { dx = 1, dy = 1, color = 0, alpha = 1 } = shadow;
  return Object.freeze({
    dx: checkFinite(dx, "A shadow's dx"),
    dy: checkFinite(dy, "A shadow's dy"),
    color: checkRgb(color, "A shadow's color"),
    alpha: checkNotNegative(alpha, "A shadow's alpha"),
  });
}
