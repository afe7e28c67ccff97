import { textAt, viewOf } from '../files/bytes';
import type { FileError } from '../files/file-error';
import type { Source } from '../files/source';

/** The largest collections for Chinese, Japanese and Korean are about half of this. */
const MAX_FONT_SIZE = 2 ** 28;

const MAX_FACES = 1024;

export function cutOff(source: Source, bytes: Uint8Array, where: string): FileError {
  return source.error(`it is cut off ${where}. Copy or export it again.`, { place: `byte ${bytes.length}` });
}

export function damaged(source: Source, why: string, cause?: unknown): FileError {
  return source.error(`it is damaged: ${why}. Copy or export it again.`, { cause });
}

export function checkFontSize(source: Source, size: number): void {
  if (size <= MAX_FONT_SIZE) return;
  const problem = `it takes ${size} bytes unpacked, over the limit of 256 MiB. Make a subset of it.`;
  throw source.error(problem, { code: 'limit' });
}

/** Returns where each font of a TrueType or OpenType file starts. Only a collection has several. */
export function findFaces(source: Source, bytes: Uint8Array): number[] {
  if (textAt(bytes, 0, 4) !== 'ttcf') return [0];
  if (bytes.length < 12) throw cutOff(source, bytes, 'in its header');
  const view = viewOf(bytes);
  const count = view.getUint32(8);
  if (count === 0 || count > MAX_FACES) throw damaged(source, `it claims to hold ${count} fonts`);
  if (bytes.length < 12 + count * 4) throw cutOff(source, bytes, 'in its list of fonts');
  return Array.from({ length: count }, (_, i) => view.getUint32(12 + i * 4));
}

/** Returns one font's tables by tag. HarfBuzz passes over a table that is cut off or missing, so they are checked here. */
export function readTables(source: Source, bytes: Uint8Array, start: number): Map<string, Uint8Array> {
  const view = viewOf(bytes);
  const end = start + 12 + (start + 12 > bytes.length ? 0 : view.getUint16(start + 4) * 16);
  if (end > bytes.length) throw cutOff(source, bytes, 'in its list of tables');
  const tables = new Map<string, Uint8Array>();
  for (let at = start + 12; at < end; at += 16) {
    const [tag, offset, length] = [textAt(bytes, at, 4), view.getUint32(at + 8), view.getUint32(at + 12)];
    if (length > 0 && offset + length > bytes.length)
      throw cutOff(source, bytes, `before the end of its ${JSON.stringify(tag)} table`);
    tables.set(tag, bytes.subarray(offset, offset + length));
  }
  const needed = ['cmap', 'head', 'hhea', 'hmtx', 'maxp', ...(tables.has('glyf') ? ['loca'] : [])];
  const lacking = needed.find((tag) => !tables.get(tag)?.length);
  if (lacking !== undefined) throw damaged(source, `it has no "${lacking}" table`);
  const head = tables.get('head') as Uint8Array;
  if (head.length < 54 || viewOf(head).getUint32(12) !== 0x5f0f3cf5)
    throw damaged(source, 'its "head" table is not one');
  return tables;
}

/** Returns a font's full name, in English if it has that. */
export function readName(tables: ReadonlyMap<string, Uint8Array>): string | null {
  const table = tables.get('name');
  if (table === undefined || table.length < 6) return null;
  const view = viewOf(table);
  const end = Math.min(6 + view.getUint16(2) * 12, table.length - 11);
  let [best, bestRank] = [null as string | null, 0];
  for (let at = 6; at < end; at += 12) {
    const [platform, , language, id, length, offset] = [0, 2, 4, 6, 8, 10].map((i) => view.getUint16(at + i));
    const isMac = platform === 1;
    const rank = (id === 4 ? 4 : 1) + (language === (isMac ? 0 : 0x409) ? 1 : 0) + (isMac ? 0 : 0.5);
    const start = view.getUint16(4) + offset;
    if ((id !== 4 && id !== 1) || rank <= bestRank || length === 0 || start + length > table.length) continue;
    const codes = Array.from({ length: Math.min(isMac ? length : length >> 1, 256) }, (_, i) =>
      isMac ? table[start + i] : view.getUint16(start + i * 2),
    );
    [best, bestRank] = [String.fromCharCode(...codes), rank];
  }
  return best;
}

/** Returns the tags of a variable font's axes. */
export function readAxes(tables: ReadonlyMap<string, Uint8Array>): string[] {
  const table = tables.get('fvar');
  if (table === undefined || table.length < 16) return [];
  const [start, count, size] = [4, 8, 10].map((at) => viewOf(table).getUint16(at));
  return Array.from({ length: Math.min(count, 64) }, (_, i) => textAt(table, start + i * size, 4));
}
