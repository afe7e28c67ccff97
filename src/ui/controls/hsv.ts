/** A hue in degrees, with a saturation and a value of 0..1. */
export interface Hsv {
  readonly hue: number;
  readonly saturation: number;
  readonly value: number;
}

export function hsvToRgb({ hue, saturation, value }: Hsv): number {
  const channel = (sixths: number): number => {
    const place = (sixths + hue / 60) % 6;
    return Math.round(value * (1 - saturation * Math.max(Math.min(place, 4 - place, 1), 0)) * 255);
  };
  return (channel(5) << 16) | (channel(3) << 8) | channel(1);
}

/** A grey has no hue, and black no saturation either. Those stay as they were `before`. */
export function rgbToHsv(rgb: number, before: Hsv): Hsv {
  const [r, g, b] = [rgb >> 16, (rgb >> 8) & 255, rgb & 255];
  const most = Math.max(r, g, b);
  const spread = most - Math.min(r, g, b);
  const sixths = most === r ? (g - b) / spread + 6 : most === g ? (b - r) / spread + 2 : (r - g) / spread + 4;
  return {
    hue: spread === 0 ? before.hue : (sixths % 6) * 60,
    saturation: most === 0 ? before.saturation : spread / most,
    value: most / 255,
  };
}

export function toHexDigits(value: number, count: number): string {
  return value.toString(16).toUpperCase().padStart(count, '0');
}

/** Reads CSS's 3, 4, 6 or 8 digits, with or without a `#` or `0x`. */
export function parseHex(text: string): { rgb: number; alpha: number | null; isShort: boolean } | null {
  const given = /^(?:#|0x)?([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text.normalize('NFKC').trim())?.[1];
  if (given === undefined) return null;
  const isShort = given.length < 6;
  const digits = isShort ? given.replace(/./g, '$&$&') : given;
  const alpha = digits.length === 8 ? parseInt(digits.slice(6), 16) / 255 : null;
  return { rgb: parseInt(digits.slice(0, 6), 16), alpha, isShort };
}
