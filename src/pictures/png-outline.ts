import { viewOf } from '../files/bytes';
import { addFrame, stillOutline, type BareFile, type Coded, type Frame, type Outline } from './outline';
import { damaged } from './picture-fault';
import {
  checkFilled,
  readChunks,
  readPngImage,
  SIGNATURE_SIZE,
  type PngChunk,
  type PngImage,
} from './png-chunks';

const DISPOSALS = ['keep', 'clear', 'restore'] as const;

function coded(image: PngImage, file: BareFile | null): Coded {
  const { width, height } = image;
  return {
    width,
    height,
    file,
    decode: async () => (await import('./png-pixels')).decodePng(image),
  };
}

/** The frames of an APNG. The still picture is the first of them only if a control chunk comes before it. */
function readFrames(chunks: readonly PngChunk[], image: PngImage): Frame[] {
  const runs: { control: PngChunk; packed: Uint8Array[] }[] = [];
  for (const chunk of chunks) {
    if (chunk.type === 'fcTL') runs.push({ control: chunk, packed: [] });
    if (chunk.type === 'IDAT') runs.at(-1)?.packed.push(chunk.data);
    if (chunk.type === 'fdAT') runs.at(-1)?.packed.push(chunk.data.subarray(4));
  }
  const frames: Frame[] = [];
  for (const { control, packed } of runs) {
    const { data, at } = control;
    if (data.length !== 26 || data[24] > 2) throw damaged("a frame's header is not valid", at);
    const view = viewOf(data);
    const [width, height, x, y] = [4, 8, 12, 16].map((offset) => view.getUint32(offset));
    if (width * height === 0 || x + width > image.width || y + height > image.height) {
      throw damaged('a frame does not lie inside the picture', at);
    }
    const patch = coded(checkFilled({ ...image, width, height, packed, at }), null);
    const delay = (view.getUint16(20) * 1000) / (view.getUint16(22) || 100);
    addFrame(
      frames,
      { coded: patch, x, y, delay, blends: data[25] === 1, disposal: DISPOSALS[data[24]] },
      at,
    );
  }
  return frames;
}

export function outlinePng(bytes: Uint8Array): Outline {
  const chunks = readChunks(bytes);
  const [image, used] = readPngImage(chunks);
  const { width, height, at, depth, palette, transparency } = image;
  const parts = [bytes.subarray(0, SIGNATURE_SIZE), ...used.map(({ whole }) => whole)];
  // Browsers differ in how they cut 16 bits to 8, and in what they make of more alphas than colours.
  const isPlain = depth < 16 && (palette === null || (transparency?.length ?? 0) * 3 <= palette.length);
  const outline = stillOutline(coded(image, isPlain ? { kind: 'png', parts, width, height, at } : null));
  const control = chunks.find((chunk) => chunk.type === 'acTL' && chunk.at < at && chunk.data.length === 8);
  if (control === undefined) return outline;
  return {
    ...outline,
    frames: readFrames(chunks, image),
    repeat: viewOf(control.data).getUint32(4) || Infinity,
  };
}
