import { textAt, viewOf } from '../files/bytes';
import { crc32 } from './crc';
import { checkSize, cutOff, damaged, PictureFault } from './picture-fault';

export const SIGNATURE_SIZE = 8;

/** A chunk's length, type and checksum. */
const OVERHEAD = 12;

/** Far above a picture of the largest size in the smallest chunks that encoders write. */
const MAX_CHUNKS = 2 ** 20;

/** Deflate can pack no better than this. */
const BEST_RATIO = 1032;

/** By colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
const DEPTHS = [[1, 2, 4, 8, 16], [], [8, 16], [1, 2, 4, 8], [8, 16], [], [8, 16]];

const CRITICAL = ['IHDR', 'PLTE', 'IDAT', 'IEND'];

/** Damage to any other chunk changes no pixel, and is passed over. */
const NEEDED = [...CRITICAL, 'tRNS', 'acTL', 'fcTL', 'fdAT'];

export interface PngChunk {
  readonly type: string;
  readonly at: number;
  readonly data: Uint8Array;
  /** With its length, type and checksum. */
  readonly whole: Uint8Array;
}

/** All that it takes to decode a PNG's picture, or one of its frames. */
export interface PngImage {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly channels: number;
  readonly isInterlaced: boolean;
  /** Null unless its samples are indexes. */
  readonly palette: Uint8Array | null;
  /** An alpha for each of the palette's first colours, or else the colour that is clear. */
  readonly transparency: Uint8Array | null;
  /** The pieces of one zlib stream, and where the first is. */
  readonly packed: readonly Uint8Array[];
  readonly at: number;
}

/** Returns the chunks up to the last. Some tools append data of their own after that. */
export function readChunks(bytes: Uint8Array): PngChunk[] {
  const view = viewOf(bytes);
  const chunks: PngChunk[] = [];
  for (let at = SIGNATURE_SIZE; at + OVERHEAD <= bytes.length;) {
    const type = textAt(bytes, at + 4, 4);
    const end = at + OVERHEAD + view.getUint32(at);
    if (!/^[a-z]{4}$/i.test(type)) throw damaged('a chunk should start here', at);
    if (type === 'CgBI') {
      throw new PictureFault('unsupported', "it is in Xcode's own form of PNG. Use the original file.", at);
    }
    if (end > bytes.length) throw cutOff(bytes, `inside the ${type} chunk at byte ${at}`);
    if (type < 'a' && !CRITICAL.includes(type)) throw damaged(`PNG has no ${type} chunk`, at);
    if (NEEDED.includes(type) && crc32(view, at + 4, end - 4) !== view.getUint32(end - 4)) {
      throw damaged(`the checksum of its ${type} chunk is wrong`, at);
    }
    chunks.push({ type, at, data: bytes.subarray(at + 8, end - 4), whole: bytes.subarray(at, end) });
    if (type === 'IEND') return chunks;
    if (chunks.length > MAX_CHUNKS)
      throw new PictureFault('limit', `it is over the limit of ${MAX_CHUNKS} chunks.`, at);
    at = end;
  }
  throw cutOff(bytes, 'before its last chunk');
}

/** Refuses a size that the data could never fill, before memory is taken for it. */
export function checkFilled(image: PngImage): PngImage {
  const { width, height, depth, channels, packed, at } = image;
  const size = packed.reduce((sum, { length }) => sum + length, 0);
  if (size * BEST_RATIO >= (width * height * depth * channels) / 8) return image;
  throw damaged(`it has too little data for ${width} × ${height} pixels`, at);
}

/** Returns the picture, and the chunks that make it. */
export function readPngImage(chunks: readonly PngChunk[]): [image: PngImage, used: PngChunk[]] {
  const [header, last] = [chunks[0], chunks[chunks.length - 1]];
  if (header.type !== 'IHDR' || header.data.length !== 13) throw damaged('it has no header', header.at);
  const view = viewOf(header.data);
  const [width, height] = [view.getUint32(0), view.getUint32(4)];
  const [depth, colorType, compression, filter, interlace] = header.data.subarray(8);
  checkSize(width, height, header.at + 8);
  if (!DEPTHS[colorType]?.includes(depth)) {
    throw damaged(`PNG has no colour type ${colorType} with ${depth} bits`, header.at + 16);
  }
  if (compression > 0 || filter > 0 || interlace > 1)
    throw damaged('it is packed in no known way', header.at + 18);

  const data = chunks.filter(({ type }) => type === 'IDAT');
  if (data.length === 0) throw damaged('it has no pixels', last.at);
  const { at } = data[0];
  const early = (type: string): PngChunk | undefined =>
    chunks.find((chunk) => chunk.type === type && chunk.at < at);
  const channels = CHANNELS[colorType];
  const palette = colorType === 3 ? early('PLTE') : undefined;
  const colors = (palette?.data.length ?? 0) / 3;
  if (colorType === 3 && !(Number.isInteger(colors) && colors > 0 && colors <= 256)) {
    throw damaged('it has no valid palette', palette?.at ?? at);
  }
  let transparency = early('tRNS');
  if (!palette && (colorType > 3 || transparency?.data.length !== channels * 2)) transparency = undefined;
  const image = {
    width,
    height,
    depth,
    channels,
    isInterlaced: interlace === 1,
    palette: palette?.data ?? null,
    transparency: transparency?.data ?? null,
    packed: data.map((chunk) => chunk.data),
    at,
  };
  const used = [header, palette, transparency, ...data, last];
  return [checkFilled(image), used.filter((chunk) => chunk !== undefined)];
}
