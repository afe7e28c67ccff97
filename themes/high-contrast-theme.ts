import { PillSkin, RectangleSkin } from '../src/ui/skins/rectangle-skin';
import { mergeTokens, Theme } from '../src/ui/skins/theme';
import type { ThemeSkins } from '../src/ui/skins/theme-skins';
import type { ThemeTokens } from '../src/ui/skins/tokens';

const TOKENS: Partial<ThemeTokens> = {
  background: 0x000000,
  surface: 0x000000,
  surfaceRaised: 0x000000,
  surfaceSunken: 0x121212,
  control: 0x000000,
  controlHover: 0x262626,
  controlDown: 0x333333,
  border: 0xffffff,
  borderStrong: 0xffffff,
  track: 0x6b6b6b,
  text: 0xffffff,
  textMuted: 0xe6e6e6,
  textDisabled: 0x9a9a9a,
  accent: 0xffe600,
  accentHover: 0xfff27a,
  accentDown: 0xe6cf00,
  onAccent: 0x000000,
  accentText: 0xffe600,
  selection: 0x002e8a,
  selectionHover: 0x0036a3,
  danger: 0xffa3a3,
  dangerHover: 0xffc2c2,
  dangerText: 0xffc2c2,
  successText: 0x7dff9e,
  warningText: 0xffd866,
  inverse: 0xffffff,
  onInverse: 0x000000,
  focus: 0x2ee6ff,
  shadow: 0x000000,
  shadowAlpha: 0,
  scrimAlpha: 0.75,
  fontSize: 15,
  smallFontSize: 13,
  radius: 3,
  largeRadius: 4,
  focusWidth: 3,
};

/** Here no state may rest on a shade of black alone, so each gets an outline. */
function outlinedSkins(tokens: ThemeTokens): Partial<ThemeSkins> {
  const { accent, text, textDisabled, radius: cornerRadius } = tokens;
  const line = (color: number, width = 2): { width: number; color: number } => ({ width, color });
  const fill = { up: null, hover: tokens.controlHover, down: tokens.controlDown, selected: tokens.selection };
  const border = { up: null, hover: line(text, 1), selected: line(accent) };
  return {
    button: new RectangleSkin({
      fill: { ...fill, up: tokens.control },
      border: {
        up: line(text),
        hover: line(accent),
        selected: line(accent),
        disabled: line(textDisabled, 1),
      },
      cornerRadius,
    }),
    quietButton: new RectangleSkin({ fill, border, cornerRadius }),
    menuItem: new RectangleSkin({ fill, border, cornerRadius }),
    popUp: new RectangleSkin({
      fill: tokens.surfaceRaised,
      border: line(text),
      cornerRadius: tokens.largeRadius,
    }),
    // A switch that is off is hollow, as a solid white one would look on.
    switchTrack: new PillSkin({
      fill: {
        up: tokens.surface,
        selected: accent,
        selectedHover: tokens.accentHover,
        selectedDisabled: textDisabled,
      },
      border: { up: line(text, 1), hover: line(accent, 1), disabled: line(textDisabled, 1), selected: null },
    }),
    switchThumb: new PillSkin({
      fill: { up: text, disabled: textDisabled, selected: tokens.surface, selectedDisabled: tokens.surface },
    }),
  };
}

/** White and yellow on black, with larger text and heavier outlines. */
export class HighContrastTheme extends Theme {
  constructor(tokens: Partial<ThemeTokens> = {}) {
    const all = mergeTokens(TOKENS, tokens);
    super(all, outlinedSkins(all));
  }
}
