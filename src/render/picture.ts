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
