// Small font files, written in code. It needs Node.

import { encode } from 'fast-png';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const u16 = (...values) => values.flatMap((value) => [(value >> 8) & 255, value & 255]);
const u32 = (...values) => values.flatMap((value) => u16(value >>> 16, value));
const zeros = (count) => Array(count).fill(0);

/** CFF's list of byte strings. */
function cffIndex(...items) {
  let end = 1;
  return bytes(
    u16(items.length),
    [1, 1],
    items.map(({ length }) => (end += length)),
    ...items,
  );
}

/**
 * The tables of an OpenType font with 16 units to the em. Its `A` is a box 8 wide and 12 high, and its `B`
 * the same with a cubic curve for a top. It has no space.
 */
export function otfTables(name = 'Boxes', advance = 10) {
  const n = (...values) => values.map((value) => value + 139);
  const [MOVE, LINE, CURVE, END] = [21, 5, 8, 14];
  const start = [...n(1, 0), MOVE, ...n(8, 0, 0, 12), LINE];
  const glyphs = cffIndex(
    [END],
    [...start, ...n(-8, 0), LINE, END],
    [...start, ...n(0, 4, -8, 0, 0, -4), CURVE, END],
  );
  const front = (at) => bytes([1, 0, 4, 1], cffIndex(bytes('B')), cffIndex([...n(at), 17]), u16(0, 0));
  return {
    'CFF ': bytes(front(front(0).length), glyphs),
    cmap: bytes(u16(0, 1, 3, 10), u32(12), u16(12, 0), u32(28, 0, 1, 65, 66, 1)),
    head: bytes(u32(0x10000, 0, 0, 0x5f0f3cf5), u16(0, 16), zeros(34)),
    hhea: bytes(u32(0x10000), u16(16, -4, 2), zeros(24), u16(3)),
    hmtx: bytes(u16(5, 0, advance, 1, advance, 1)),
    maxp: bytes(u32(0x5000), u16(3)),
    name: bytes(u16(0, 1, 18, 3, 1, 0x409, 4, name.length * 2, 0), Buffer.from(name, 'utf16le').swap16()),
  };
}

/** @param start - Where it will lie in a collection. */
export function otf(tables = otfTables(), start = 0) {
  const entries = Object.entries<Buffer>(tables);
  const padded = entries.map(([, data]) => bytes(data, zeros(-data.length & 3)));
  let at = start + 12 + entries.length * 16;
  const list = entries.map(([tag, data], i) =>
    bytes(tag, u32(0, (at += padded[i].length) - padded[i].length, data.length)),
  );
  return bytes('OTTO', u16(entries.length, 0, 0, 0), ...list, ...padded);
}

export function collection(first, second) {
  const one = otf(first, 20);
  return bytes('ttcf', u32(0x10000, 2, 20, 20 + one.length), one, otf(second, 20 + one.length));
}

/** A WOFF2 of one table, which claims a length. */
export function woff2Claiming(base128, stream) {
  const header = u32(0x10000, 49 + base128.length + stream.length, 0x10000, 0, stream.length, ...zeros(6));
  return bytes('wOF2', header, [0], base128, stream);
}

/** `paint(x, y)` returns a pixel's bytes: one for grey, or three, or four. */
export function png(width, height, paint) {
  const pixels = Array.from({ length: width * height }, (_, i) => paint(i % width, Math.floor(i / width)));
  return encode({ width, height, channels: pixels[0].length, data: Uint8Array.from(pixels.flat()) });
}

const pairs = (record, quote) =>
  Object.entries(record)
    .map(([key, value]) => `${key}=${quote || typeof value === 'string' ? `"${value}"` : value}`)
    .join(' ');

function binary({ info, common, pages, chars, kernings }) {
  const little = (size, ...values) => values.flatMap((value) => u32(value).reverse().slice(0, size));
  const block = (type, ...parts) => bytes([type], little(4, bytes(...parts).length), ...parts);
  const char = ({ id, x, y, width, height, xoffset, yoffset, xadvance, page, chnl }) =>
    bytes(little(4, id), little(2, x, y, width, height, xoffset, yoffset, xadvance), [page, chnl]);
  const pair = ({ first, second, amount }) => bytes(little(4, first, second), little(2, amount));
  return bytes(
    'BMF\x03',
    block(1, little(2, info.size), [0x40], zeros(11), `${info.face}\0`),
    block(2, little(2, common.lineHeight, common.base, 0, 0, pages.length), [common.packed], zeros(4)),
    block(3, ...pages.map((name) => `${name}\0`)),
    block(4, ...chars.map(char)),
    block(5, ...kernings.map(pair)),
  );
}

/** Each writes a font that is given in the form of BMFont's JSON. */
export const BMFONT_WRITERS = {
  json: (font) => JSON.stringify(font),
  text: ({ info, common, pages, chars, kernings }) =>
    [
      `info ${pairs(info, false)}`,
      `common ${pairs(common, false)}`,
      ...pages.map((file, id) => `page ${pairs({ id, file }, false)}`),
      ...chars.map((char) => `char ${pairs(char, false)}`),
      ...kernings.map((pair) => `kerning ${pairs(pair, false)}`),
    ].join('\n'),
  xml: ({ info, common, pages, chars, kernings }) => {
    const tags = (name, records) => records.map((record) => `<${name} ${pairs(record, true)}/>\n`).join('');
    const group = (name, records) => `<${name}s>${tags(name, records)}</${name}s>`;
    const files = pages.map((file, id) => ({ id, file }));
    return `<font>${tags('info', [info])}${tags('common', [common])}${group('page', files)}${group('char', chars)}${group('kerning', kernings)}</font>`;
  },
  binary,
};
