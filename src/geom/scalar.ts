/** Limits a value to 0..1. NaN gives 0. */
export function clamp01(value: number): number {
  return value > 0 ? (value < 1 ? value : 1) : 0;
}

/** Converts 0..1 to 0..255. */
export function toByte(value: number): number {
  return (clamp01(value) * 255 + 0.5) | 0;
}

/** Wraps a value into 0..period, negative values too. */
export function wrap(value: number, period: number): number {
  const rest = value % period;
  return rest < 0 ? (rest + period) % period : rest + 0;
}

/** Converts channels of 0..1 to RGBA bytes in one unsigned number, red lowest. */
export function packColor(r: number, g: number, b: number, a: number): number {
  return (toByte(r) | (toByte(g) << 8) | (toByte(b) << 16) | (toByte(a) << 24)) >>> 0;
}

/** The bits of `packColor`, from `0xRRGGBB` and an alpha of 0..1. They read as signed until they are stored. */
export function packRgb(rgb: number, alpha: number): number {
  return (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16) | (toByte(alpha) << 24);
}
