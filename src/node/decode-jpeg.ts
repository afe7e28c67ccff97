import type { BareFile } from '../pictures/outline';
import type { Picture } from '../render/picture';
import { WasmDecoder } from './wasm-decoder';

interface TurboJpeg {
  tjInitDecompress(): number;
  tjDecompress2(
    handle: number,
    input: number,
    size: number,
    output: number,
    width: number,
    pitch: number,
    height: number,
    format: number,
    flags: number,
  ): number;
}

/** TurboJPEG's pixel formats. */
const [RGBA, CMYK] = [7, 11];

const decoder = new WasmDecoder<TurboJpeg>('@cwasm/jpeg-turbo/jpeg-turbo.wasm');

/** As browsers do it with no profile. Files hold the inks inverted, as Photoshop writes them. */
function inksToRgba(data: Uint8ClampedArray): void {
  for (let at = 0; at < data.length; at += 4) {
    for (let c = at; c < at + 3; c++) data[c] = Math.floor((data[c] * data[at + 3]) / 255);
    data[at + 3] = 255;
  }
}

function turnUpright(stored: Uint8ClampedArray, { width, height }: BareFile, orientation: number): Picture {
  const isTransposed = orientation > 4;
  const isMirrored = [2, 3, 6, 7].includes(orientation);
  const isUpsideDown = [3, 4, 7, 8].includes(orientation);
  const [across, down] = isTransposed ? [height, 1] : [1, width];
  const [from, to] = [new Uint32Array(stored.buffer), new Uint32Array(width * height)];
  for (let y = 0; y < height; y++) {
    const row = (isUpsideDown ? height - 1 - y : y) * down;
    for (let x = 0; x < width; x++) to[y * width + x] = from[row + (isMirrored ? width - 1 - x : x) * across];
  }
  return { width, height, data: new Uint8ClampedArray(to.buffer) };
}

export async function decodeJpeg(file: BareFile): Promise<Picture> {
  const { width, height, isCmyk, orientation = 1 } = file;
  const data = await decoder.run(file, (library, input, size) => {
    const output = library.malloc(width * height * 4);
    if (output === 0) return 0;
    // An error throws. What it returns tells only of warnings, which browsers pass over too.
    library.tjDecompress2(library.tjInitDecompress(), input, size, output, 0, 0, 0, isCmyk ? CMYK : RGBA, 0);
    return output;
  });
  if (isCmyk) inksToRgba(data);
  return orientation === 1 ? { width, height, data } : turnUpright(data, file, orientation);
}
