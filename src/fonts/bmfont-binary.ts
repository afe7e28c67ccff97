import { viewOf } from '../files/bytes';
import { decodeText } from '../files/decode-text';
import type { Source } from '../files/source';
import { BmFont, BmRecord } from './bmfont';
import type { Descriptor } from './descriptor';

/** Each field's name, its place in the record, and its type. */
type Layout = Readonly<Record<string, readonly [number, 'Uint8' | 'Int16' | 'Uint16' | 'Uint32']>>;

// The types of block.
const INFO = 1;
const COMMON = 2;
const PAGES = 3;

/** By the type of block: the kind of its records, their size, and their layout. */
const RECORDS: Readonly<Partial<Record<number, readonly [string, number, Layout]>>> = {
  [INFO]: ['info', 14, { size: [0, 'Int16'], outline: [13, 'Uint8'] }],
  [COMMON]: ['common', 15, { lineHeight: [0, 'Uint16'], base: [2, 'Int16'], alphaChnl: [11, 'Uint8'] }],
  4: [
    'char',
    20,
    {
      id: [0, 'Uint32'],
      x: [4, 'Uint16'],
      y: [6, 'Uint16'],
      width: [8, 'Uint16'],
      height: [10, 'Uint16'],
      xoffset: [12, 'Int16'],
      yoffset: [14, 'Int16'],
      xadvance: [16, 'Int16'],
      page: [18, 'Uint8'],
      chnl: [19, 'Uint8'],
    },
  ],
  5: ['kerning', 10, { first: [0, 'Uint32'], second: [4, 'Uint32'], amount: [8, 'Int16'] }],
};

/** Each ends with a zero. */
function* stringsOf(bytes: Uint8Array): Generator<string> {
  for (let start = 0, end; start < bytes.length; start = end + 1) {
    end = bytes.indexOf(0, start);
    if (end < 0) end = bytes.length;
    if (end > start) yield decodeText(bytes.subarray(start, end));
  }
}

function addBlock(font: BmFont, source: Source, type: number, block: Uint8Array, start: number): void {
  if (type === PAGES) {
    let id = 0;
    for (const name of stringsOf(block)) font.addPage(id++, name);
  }
  const [kind, size, layout] = RECORDS[type] ?? [];
  if (kind === undefined || size === undefined || layout === undefined) return;
  const isSingle = type === INFO || type === COMMON;
  if (isSingle ? block.length < size : block.length % size !== 0) {
    const problem = `its block of "${kind}" records has ${block.length} bytes, and each takes ${size}. Export it again.`;
    throw source.error(problem, { place: `byte ${start}` });
  }
  const [view, fields] = [viewOf(block), Object.entries(layout)];
  for (let at = 0; at < (isSingle ? size : block.length); at += size) {
    const values = new Map<string, unknown>();
    for (const [key, [offset, form]] of fields) values.set(key, view[`get${form}`](at + offset, true));
    // Writers differ on which end of a byte of flags is its first bit.
    if (type === COMMON) values.set('packed', (block[10] & 0x81) !== 0);
    if (type === INFO) {
      const [face] = stringsOf(block.subarray(size));
      values.set('face', face).set('unicode', block[2] & 0x42);
      // 0 is ANSI, but also what is written for no character set.
      if (block[3] !== 0) values.set('charset', String(block[3]));
    }
    font.add(kind, new BmRecord(source, `byte ${start + at}`, values));
  }
}

export async function readBinaryFont(source: Source): Promise<Descriptor> {
  const bytes = await source.bytes();
  if (bytes[3] !== 3) {
    const problem = `it is version ${bytes[3]} of BMFont's binary format, and only 3 is read. Export it as text.`;
    throw source.error(problem, { code: 'unsupported' });
  }
  const font = new BmFont(source);
  for (let at = 4, end; at < bytes.length; at = end) {
    end = at + 5 + (at + 5 > bytes.length ? 0 : viewOf(bytes).getUint32(at + 1, true));
    if (end > bytes.length)
      throw source.error('it is cut off inside a block. Copy or export it again.', { place: `byte ${at}` });
    addBlock(font, source, bytes[at], bytes.subarray(at + 5, end), at + 5);
  }
  return font.finish();
}
