import type { Picture } from '../render/picture';
import { damaged } from './picture-fault';

const MAX_CODES = 4096;

/** The first row of each pass, and how far apart its rows are. */
const ONE_PASS = [[0, 1]];
const INTERLACED = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

/** All that it takes to decode one frame. */
export interface GifImage {
  readonly width: number;
  readonly height: number;
  readonly palette: Uint8Array;
  /** The index that is transparent, or -1. */
  readonly clearIndex: number;
  readonly isInterlaced: boolean;
  /** The bits in an index. */
  readonly rootBits: number;
  /** Its LZW codes, in blocks that each start with their length, and where those are in the file. */
  readonly blocks: Uint8Array;
  readonly at: number;
}

/** A code stands for a run that is already in the output, so the table holds only where that is. */
function unpack({ width, height, rootBits, blocks, at }: GifImage): Uint8Array {
  if (rootBits < 1 || rootBits > 11) throw damaged(`a frame has indexes of ${rootBits} bits`, at - 1);
  // No code stands for more pixels than the table has entries, and no byte holds more than four codes.
  if (width * height > blocks.length * 4 * MAX_CODES) throw damaged('a frame has too little data', at);
  const indexes = new Uint8Array(width * height);
  const [starts, lengths] = [new Int32Array(MAX_CODES), new Int32Array(MAX_CODES)];
  const reset = 1 << rootBits;
  let [codeBits, nextCode, lastLength] = [rootBits + 1, reset + 2, 0];
  let [position, blockEnd, buffer, buffered] = [0, 0, 0, 0];
  for (let filled = 0; filled < indexes.length;) {
    for (; buffered < codeBits; buffered += 8) {
      if (position === blockEnd) blockEnd += 1 + blocks[position++];
      if (position === blocks.length) throw damaged("a frame's pixels end too soon", at + position - 1);
      buffer |= blocks[position++] << buffered;
    }
    const code = buffer & ((1 << codeBits) - 1);
    buffer >>= codeBits;
    buffered -= codeBits;
    if (code === reset) {
      [codeBits, nextCode, lastLength] = [rootBits + 1, reset + 2, 0];
      continue;
    }
    if (code === reset + 1) throw damaged("a frame's pixels end too soon", at + position - 1);
    if (lastLength > 0 && nextCode < MAX_CODES) {
      starts[nextCode] = filled - lastLength;
      lengths[nextCode++] = lastLength + 1;
      if (nextCode >= 1 << codeBits && nextCode < MAX_CODES) codeBits++;
    }
    if (code >= nextCode) throw damaged("a frame's pixels do not unpack", at + position - 1);
    if (code < reset) {
      indexes[filled++] = code;
      lastLength = 1;
      continue;
    }
    lastLength = lengths[code];
    // One at a time, as the newest run ends with the index that this writes first.
    const end = Math.min(filled + lastLength, indexes.length);
    for (let from = starts[code]; filled < end;) indexes[filled++] = indexes[from++];
  }
  return indexes;
}

/** An index past the end of the palette is black. */
export function decodeGif(image: GifImage): Picture {
  const { width, height, palette, clearIndex } = image;
  const indexes = unpack(image);
  const table = new Uint8Array(256 * 4).map((_, i) =>
    i >> 2 === clearIndex ? 0 : i % 4 < 3 ? (palette[i - (i >> 2)] ?? 0) : 255,
  );
  const [colors, pixels] = [new Uint32Array(table.buffer), new Uint32Array(width * height)];
  let from = 0;
  for (const [top, down] of image.isInterlaced ? INTERLACED : ONE_PASS) {
    for (let y = top; y < height; y += down) {
      for (let x = 0; x < width; x++) pixels[y * width + x] = colors[indexes[from++]];
    }
  }
  return { width, height, data: new Uint8ClampedArray(pixels.buffer) };
}
