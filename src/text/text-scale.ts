import { Point } from '../geom/point';
import type { Pen } from '../render/pen';
import { roundScaleUp, scaleOf, type ScaleSource } from '../render/scale-watch';

/** On average, how much finer than the screen text is rasterised when it is not fitted to it. */
export const OVERSAMPLING = 1.7;

/**
 * Returns, as `x`, the pixels that glyphs should have to one unit of the drawing object, and as `y` 1 if those
 * are the screen's own. The object is drawn again when either changes.
 *
 * They are the screen's at a zoom of whole eighths, which is where text rests. At any other, glyphs are made
 * finer than needed, in steps, so that a zoom under way makes few. It depends on the present scale alone.
 */
export function readTextScale(pen: Pen): Point {
  return pen.readScale(measure);
}

function measure({ node, zoom, unit }: ScaleSource): Point {
  const { x, y } = scaleOf(node, zoom());
  const eighths = Math.round((x / unit()) * 8);
  const exact = (eighths / 8) * unit();
  const isExact = Math.abs(x - exact) <= exact * 1e-6 && Math.abs(y - exact) <= exact * 1e-6;
  return isExact && exact > 0 ? new Point(exact, 1) : new Point(roundScaleUp(Math.max(x, y) * Math.SQRT2), 0);
}
