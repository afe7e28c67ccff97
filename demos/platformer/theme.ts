import { DarkTheme } from 'multiplane/themes';
import { LayoutGroup, RectangleSkin, type Theme } from 'multiplane/ui';
import { GOLD, INK, MAUVE, PEACH, SOIL, STONE, VIOLET, WAX, WAX_SHADE } from './palette';

/** Sizes are for a scene 720 high, on a phone as much as on a desk. */
export function createTheme(): Theme {
  const theme = new DarkTheme({
    background: SOIL,
    surface: INK,
    control: STONE,
    controlHover: VIOLET,
    controlDown: MAUVE,
    border: VIOLET,
    borderStrong: MAUVE,
    track: VIOLET,
    text: WAX,
    textMuted: WAX_SHADE,
    accent: GOLD,
    accentHover: WAX,
    accentDown: PEACH,
    onAccent: INK,
    focus: WAX,
    scrimAlpha: 0,
    fontSize: 26,
    smallFontSize: 22,
    headingFontSize: 42,
    controlHeight: 64,
    spacing: 14,
    radius: 20,
    borderWidth: 2,
    focusWidth: 4,
    iconSize: 30,
  });
  theme.setStyleFunction(LayoutGroup, 'card', (card) => {
    card.backgroundSkin = new RectangleSkin({
      fill: INK,
      border: { width: 3, color: VIOLET },
      cornerRadius: 36,
    });
    card.setPadding(36);
  });
  return theme;
}
