import { Color } from '../geom/color';

/** From `#rrggbb` or `#rrggbbaa`. */
export function readColor(text: string): Color {
  return Color.fromHex(parseInt(text.slice(1, 7), 16), parseInt(text.slice(7) || 'ff', 16) / 255);
}
