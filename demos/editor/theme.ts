import { Color } from 'multiplane';
import { DarkTheme } from 'multiplane/themes';
import {
  Button,
  HDividedBox,
  MenuBar,
  PopUpListView,
  RectangleSkin,
  TextInput,
  Toast,
  VDividedBox,
  type Theme,
} from 'multiplane/ui';

export const COLORS = {
  desk: 0x101218,
  pane: 0x1a1d26,
  field: 0x262a36,
  line: 0x2d3240,
  accent: 0x7c9bff,
  guide: 0xff5c8a,
  muted: 0xa3abbd,
};

export const PANE_SKIN = new RectangleSkin({ fill: COLORS.pane });

export const FIELD_SKIN = new RectangleSkin({
  fill: COLORS.field,
  border: { up: null, hover: { width: 1, color: 0x495066 }, focused: { width: 1, color: COLORS.accent } },
  cornerRadius: 5,
});

export const FLOATING_SKIN = new RectangleSkin({
  fill: 0x222633,
  border: { width: 1, color: 0x383e50 },
  cornerRadius: 11,
  shadow: { blur: 18, dy: 5, color: new Color(0, 0, 0, 0.5) },
});

/** The dark theme, made dense enough for a tool. */
export function createTheme(): Theme {
  const theme = new DarkTheme({
    accent: COLORS.accent,
    background: COLORS.desk,
    surface: COLORS.pane,
    border: COLORS.line,
    control: COLORS.field,
    textMuted: COLORS.muted,
    fontSize: 12,
    smallFontSize: 11,
    headingFontSize: 15,
    controlHeight: 26,
    radius: 5,
    largeRadius: 9,
  });
  theme.setStyleFunction(TextInput, null, (input) => {
    input.backgroundSkin = FIELD_SKIN;
    input.paddingLeft = input.paddingRight = 8;
  });
  theme.setStyleFunction(PopUpListView, null, (list) => (list.backgroundSkin = FIELD_SKIN));
  for (const type of [HDividedBox, VDividedBox])
    theme.setStyleFunction(type, null, (box) => (box.dividerThickness = 5));
  theme.setStyleFunction(Toast, null, (toast) => (toast.marginBottom = 72));
  theme.setStyleFunction(MenuBar, null, (bar) => bar.setPadding(0));
  theme.setStyleFunction(Button, 'icon', (button, { skins, tokens }) => {
    button.backgroundSkin = skins.quietButton;
    button.textColor = {
      up: tokens.textMuted,
      hover: tokens.text,
      selected: tokens.accentText,
      disabled: 0x535a6c,
    };
    button.setPadding(5);
  });
  const tool = new RectangleSkin({
    fill: { up: null, hover: theme.tokens.controlDown, selected: COLORS.accent },
    cornerRadius: 7,
  });
  theme.setStyleFunction(Button, 'tool', (button, { tokens }) => {
    button.backgroundSkin = tool;
    button.textColor = { up: tokens.text, selected: tokens.onAccent };
    button.iconSize = 18;
    button.setPadding(7);
  });
  return theme;
}
