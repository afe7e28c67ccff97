import { convertIndexedToRgb, decode, encode } from 'fast-png';
import type { Picture } from '../render/picture';

/** The keyword of the `tEXt` chunk that names what drew a baseline. Stored files depend on it. */
const RASTERISER_KEY = 'multiplane-rasteriser';

export interface Baseline {
  readonly picture: Picture;
  /** Null if it was not recorded, or an optimiser has stripped it. */
  readonly rasteriser: string | null;
}

export function encodeBaseline({ picture: { width, height, data }, rasteriser }: Baseline): Uint8Array {
  return encode({
    width,
    height,
    data,
    channels: 4,
    text: rasteriser === null ? {} : { [RASTERISER_KEY]: rasteriser },
  });
}

/** Reads what `encodeBaseline` wrote, also after a lossless optimiser has repacked it. */
export function decodeBaseline(bytes: Uint8Array): Baseline {
  const png = decode(bytes, { checkCrc: true });
  const { width, height, palette, depth, transparency } = png;
  if (depth > 8) throw new Error('it has 16 bits a channel');
  const samples = palette === undefined ? png.data : convertIndexedToRgb(png);
  const channels = palette?.[0].length ?? png.channels;
  const bits = palette === undefined ? depth : 8;
  const rowBits = Math.ceil((width * channels * bits) / 8) * 8;
  const largest = (1 << bits) - 1;
  const colors = channels < 3 ? 1 : 3;

  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      let keyed = transparency !== undefined;
      data[at + 3] = 255;
      for (let channel = 0; channel < channels; channel++) {
        const bit = y * rowBits + (x * channels + channel) * bits;
        const sample = (samples[Math.floor(bit / 8)] >> (8 - bits - (bit % 8))) & largest;
        keyed &&= sample === transparency?.[channel];
        data[at + (channel < colors ? channel : 3)] = (sample * 255) / largest;
      }
      if (colors === 1) data[at + 1] = data[at + 2] = data[at];
      if (keyed) data[at + 3] = 0;
      // A capture has no colour where it is clear, and optimisers put there whatever packs best.
      if (data[at + 3] === 0) data.fill(0, at, at + 3);
    }
  }
  return { picture: { width, height, data }, rasteriser: png.text[RASTERISER_KEY] ?? null };
}
