// Picture files for tests: encoders for the forms that libraries do not write, and the files in `picture-files`.
//
// Those are 38 × 22 with red, green, blue and white quarters, unless a test says otherwise. Pillow, cjpeg,
// webpmux and vpxenc wrote them.

import { zlibSync } from 'fflate';

const stored = import.meta.glob('./picture-files/*', { query: '?inline', import: 'default', eager: true });

export const latin1 = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));

export const sample = (name) => latin1(atob(stored[`./picture-files/${name}`].split(',')[1]));

export const concat = (...parts) =>
  Uint8Array.from(parts.flatMap((part) => [...(typeof part === 'string' ? latin1(part) : part)]));

export const indexOf = (bytes, text) => String.fromCharCode(...bytes).indexOf(text);

export function patched(bytes, at, values) {
  const copy = bytes.slice();
  copy.set(values, at);
  return copy;
}

export const big16 = (value) => [(value >> 8) & 255, value & 255];
export const big32 = (value) => [...big16(value >>> 16), ...big16(value)];
export const little16 = (value) => big16(value).reverse();

export function pngChunk(type, ...contents) {
  const body = concat(type, ...contents);
  let sum = -1;
  for (const byte of body) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (sum & 1 ? 0xedb88320 : 0);
  }
  return concat(big32(body.length - 4), body, big32(~sum));
}

export function pngOf({ width, height, depth = 8, colorType = 6, interlaced = false }, ...chunks) {
  const header = pngChunk('IHDR', big32(width), big32(height), [depth, colorType, 0, 0, Number(interlaced)]);
  return concat('\x89PNG\r\n\x1a\n', header, ...chunks, pngChunk('IEND'));
}

/** The pass that each pixel of an 8 × 8 block is in. */
const ADAM7 = [
  '16462646',
  '77777777',
  '56565656',
  '77777777',
  '36463646',
  '77777777',
  '56565656',
  '77777777',
];

function predict(filter, left, up, corner) {
  const distance = (value) => Math.abs(left + up - corner - value);
  const nearest = [left, up, corner].sort((a, b) => distance(a) - distance(b))[0];
  return [0, left, up, (left + up) >> 1, nearest][filter];
}

/** The zlib stream of rows of pixels, each an array of samples. It takes the five filters in turn. */
export function packRows(rows, { depth = 8, interlaced = false } = {}) {
  const back = Math.ceil((rows[0][0].length * depth) / 8);
  const out = [];
  let filter = 0;
  for (const pass of interlaced ? '1234567' : '1') {
    let above = [];
    rows.forEach((row, y) => {
      const samples = row.filter((_, x) => !interlaced || ADAM7[y % 8][x % 8] === pass).flat();
      if (samples.length === 0) return;
      const bits = samples.map((value) => value.toString(2).padStart(depth, '0')).join('');
      const bytes = bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2));
      out.push((filter = (filter + 1) % 5));
      bytes.forEach((byte, i) =>
        out.push(byte - predict(filter, bytes[i - back] ?? 0, above[i] ?? 0, above[i - back] ?? 0)),
      );
      above = bytes;
    });
  }
  return zlibSync(Uint8Array.from(out));
}

/** An RGBA file, with any chunks before its pixels. */
export function rgbaPng(rows, ...chunks) {
  return pngOf({ width: rows[0].length, height: rows.length }, ...chunks, pngChunk('IDAT', packRows(rows)));
}

/** With `resets` false, it goes on with a full table, as some encoders do. */
function packIndexes(indexes, rootBits, resets) {
  const reset = 1 << rootBits;
  let table = new Map();
  const bits = [];
  const emit = (code) => {
    const size = Math.min(12, (reset + 1 + table.size).toString(2).length);
    for (let bit = 0; bit < size; bit++) bits.push((code >> bit) & 1);
  };
  emit(reset);
  let run = indexes[0];
  for (const index of indexes.slice(1)) {
    const key = run * 256 + index;
    if (table.has(key)) {
      run = table.get(key);
      continue;
    }
    emit(run);
    run = index;
    if (reset + 2 + table.size < 4096) table.set(key, reset + 2 + table.size);
    else if (resets) {
      emit(reset);
      table = new Map();
    }
  }
  emit(run);
  table.set(-1, 0);
  emit(reset + 1);
  const bytes = new Uint8Array(Math.ceil(bits.length / 8));
  bits.forEach((bit, i) => (bytes[i >> 3] |= bit << (i & 7)));
  const blocks = [];
  for (let at = 0; at < bytes.length; at += 255) {
    blocks.push([Math.min(255, bytes.length - at)], bytes.subarray(at, at + 255));
  }
  return concat([rootBits], ...blocks, [0]);
}

/** Palettes have 4, 8 or up to 256 colours. A frame's `rows` hold indexes. */
export function gifOf({ width, height, palette, loops }, frames) {
  const flagsOf = (colors) => (colors ? 0x80 | (Math.log2(colors.length) - 1) : 0);
  const colorsOf = (colors) => colors?.flatMap((color) => color.slice(0, 3)) ?? [];
  const parts = frames.map((frame) => {
    const { rows, x = 0, y = 0, delay = 5, disposal = 0, clear, interlaced = false, resets = true } = frame;
    const passOf = (row) => (!interlaced || row % 8 === 0 ? 0 : row % 4 === 0 ? 1 : row % 2 === 0 ? 2 : 3);
    const order = [...rows.keys()].sort((a, b) => passOf(a) - passOf(b));
    return concat(
      [0x21, 0xf9, 4, (disposal << 2) | Number(clear !== undefined), ...little16(delay), clear ?? 0, 0],
      [0x2c, ...[x, y, rows[0].length, rows.length].flatMap(little16)],
      [flagsOf(frame.palette) | (interlaced ? 0x40 : 0), ...colorsOf(frame.palette)],
      packIndexes(
        order.flatMap((row) => rows[row]),
        Math.log2((frame.palette ?? palette).length),
        resets,
      ),
    );
  });
  return concat(
    'GIF89a',
    [...little16(width), ...little16(height), flagsOf(palette), 0, 0, ...colorsOf(palette)],
    loops === undefined ? '' : concat('\x21\xff\x0bNETSCAPE2.0\x03\x01', little16(loops), [0]),
    ...parts,
    ';',
  );
}

/** Puts a segment at the start of a JPEG. */
export function withSegment(jpeg, marker, ...contents) {
  const body = concat(...contents);
  return concat(jpeg.subarray(0, 2), [0xff, marker], big16(body.length + 2), body, jpeg.subarray(2));
}
