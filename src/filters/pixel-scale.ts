import { Point } from '../geom/point';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';

/** A picture's pixels to one of the object's units. It is `ctx.scale`, unless a pass has resized the picture. */
export function pixelScale({ area, scale }: FilterContext, { width, height }: FilterImage): Point {
  return new Point(
    scale.x * (width / Math.round(area.width * scale.x)),
    scale.y * (height / Math.round(area.height * scale.y)),
  );
}
