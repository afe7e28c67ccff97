import { decodeFile } from '#decoders';
import { textAt } from '../files/bytes';
import { sniff } from '../files/sniff';
import type { Source } from '../files/source';
import type { Picture } from '../render/picture';
import type { BareFile, Coded, Outline } from './outline';
import { blaming, PictureFault } from './picture-fault';
import { outlinePng } from './png-outline';

const OTHER_FORMATS = [
  [/^.{4}ftypavi[fs]/s, 'an AVIF picture'],
  [/^.{4}ftyp(hei[cx]|mif1)/s, 'a HEIC picture'],
  [/^BM.{4}\0{4}/s, 'a BMP picture'],
  [/^(II\*\0|MM\0\*)/, 'a TIFF picture'],
  [/^(DDS |\xabKTX )/, 'a compressed texture'],
] as const;

/** Checks a file from end to end, and says what it holds. An SVG has no outline, and gives null. */
export async function readOutline(source: Source): Promise<Outline | null> {
  const bytes = await source.bytes();
  const kind = sniff(bytes);
  if (kind === 'png') return outlinePng(bytes);
  if (kind === 'jpeg') return (await import('./jpeg-outline')).outlineJpeg(bytes);
  if (kind === 'gif') return (await import('./gif-outline')).outlineGif(bytes);
  if (kind === 'webp') return (await import('./webp-outline')).outlineWebp(bytes);
  if (kind === 'svg') return null;
  const start = textAt(bytes, 0, 32);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1];
  if (other !== undefined) {
    const problem = `it is ${other}, which is not read. Convert it to PNG, JPEG or WebP.`;
    throw new PictureFault('unsupported', problem, null);
  }
  if (kind === 'mp4' || kind === 'webm')
    throw source.wrongKind(bytes, 'a picture (for a video, use toVideo)');
  if (/^.{1,3}PNG[\0\n\r]|^\x89.{3}\r\n/s.test(start) && bytes.length > 8) {
    const problem = 'its first bytes are damaged, as by a transfer in text mode. Copy it again as binary.';
    throw new PictureFault('corrupt', problem, 0);
  }
  throw source.wrongKind(bytes, 'a picture');
}

/** @param exact - Whether faint and clear pixels must keep their colour, which costs more in a browser. */
export async function decode({ decode, file }: Coded, exact: boolean): Promise<Picture> {
  return decode === null ? decodeFile(file as BareFile, exact) : decode();
}

/** Decodes what a texture of the file shows. */
export async function decodeStill(
  { width, height, still, frames }: Outline,
  exact: boolean,
): Promise<Picture> {
  if (still !== null) return decode(still, exact);
  const [{ coded, x, y }] = frames;
  const patch = await decode(coded, exact);
  if (patch.width === width && patch.height === height) return patch;
  const data = new Uint8ClampedArray(width * height * 4);
  for (let row = 0, size = patch.width * 4; row < patch.height; row++) {
    data.set(patch.data.subarray(row * size, (row + 1) * size), ((y + row) * width + x) * 4);
  }
  return { width, height, data };
}

/**
 * Reads straight RGBA that has never been premultiplied, so a clear pixel of a PNG keeps its colour.
 *
 * @param scale - For an SVG.
 */
export function readPicture(source: Source, scale = 1): Promise<Picture> {
  return blaming(source, async () => {
    const outline = await readOutline(source);
    if (outline !== null) return decodeStill(outline, true);
    const { drawSvg } = await import('./svg');
    const context = await drawSvg(source, scale);
    return context.getImageData(0, 0, context.canvas.width, context.canvas.height);
  });
}
