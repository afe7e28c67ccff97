import { woff2Decode } from 'woff-lib/woff2/decode';
import { textAt, viewOf } from '../files/bytes';
import { messageOf } from '../files/file-error';
import type { Source } from '../files/source';
import { nodeProcess } from './node-process';
import { checkFontSize, cutOff, damaged } from './sfnt';

const HEADER = 48;

// Numbers that stand for tags.
const GLYF = 10;
const LOCA = 11;
const SPELLED_OUT = 63;

/** Returns where the compressed data starts, how long it is unpacked, and how long the tables are once rebuilt. */
function measure(source: Source, bytes: Uint8Array): { start: number; length: number; rebuilt: number } {
  let at = HEADER;
  const byte = (): number => {
    if (at < bytes.length) return bytes[at++];
    throw damaged(source, 'its list of tables does not end');
  };
  const base128 = (): number => {
    for (let i = 0, value = 0; i < 5; i++) {
      const next = byte();
      value = value * 128 + (next & 0x7f);
      if (next < 0x80) return value;
    }
    throw damaged(source, 'the length of a table does not end');
  };
  const short = (): number => {
    const code = byte();
    return code < 253 ? code : code === 253 ? byte() * 256 + byte() : byte() + (code === 255 ? 253 : 506);
  };
  let [length, rebuilt] = [0, 0];
  for (let count = viewOf(bytes).getUint16(12); count > 0; count--) {
    const flags = byte();
    const known = flags & 0x3f;
    const tag = known === SPELLED_OUT ? textAt(bytes, (at += 4) - 4, 4) : '';
    const isOutlines = known === GLYF || known === LOCA || tag === 'glyf' || tag === 'loca';
    const original = base128();
    rebuilt += original;
    length += flags >> 6 === (isOutlines ? 3 : 0) ? original : base128();
  }
  if (textAt(bytes, 4, 4) === 'ttcf') {
    at += 4;
    for (let fonts = short(); fonts > 0; fonts--) {
      let tables = short();
      for (at += 4; tables > 0; tables--) short();
    }
  }
  return { start: at, length, rebuilt };
}

/**
 * Has the platform check that a stream is sound and no longer than it claims. woff-lib sets no limit, and
 * the decoder that it uses where Brotli is not built in can loop for ever on a damaged stream.
 */
async function checkStream(file: Uint8Array, stream: Uint8Array, length: number): Promise<void> {
  const node = nodeProcess();
  if (node !== null)
    node.getBuiltinModule('node:zlib').brotliDecompressSync(stream, { maxOutputLength: length });
  else await new FontFace('check', file.slice()).load();
}

/** Returns the TrueType or OpenType file that a WOFF2 holds. */
export async function unpackWoff2(source: Source, bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length < HEADER) throw cutOff(source, bytes, 'in its header');
  const view = viewOf(bytes);
  if (bytes.length < view.getUint32(8))
    throw cutOff(source, bytes, `before its end at byte ${view.getUint32(8)}`);
  const { start, length, rebuilt } = measure(source, bytes);
  checkFontSize(source, Math.max(length, rebuilt));
  if (length === 0) throw damaged(source, 'it has no tables');
  try {
    const file = bytes.subarray(0, view.getUint32(8));
    await checkStream(file, file.subarray(start, start + view.getUint32(20)), length);
    return await woff2Decode(file);
  } catch (cause) {
    throw damaged(source, `it does not unpack (${messageOf(cause)})`, cause);
  }
}
