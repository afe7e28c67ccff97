import type { Color } from '../geom/color';
import { toByte } from '../geom/scalar';
import type { Rgba } from './backend';

/** Pixels as RGBA bytes with straight alpha, top row first. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

export function premultiply(straight: ArrayLike<number>): Uint8Array {
  const out = new Uint8Array(straight);
  for (let i = 0; i < out.length; i += 4) {
    const alpha = out[i + 3];
    if (alpha === 255) continue;
    for (let c = i; c < i + 3; c++) out[c] = (out[c] * alpha) / 255 + 0.5;
  }
  return out;
}

export function unpremultiply(premultiplied: Uint8Array): Uint8ClampedArray<ArrayBuffer> {
  const out = new Uint8ClampedArray(premultiplied);
  for (let i = 0; i < out.length; i += 4) {
    const alpha = out[i + 3];
    if (alpha === 255) continue;
    for (let c = i; c < i + 3; c++) out[c] = alpha === 0 ? 0 : (out[c] * 255) / alpha;
  }
  return out;
}

/** Premultiplies a colour, rounded to bytes so that every backend rounds alike. */
export function toRgba({ r, g, b, a }: Color): Rgba {
  const alpha = toByte(a) / 255;
  const channel = (value: number): number => toByte(Math.min(value, 1) * alpha) / 255;
  return [channel(r), channel(g), channel(b), alpha];
}
