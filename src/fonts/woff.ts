import { unzlibSync } from 'fflate';
import { textAt, viewOf } from '../files/bytes';
import type { Source } from '../files/source';
import { checkFontSize, cutOff, damaged } from './sfnt';

const HEADER = 44;
const ENTRY = 20;

const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** Returns the TrueType or OpenType file that a WOFF holds. */
export function unpackWoff(source: Source, bytes: Uint8Array): Uint8Array {
  if (bytes.length < HEADER) throw cutOff(source, bytes, 'in its header');
  const view = viewOf(bytes);
  const count = view.getUint16(12);
  if (bytes.length < HEADER + count * ENTRY) throw cutOff(source, bytes, 'in its list of tables');
  const tables = Array.from({ length: count }, (_, i) => {
    const at = HEADER + i * ENTRY;
    const [offset, stored, length] = [4, 8, 12].map((field) => view.getUint32(at + field));
    return { at, name: JSON.stringify(textAt(bytes, at, 4)), offset, stored, length };
  });
  let end = 12 + count * 16;
  const size = tables.reduce((sum, { length }) => sum + padded(length), end);
  checkFontSize(source, size);
  const cut = tables.find(({ offset, stored }) => offset + stored > bytes.length);
  if (cut !== undefined) throw cutOff(source, bytes, `before the end of its ${cut.name} table`);
  if (tables.reduce((sum, { stored }) => sum + stored, 0) > bytes.length)
    throw damaged(source, 'its tables overlap');

  const font = new Uint8Array(size + 1);
  const out = viewOf(font);
  out.setUint32(0, view.getUint32(4));
  out.setUint16(4, count);
  tables.forEach(({ at, name, offset, stored, length }, i) => {
    [view.getUint32(at), view.getUint32(at + 16), end, length].forEach((value, field) =>
      out.setUint32(12 + i * 16 + field * 4, value),
    );
    const data = bytes.subarray(offset, offset + stored);
    if (stored === length) font.set(data, end);
    // The one byte more shows a table that is longer than it claims.
    else if (!inflates(data, font.subarray(end, end + length + 1)))
      throw damaged(source, `its ${name} table does not unpack`);
    end += padded(length);
  });
  return font.subarray(0, size);
}

function inflates(data: Uint8Array, out: Uint8Array): boolean {
  try {
    return unzlibSync(data, { out }).length === out.length - 1;
  } catch {
    return false;
  }
}
