import { Color } from '../../geom/color';
import type { Border } from './fills';
import { PillSkin, RectangleSkin } from './rectangle-skin';
import type { Skin } from './skin';
import type { ThemeTokens } from './tokens';

/** The skins that the widgets' default styles share. A theme that replaces these has restyled every widget. */
export interface ThemeSkins {
  button: Skin;
  primaryButton: Skin;
  dangerButton: Skin;
  quietButton: Skin;
  /** Text inputs, steppers and combo boxes. */
  input: Skin;
  panel: Skin;
  /** The frame of a list or a grid. */
  list: Skin;
  /** The header of a column or a group. */
  header: Skin;
  /** A row of a list or a grid. */
  row: Skin;
  menuItem: Skin;
  tab: Skin;
  /** Menus, drop-down lists, callouts and alerts. */
  popUp: Skin;
  /** Tool tips and toasts. */
  toolTip: Skin;
  /** The rail of a slider or a progress bar, and the part of it that is filled. */
  track: Skin;
  trackFill: Skin;
  thumb: Skin;
  scrollTrack: Skin;
  scrollThumb: Skin;
  checkBox: Skin;
  radio: Skin;
  switchTrack: Skin;
  switchThumb: Skin;
}

export function makeSkins(tokens: Readonly<ThemeTokens>): ThemeSkins {
  const { radius, largeRadius, borderWidth, surface, surfaceSunken, controlHover, controlDown } = tokens;
  const { accent, accentHover, accentDown, selection, selectionHover, textDisabled, track } = tokens;
  const line = (color: number, width = borderWidth): Border => ({ width, color });
  const shadow = (strength: number, blur: number, dy: number) =>
    ({ color: Color.fromHex(tokens.shadow, tokens.shadowAlpha * strength), blur, dy }) as const;
  const hairline = line(tokens.border);
  const outline = line(tokens.borderStrong);
  const highlight = { up: null, hover: controlHover, down: controlDown };
  const selectable = {
    ...highlight,
    selected: selection,
    selectedHover: selectionHover,
    selectedDisabled: controlDown,
  };
  const switchedOn = { selected: accent, selectedHover: accentHover, selectedDown: accentDown };
  const box = {
    fill: {
      ...highlight,
      ...switchedOn,
      up: surface,
      disabled: surfaceSunken,
      selectedDisabled: textDisabled,
    },
    border: {
      up: outline,
      hover: line(tokens.textMuted),
      disabled: hairline,
      selected: null,
      selectedDisabled: null,
    },
  };
  return {
    button: new RectangleSkin({
      fill: { ...selectable, up: tokens.control, disabled: surfaceSunken },
      border: { up: hairline, hover: outline, disabled: hairline, selected: line(accent) },
      cornerRadius: radius,
    }),
    primaryButton: new RectangleSkin({
      fill: { up: accent, hover: accentHover, down: accentDown, disabled: controlDown },
      cornerRadius: radius,
    }),
    dangerButton: new RectangleSkin({
      fill: { up: tokens.danger, hover: tokens.dangerHover, disabled: controlDown },
      cornerRadius: radius,
    }),
    quietButton: new RectangleSkin({ fill: selectable, cornerRadius: radius }),
    input: new RectangleSkin({
      fill: { up: surface, disabled: surfaceSunken },
      border: {
        up: outline,
        hover: line(tokens.textMuted),
        focused: line(tokens.focus, tokens.focusWidth),
        error: line(tokens.dangerText, tokens.focusWidth),
        disabled: hairline,
      },
      cornerRadius: radius,
    }),
    panel: new RectangleSkin({ fill: surface, border: hairline, cornerRadius: largeRadius }),
    list: new RectangleSkin({ fill: { up: surface, disabled: surfaceSunken }, border: hairline }),
    header: new RectangleSkin({ fill: { ...highlight, up: surfaceSunken } }),
    row: new RectangleSkin({ fill: selectable }),
    menuItem: new RectangleSkin({ fill: selectable, cornerRadius: radius }),
    tab: new RectangleSkin({
      fill: { ...highlight, selectedHover: controlHover },
      cornerRadius: [radius, radius, 0, 0],
    }),
    popUp: new RectangleSkin({
      fill: tokens.surfaceRaised,
      border: hairline,
      cornerRadius: largeRadius,
      shadow: shadow(1, 20, 6),
    }),
    toolTip: new RectangleSkin({ fill: tokens.inverse, cornerRadius: radius, shadow: shadow(1, 10, 3) }),
    track: new PillSkin({ fill: track }),
    trackFill: new PillSkin({ fill: { up: accent, error: tokens.danger, disabled: textDisabled } }),
    thumb: new PillSkin({
      fill: { up: surface, hover: selection, down: accent, disabled: surfaceSunken },
      border: { up: line(accent, 2), disabled: line(textDisabled, 2) },
    }),
    scrollTrack: new PillSkin({ fill: { up: null, hover: controlHover } }),
    scrollThumb: new PillSkin({
      fill: { up: tokens.borderStrong, hover: tokens.textMuted, down: tokens.text, disabled: track },
    }),
    checkBox: new RectangleSkin({ ...box, cornerRadius: Math.min(radius, 4) }),
    radio: new PillSkin(box),
    switchTrack: new PillSkin({
      fill: {
        ...switchedOn,
        up: tokens.borderStrong,
        hover: tokens.textMuted,
        disabled: track,
        selectedDisabled: textDisabled,
      },
    }),
    switchThumb: new PillSkin({ fill: { up: surface, selected: tokens.onAccent } }),
  };
}
