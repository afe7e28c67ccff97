import { unzlibSync } from 'fflate';
import { join, viewOf } from '../files/bytes';
import { messageOf } from '../files/file-error';
import type { Picture } from '../render/picture';
import { damaged } from './picture-fault';
import type { PngImage } from './png-chunks';

/** Where each pass starts, and how far apart its pixels are: x, y, across, down. */
const ONE_PASS = [[0, 0, 1, 1]];
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** The longest block that deflate stores unpacked. fflate throws if one does not fit. */
const SPARE_BYTES = 65535;

/** Writes `count` pixels of a row as RGBA, `step` bytes apart. */
type RowWriter = (row: Uint8Array, count: number, at: number, step: number) => void;

/** Never makes much more than `size` bytes, however many the stream holds. */
function inflate({ packed, at }: PngImage, size: number): Uint8Array {
  let rows: Uint8Array;
  try {
    rows = unzlibSync(join(packed), { out: new Uint8Array(size + SPARE_BYTES) });
  } catch (cause) {
    throw damaged(`its pixels do not unpack (${messageOf(cause)})`, at);
  }
  if (rows.length < size) throw damaged('its pixels end too soon', at);
  return rows;
}

function paeth(left: number, up: number, corner: number): number {
  const fromLeft = Math.abs(up - corner);
  const fromUp = Math.abs(left - corner);
  const fromCorner = Math.abs(left + up - 2 * corner);
  return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
}

/** @param back - The bytes in a pixel, and at least 1. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, back: number): void {
  const { length } = row;
  if (filter === 1) {
    for (let i = back; i < length; i++) row[i] += row[i - back];
  } else if (filter === 2) {
    for (let i = 0; i < length; i++) row[i] += above[i];
  } else if (filter === 3) {
    for (let i = 0; i < back; i++) row[i] += above[i] >> 1;
    for (let i = back; i < length; i++) row[i] += (row[i - back] + above[i]) >> 1;
  } else if (filter === 4) {
    for (let i = 0; i < back; i++) row[i] += above[i];
    for (let i = back; i < length; i++) row[i] += paeth(row[i - back], above[i], above[i - back]);
  }
}

function sampleAt(row: Uint8Array, index: number, depth: number): number {
  if (depth === 8) return row[index];
  if (depth === 16) return (row[index * 2] << 8) | row[index * 2 + 1];
  const bit = index * depth;
  return (row[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}

/** An index past the end of the palette has its last colour, as in Chromium. */
function indexedWriter(
  { depth, transparency }: PngImage,
  palette: Uint8Array,
  out: Uint8ClampedArray,
): RowWriter {
  const table = new Uint8Array(256 * 4).map((_, i) => {
    const index = Math.min(i >> 2, palette.length / 3 - 1);
    return i % 4 < 3 ? palette[index * 3 + (i % 4)] : (transparency?.[index] ?? 255);
  });
  const [colors, pixels] = [new Uint32Array(table.buffer), new Uint32Array(out.buffer)];
  return (row, count, at, step) => {
    for (let x = 0; x < count; x++, at += step) pixels[at >> 2] = colors[sampleAt(row, x, depth)];
  };
}

function directWriter({ depth, channels, transparency }: PngImage, out: Uint8ClampedArray): RowWriter {
  const largest = (1 << depth) - 1;
  const scale = 255 / largest;
  // A grey sample stands for all three colours.
  const next = channels < 3 ? 0 : 1;
  const [keyRed, keyGreen, keyBlue] = [0, next, next * 2].map((channel) =>
    transparency === null ? -1 : viewOf(transparency).getUint16(channel * 2) & largest,
  );
  return (row, count, at, step) => {
    if (channels === 4 && depth === 8 && step === 4) return out.set(row, at);
    for (let i = 0; i < count * channels; i += channels, at += step) {
      const red = sampleAt(row, i, depth);
      const green = sampleAt(row, i + next, depth);
      const blue = sampleAt(row, i + next * 2, depth);
      out[at] = red * scale;
      out[at + 1] = green * scale;
      out[at + 2] = blue * scale;
      if (channels % 2 === 0) out[at + 3] = sampleAt(row, i + channels - 1, depth) * scale;
      else out[at + 3] = red === keyRed && green === keyGreen && blue === keyBlue ? 0 : 255;
    }
  };
}

/** Gives the file's own samples, rounded to 8 bits, also where alpha is zero. */
export function decodePng(image: PngImage): Picture {
  const { width, height, palette } = image;
  const bits = image.depth * image.channels;
  const passes = (image.isInterlaced ? ADAM7 : ONE_PASS)
    .map(([left, top, across, down]) => {
      const [count, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return { left, top, across, down, count, rows, rowSize: Math.ceil((count * bits) / 8) };
    })
    .filter(({ count, rows }) => count > 0 && rows > 0);
  const size = passes.reduce((sum, { rows, rowSize }) => sum + rows * (1 + rowSize), 0);
  const filtered = inflate(image, size);
  const data = new Uint8ClampedArray(width * height * 4);
  const write = palette === null ? directWriter(image, data) : indexedWriter(image, palette, data);
  let at = 0;
  for (const { left, top, across, down, count, rowSize } of passes) {
    let above: Uint8Array = new Uint8Array(rowSize);
    for (let y = top; y < height; y += down, at += 1 + rowSize) {
      const row = filtered.subarray(at + 1, at + 1 + rowSize);
      if (filtered[at] > 4) throw damaged(`row ${y} has no valid filter`, image.at);
      unfilter(filtered[at], row, above, Math.ceil(bits / 8));
      write(row, count, (y * width + left) * 4, across * 4);
      above = row;
    }
  }
  return { width, height, data };
}
