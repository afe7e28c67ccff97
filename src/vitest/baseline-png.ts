import { encode } from 'fast-png';
import { textAt } from '../files/bytes';
import { describeBytes, sniff } from '../files/sniff';
import { readChunks, readPngImage } from '../pictures/png-chunks';
import { decodePng } from '../pictures/png-pixels';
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
  if (sniff(bytes) !== 'png') throw new Error(`it is ${describeBytes(bytes)}`);
  const chunks = readChunks(bytes);
  const picture = decodePng(readPngImage(chunks)[0]);
  const { data } = picture;
  // A capture has no colour where it is clear, and optimisers put there whatever packs best.
  for (let at = 0; at < data.length; at += 4) if (data[at + 3] === 0) data.fill(0, at, at + 3);
  const key = `${RASTERISER_KEY}\0`;
  const note = chunks.find((chunk) => chunk.type === 'tEXt' && textAt(chunk.data, 0, key.length) === key);
  return { picture, rasteriser: note === undefined ? null : textAt(note.data, key.length, Infinity) };
}
