import { Color } from '../../geom/color';
import { CircleSkin } from '../skins/rectangle-skin';
import type { ThemeTokens } from '../skins/tokens';

function faded(rgb: number, alpha: number): Color {
  return new Color((rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255, alpha);
}

/** A disc that the game shows through, with a rim that reads on any picture. */
export function padSkin({ surface, text }: ThemeTokens, downFill: number = surface): CircleSkin {
  return new CircleSkin({
    fill: { up: faded(surface, 0.5), down: faded(downFill, 0.75), disabled: faded(surface, 0.2) },
    border: { width: 2, color: faded(text, 0.45) },
  });
}

export function knobSkin({ text, accent }: ThemeTokens): CircleSkin {
  return new CircleSkin({ fill: { up: faded(text, 0.6), down: accent, disabled: faded(text, 0.2) } });
}
