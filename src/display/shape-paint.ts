import { checkFinite } from '../geom/checks';
import { Color } from '../geom/color';
import type { Matrix } from '../geom/matrix';
import { clamp01 } from '../geom/scalar';
import type { Stroke } from '../paths/stroke';
import type { Triangles } from '../render/triangles';

/** A tile, and how it is laid over a shape. */
export interface Pattern extends Readonly<Pick<Triangles, 'tile' | 'smooth' | 'wraps' | 'radialFocus'>> {
  /** From the shape's space to the coordinates that `Triangles` takes. */
  readonly matrix: Matrix;
}

/** What a fill or a stroke is painted with. */
export interface ShapePaint {
  readonly color: Color;
  readonly pattern: Pattern | null;
}

export interface LinePaint extends ShapePaint, Stroke {}

/** Copies a colour, with its alpha multiplied. */
export function faded(color: Color | number, alpha: number): Color {
  const copy = new Color().copyFrom(color);
  copy.a = clamp01(copy.a * checkFinite(alpha, 'The alpha'));
  return copy;
}
