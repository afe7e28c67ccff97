import type { FontChoice } from '../../text/font-choice';

/** The design decisions that every widget's default style is made from. Colours are `0xRRGGBB`, and sizes logical pixels. */
export interface ThemeTokens {
  /** Behind everything: the colour to give `app.background`. */
  background: number;
  /** Panels, lists and inputs. */
  surface: number;
  /** Menus and dialogs. */
  surfaceRaised: number;
  /** Headers, stripes and disabled controls. */
  surfaceSunken: number;
  /** A button, at rest, under the pointer and pressed. The last two are also for rows and quiet buttons. */
  control: number;
  controlHover: number;
  controlDown: number;
  /** Hairlines that only separate. */
  border: number;
  /** The outline by which an input or a check box is found. It needs a contrast of 3 with the surfaces. */
  borderStrong: number;
  /** The empty part of a slider or a progress bar. */
  track: number;
  text: number;
  textMuted: number;
  textDisabled: number;
  /** The main action, and whatever is switched on. Given alone, it also decides the colours that go with it. */
  accent: number;
  accentHover: number;
  accentDown: number;
  /** Text and marks on `accent` or `danger`. */
  onAccent: number;
  /** The accent as text on a surface. */
  accentText: number;
  /** Behind a selected row or selected text. `text` must stay readable on it. */
  selection: number;
  selectionHover: number;
  danger: number;
  dangerHover: number;
  dangerText: number;
  successText: number;
  warningText: number;
  /** Tool tips and toasts, and the text on them. */
  inverse: number;
  onInverse: number;
  focus: number;
  /** Shadows, and the veil behind a modal. */
  shadow: number;
  shadowAlpha: number;
  scrimAlpha: number;

  /** Null is the default font. */
  font: FontChoice | null;
  fontSize: number;
  smallFontSize: number;
  headingFontSize: number;
  /** The height of a button, an input or a row. */
  controlHeight: number;
  /** The unit of gaps and padding. */
  spacing: number;
  radius: number;
  /** The corners of panels and pop-ups. */
  largeRadius: number;
  borderWidth: number;
  focusWidth: number;
  iconSize: number;
  /** Whether the built-in icons are pixel art, 8 pixels a side, and pictures are scaled without smoothing. */
  pixelArt: boolean;
  /** How long a widget's own movements take, in milliseconds. */
  transitionDuration: number;
}

export const LIGHT_TOKENS: Readonly<ThemeTokens> = {
  background: 0xf5f6f8,
  surface: 0xffffff,
  surfaceRaised: 0xffffff,
  surfaceSunken: 0xf3f4f7,
  control: 0xffffff,
  controlHover: 0xeceef3,
  controlDown: 0xe0e4eb,
  border: 0xd9dde4,
  borderStrong: 0x858d9b,
  track: 0xd5d9e1,
  text: 0x1b2029,
  textMuted: 0x565f6e,
  textDisabled: 0x969daa,
  accent: 0x3d5ce0,
  accentHover: 0x324ec7,
  accentDown: 0x2a42aa,
  onAccent: 0xffffff,
  accentText: 0x2f4bc4,
  selection: 0xe1e7fd,
  selectionHover: 0xd5defc,
  danger: 0xcc2f3a,
  dangerHover: 0xb0242f,
  dangerText: 0xb9222e,
  successText: 0x146b3c,
  warningText: 0x8a5300,
  inverse: 0x242a35,
  onInverse: 0xffffff,
  focus: 0x3d5ce0,
  shadow: 0x111827,
  shadowAlpha: 0.18,
  scrimAlpha: 0.4,

  font: null,
  fontSize: 14,
  smallFontSize: 12,
  headingFontSize: 20,
  controlHeight: 32,
  spacing: 8,
  radius: 6,
  largeRadius: 10,
  borderWidth: 1,
  focusWidth: 2,
  iconSize: 16,
  pixelArt: false,
  transitionDuration: 140,
};
