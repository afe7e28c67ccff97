import { bytesOf, textAt, viewOf } from '../files/bytes';
import { addFrame, platformCoded, stillOutline, type Coded, type Frame, type Outline } from './outline';
import { checkSize, cutOff, damaged } from './picture-fault';

const FILE_HEADER = 12;
const FRAME_HEADER = 16;
const ALPHA_FLAG = 0x10;

interface Chunk {
  readonly type: string;
  readonly at: number;
  readonly data: Uint8Array;
}

const read24 = (data: Uint8Array, at: number): number =>
  data[at] | (data[at + 1] << 8) | (data[at + 2] << 16);

const littleEndian = (value: number, size: number): string =>
  String.fromCharCode(...Array.from({ length: size }, (_, i) => (value >>> (i * 8)) & 255));

function* chunksIn(bytes: Uint8Array, start: number, end: number): Generator<Chunk> {
  const view = viewOf(bytes);
  for (let at = start; at + 8 <= end;) {
    const size = view.getUint32(at + 4, true);
    if (at + 8 + size > end) throw damaged('a chunk runs past its end', at);
    yield { type: textAt(bytes, at, 4), at, data: bytes.subarray(at + 8, at + 8 + size) };
    at += 8 + size + (size % 2);
  }
}

function sizeOf({ type, data, at }: Chunk): [width: number, height: number] {
  const view = viewOf(data);
  if (type === 'VP8L' && data.length > 5 && data[0] === 0x2f) {
    const bits = view.getUint32(1, true);
    return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
  }
  if (type === 'VP8 ' && data.length > 10 && read24(data, 3) === 0x2a019d) {
    return [view.getUint16(6, true) & 0x3fff, view.getUint16(8, true) & 0x3fff];
  }
  throw damaged('the header of its pixels is not valid', at);
}

function wrap(chunks: readonly Omit<Chunk, 'at'>[]): Uint8Array[] {
  const parts = chunks.flatMap(({ type, data }) => [
    bytesOf(type + littleEndian(data.length, 4)),
    data,
    new Uint8Array(data.length % 2),
  ]);
  const size = parts.reduce((sum, { length }) => sum + length, 4);
  return [bytesOf(`RIFF${littleEndian(size, 4)}WEBP`), ...parts];
}

/** Makes a file of the pixels among some chunks: those of a still picture, or of a frame. */
function readPixels(bytes: Uint8Array, start: number, end: number): Coded {
  let alpha: Chunk | null = null;
  for (const chunk of chunksIn(bytes, start, end)) {
    if (chunk.type === 'ALPH') alpha ??= chunk;
    if (chunk.type !== 'VP8 ' && chunk.type !== 'VP8L') continue;
    const [width, height] = sizeOf(chunk);
    checkSize(width, height, chunk.at);
    const isLossless = chunk.type === 'VP8L';
    const features = littleEndian(ALPHA_FLAG, 4) + littleEndian(width - 1, 3) + littleEndian(height - 1, 3);
    const parts = wrap(
      alpha && !isLossless ? [{ type: 'VP8X', data: bytesOf(features) }, alpha, chunk] : [chunk],
    );
    return platformCoded({
      kind: 'webp',
      parts,
      width,
      height,
      at: chunk.at,
      hasAlpha: isLossless || alpha !== null,
    });
  }
  throw damaged('it has no pixels', start);
}

function readFrame(bytes: Uint8Array, { data, at }: Chunk): Frame {
  const coded = readPixels(bytes, at + 8 + FRAME_HEADER, at + 8 + data.length);
  const [x, y, delay, flags] = [read24(data, 0) * 2, read24(data, 3) * 2, read24(data, 12), data[15]];
  return { coded, x, y, delay, blends: (flags & 2) === 0, disposal: flags & 1 ? 'clear' : 'keep' };
}

export function outlineWebp(bytes: Uint8Array): Outline {
  const end = 8 + viewOf(bytes).getUint32(4, true);
  if (end > bytes.length) throw cutOff(bytes, `before the ${end} bytes that it should have`);
  const frames: Frame[] = [];
  let size: [width: number, height: number] | null = null;
  let repeat = Infinity;
  for (const chunk of chunksIn(bytes, FILE_HEADER, end)) {
    const { type, data, at } = chunk;
    if (type === 'VP8X') checkSize(...(size ??= [read24(data, 4) + 1, read24(data, 7) + 1]), at + 12);
    if (type === 'ANIM') repeat = data[4] | (data[5] << 8) || Infinity;
    if (type !== 'ANMF') continue;
    const frame = readFrame(bytes, chunk);
    if (size === null || frame.x + frame.coded.width > size[0] || frame.y + frame.coded.height > size[1]) {
      throw damaged('a frame does not lie inside the picture', at);
    }
    addFrame(frames, frame, at);
  }
  if (size !== null && frames.length > 0)
    return { width: size[0], height: size[1], still: null, frames, repeat };
  const still = readPixels(bytes, FILE_HEADER, end);
  if (size === null || (size[0] === still.width && size[1] === still.height)) return stillOutline(still);
  throw damaged('it gives two different sizes', FILE_HEADER);
}
