import { mergeTokens, Theme } from '../src/ui/skins/theme';
import type { ThemeTokens } from '../src/ui/skins/tokens';

const TOKENS: Partial<ThemeTokens> = {
  background: 0x12151b,
  surface: 0x1a1e26,
  surfaceRaised: 0x232833,
  surfaceSunken: 0x15181f,
  control: 0x262c37,
  controlHover: 0x2f3643,
  controlDown: 0x394150,
  border: 0x363d4b,
  borderStrong: 0x76808f,
  track: 0x3c4453,
  text: 0xe8ebf1,
  textMuted: 0xadb5c3,
  textDisabled: 0x687182,
  accent: 0x86a0ff,
  accentHover: 0x9db2ff,
  accentDown: 0x7591f5,
  onAccent: 0x0f1424,
  accentText: 0xa5b8ff,
  selection: 0x2a3560,
  selectionHover: 0x313e70,
  danger: 0xff8088,
  dangerHover: 0xff99a0,
  dangerText: 0xff9ba1,
  successText: 0x6ed6a0,
  warningText: 0xf2bd62,
  inverse: 0xe3e7ee,
  onInverse: 0x151922,
  focus: 0x9db2ff,
  shadow: 0x000000,
  shadowAlpha: 0.5,
  scrimAlpha: 0.55,
};

/** Light text on blue-grey. */
export class DarkTheme extends Theme {
  constructor(tokens: Partial<ThemeTokens> = {}) {
    super(mergeTokens(TOKENS, tokens));
  }
}
