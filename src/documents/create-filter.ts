import type { Filter } from '../display/filter';
import { BlurFilter } from '../filters/blur-filter';
import { ColorMatrixFilter } from '../filters/color-matrix-filter';
import { DropShadowFilter } from '../filters/drop-shadow-filter';
import { FilterGroup } from '../filters/filter-group';
import { GlowFilter } from '../filters/glow-filter';
import { OutlineFilter } from '../filters/outline-filter';
import { ColorMatrix } from '../geom/color-matrix';
import { toRadians } from '../geom/turn';
import { readColor } from './colors';
import type { DocumentFilter } from './document-data';

/** The `radius` of a BlurFilter that has about this standard deviation. */
const radiusOf = (blur: number): number => 1.1 * blur * blur;

function createOne(filter: DocumentFilter): Filter {
  if (filter.type === 'blur') return new BlurFilter(radiusOf(filter.blur));
  if (filter.type === 'adjust') {
    const { hue, saturation, lightness, contrast } = filter;
    return new ColorMatrixFilter(
      ColorMatrix.adjust({ hue: toRadians(hue), saturation, lightness, contrast }),
    );
  }
  const color = readColor(filter.color);
  const [rgb, alpha] = [color.toHex(), color.a];
  if (filter.type === 'outline') return Object.assign(new OutlineFilter(filter.size, rgb), { alpha });
  const radius = radiusOf(filter.blur);
  const soft =
    filter.type === 'glow'
      ? new GlowFilter(rgb, alpha, radius, filter.gain)
      : new DropShadowFilter(filter.distance, toRadians(filter.angle), rgb, alpha, radius);
  soft.smoothColor = true;
  return soft;
}

export function createFilter(filters: readonly DocumentFilter[]): Filter | null {
  // Or a turned object would have jagged edges.
  const made = filters.map((filter) => Object.assign(createOne(filter), { smooth: true }));
  return made.length > 1 ? new FilterGroup(made) : (made[0] ?? null);
}
