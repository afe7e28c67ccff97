import { RectangleSkin } from '../src/ui/skins/rectangle-skin';
import { ScaleGridSkin } from '../src/ui/skins/scale-grid-skin';
import type { Skin } from '../src/ui/skins/skin';
import type { ByState } from '../src/ui/skins/states';
import { mergeTokens, Theme } from '../src/ui/skins/theme';
import type { ThemeSkins } from '../src/ui/skins/theme-skins';
import type { ThemeTokens } from '../src/ui/skins/tokens';
import type { Tile } from '../src/render/tile';
import { FRAME_BORDER, FrameSheet, shade, type Frame } from './pixel-art';

const TOKENS: Partial<ThemeTokens> = {
  background: 0x1b1830,
  surface: 0x29264a,
  surfaceRaised: 0x322e5c,
  surfaceSunken: 0x1f1c3a,
  control: 0x45408a,
  controlHover: 0x4c4694,
  controlDown: 0x393470,
  border: 0x4a4580,
  borderStrong: 0x8f89cf,
  track: 0x141226,
  text: 0xfff4dc,
  textMuted: 0xd6d0f5,
  textDisabled: 0x7e79ab,
  accent: 0xffc240,
  accentHover: 0xffd470,
  accentDown: 0xeaa42a,
  onAccent: 0x2b1a08,
  accentText: 0xffd470,
  selection: 0x1f5a6b,
  selectionHover: 0x205f70,
  danger: 0xff8672,
  dangerHover: 0xffa08f,
  dangerText: 0xffc9bf,
  successText: 0x9cf08c,
  warningText: 0xffd470,
  inverse: 0xfff4dc,
  onInverse: 0x2b1a08,
  focus: 0x72f0e0,
  shadow: 0x0c0a18,
  scrimAlpha: 0.65,
  controlHeight: 36,
  radius: 0,
  largeRadius: 0,
  borderWidth: 2,
  pixelArt: true,
  transitionDuration: 0,
};

function pixelSkins(tokens: ThemeTokens): ThemeSkins {
  const {
    shadow: ink,
    accent,
    surface,
    surfaceSunken: sunken,
    selection,
    borderStrong,
    textDisabled,
  } = tokens;
  const sheet = new FrameSheet();
  const skin = (frames: ByState<Frame | null>): Skin => {
    const tiles = Object.entries(frames).map(([state, frame]) => [state, frame && sheet.add(frame)]);
    return new ScaleGridSkin(Object.fromEntries(tiles) as ByState<Tile | null>, {
      borders: FRAME_BORDER,
      scale: tokens.borderWidth || 1,
    });
  };
  const raised = (face: number, cut = 1): Frame => ({
    outline: ink,
    face,
    light: shade(face, 0.3),
    dark: shade(face, -0.35),
    cut,
  });
  const pushed = (face: number): Frame => ({ outline: ink, face, light: shade(face, -0.35) });
  const well = (outline: number, cut = 1, face = sunken): Frame => ({
    outline,
    face,
    light: shade(face, -0.4),
    cut,
  });
  const flat = (face: number, cut = 1): Frame => ({ outline: face, face, cut });
  const dull: Frame = { outline: tokens.border, face: sunken };
  const button = (up: number, hover: number, down: number): ByState<Frame> => ({
    up: raised(up),
    hover: raised(hover),
    down: pushed(down),
    disabled: dull,
  });
  const highlight = (cut: number): ByState<Frame | null> => ({
    up: null,
    hover: flat(tokens.controlDown, cut),
    selected: flat(selection, cut),
    selectedHover: flat(tokens.selectionHover, cut),
    selectedDisabled: flat(tokens.controlDown, cut),
  });
  const box = (cut: number): ByState<Frame> => ({
    up: well(borderStrong, cut),
    hover: well(tokens.text, cut),
    disabled: { ...dull, cut },
    selected: raised(accent, cut),
    selectedHover: raised(tokens.accentHover, cut),
    selectedDisabled: flat(textDisabled, cut),
  });
  return {
    button: skin({
      ...button(tokens.control, tokens.controlHover, tokens.controlDown),
      selected: { ...pushed(selection), outline: accent },
    }),
    primaryButton: skin(button(accent, tokens.accentHover, tokens.accentDown)),
    dangerButton: skin(button(tokens.danger, tokens.dangerHover, tokens.danger)),
    quietButton: skin(highlight(1)),
    input: skin({
      up: well(borderStrong),
      hover: well(tokens.textMuted),
      focused: well(tokens.focus),
      error: well(tokens.danger),
      disabled: dull,
    }),
    panel: skin({ up: { outline: ink, face: surface, light: tokens.border, dark: tokens.border, cut: 2 } }),
    list: skin({ up: { outline: tokens.border, face: surface, cut: 0 } }),
    header: skin({ up: flat(tokens.controlDown, 0), hover: flat(tokens.control, 0) }),
    row: skin(highlight(0)),
    menuItem: skin({ ...highlight(1), hover: flat(tokens.controlHover) }),
    tab: skin({ up: null, hover: flat(tokens.controlDown), selected: raised(tokens.control) }),
    popUp: skin({
      up: { outline: ink, face: tokens.surfaceRaised, light: borderStrong, dark: borderStrong, cut: 2 },
    }),
    toolTip: skin({ up: { outline: ink, face: tokens.inverse } }),
    // These are too thin for a frame's corners.
    track: new RectangleSkin({
      fill: tokens.track,
      border: { width: tokens.borderWidth, color: tokens.border },
    }),
    trackFill: new RectangleSkin({ fill: { up: accent, error: tokens.danger, disabled: textDisabled } }),
    scrollTrack: new RectangleSkin({ fill: sunken }),
    scrollThumb: new RectangleSkin({
      fill: { up: borderStrong, hover: tokens.textMuted, down: accent, disabled: tokens.border },
    }),
    thumb: skin({
      up: raised(tokens.text),
      hover: raised(tokens.accentHover),
      down: pushed(accent),
      disabled: flat(textDisabled),
    }),
    checkBox: skin(box(0)),
    radio: skin(box(3)),
    switchTrack: skin({
      up: well(borderStrong),
      selected: well(accent, 1, tokens.accentDown),
      disabled: dull,
    }),
    switchThumb: skin({ up: raised(tokens.text), disabled: flat(textDisabled) }),
  };
}

/** A game's look, made of bevelled nine-slice frames. Give it a bitmap font as its `font` token to complete it. */
export class PixelTheme extends Theme {
  constructor(tokens: Partial<ThemeTokens> = {}) {
    const all = mergeTokens(TOKENS, tokens);
    super(all, pixelSkins(all));
  }
}
