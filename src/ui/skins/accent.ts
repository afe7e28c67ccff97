import { pow } from '../../geom/elementary';
import type { ThemeTokens } from './tokens';

/** What WCAG's level AA asks of text, and of outlines. */
const TEXT_CONTRAST = 4.5;
const MARK_CONTRAST = 3;

function channelsOf(color: number): number[] {
  return [color >> 16, (color >> 8) & 255, color & 255];
}

function luminance(color: number): number {
  const [r, g, b] = channelsOf(color).map((byte) =>
    byte <= 10 ? byte / 255 / 12.92 : pow((byte / 255 + 0.055) / 1.055, 2.4),
  );
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

function contrast(first: number, second: number): number {
  const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function mix(from: number, to: number, share: number): number {
  const ends = channelsOf(to);
  return channelsOf(from).reduce(
    (rgb, byte, i) => (rgb << 8) | Math.round(byte + (ends[i] - byte) * share),
    0,
  );
}

/** Black or white, whichever is less like a colour. */
function oppositeOf(color: number): number {
  return contrast(color, 0xffffff) >= contrast(color, 0) ? 0xffffff : 0;
}

/** Darkens or lightens a colour as little as it takes to stand out from others. */
function standOut(color: number, others: readonly number[], ratio = TEXT_CONTRAST): number {
  const end = oppositeOf(others[0]);
  for (let step = 0; step < 32; step++) {
    const tried = mix(color, end, step / 32);
    if (others.every((other) => contrast(tried, other) >= ratio)) return tried;
  }
  return end;
}

/** Returns the tokens that go with the `accent` that has been given in place of the base's. Text stays readable on all. */
export function accentFamily(base: ThemeTokens, given: Partial<ThemeTokens>): Partial<ThemeTokens> {
  const tokens = { ...base, ...given };
  const { accent, surface, text, textMuted } = tokens;
  const onAccent =
    given.onAccent ?? (contrast(base.onAccent, accent) >= TEXT_CONTRAST ? base.onAccent : oppositeOf(accent));
  const deeper = (color: number, share: number): number => mix(color, oppositeOf(onAccent), share);
  const tint = (share: number): number => standOut(mix(surface, accent, share), [text, textMuted]);
  const [selection, selectionHover] = [tint(0.16), tint(0.22)];
  const surfaces = [surface, tokens.background, tokens.surfaceRaised, tokens.surfaceSunken];
  const family: Partial<ThemeTokens> = {
    onAccent,
    accentHover: deeper(accent, 0.12),
    accentDown: deeper(accent, 0.24),
    accentText: standOut(accent, [
      ...surfaces,
      tokens.controlHover,
      tokens.controlDown,
      selection,
      selectionHover,
    ]),
    selection,
    selectionHover,
  };
  // A theme may have chosen a ring that differs from its accent.
  if (base.focus === base.accent || base.focus === base.accentHover)
    family.focus = standOut(accent, surfaces, MARK_CONTRAST);
  if (onAccent === base.onAccent) return family;
  // That text is also written on `danger`.
  const danger = given.danger ?? standOut(base.danger, [onAccent]);
  return { ...family, danger, dangerHover: deeper(danger, 0.12) };
}
