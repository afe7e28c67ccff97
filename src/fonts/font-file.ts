import { baseName, withoutExtension } from '../files/paths';
import type { Source } from '../files/source';
import type { Typeface } from '../text/typeface';
import { optionError } from './check-options';
import type { FontOptions } from './font-options';
import { loadHarfBuzz } from './harfbuzz-module';
import { OutlineTypeface } from './outline-typeface';
import { checkFontSize, damaged, findFaces, readAxes, readName, readTables } from './sfnt';

type Wrapping = 'ttf' | 'woff' | 'woff2';

/** Tables of glyphs that are not drawn, and what they hold. */
const OTHER_GLYPHS = [
  ['CBDT', 'bitmaps'],
  ['sbix', 'bitmaps'],
  ['EBDT', 'bitmaps'],
  ['COLR', 'COLR version 1 paintings'],
  ['SVG ', 'SVG pictures'],
] as const;

/** How many characters are looked at to find one that can be drawn. */
const SAMPLE = 256;

async function unpack(source: Source, wrapping: Wrapping): Promise<Uint8Array> {
  const bytes = await source.bytes();
  if (wrapping === 'woff') return (await import('./woff')).unpackWoff(source, bytes);
  if (wrapping === 'woff2') return (await import('./woff2')).unpackWoff2(source, bytes);
  return bytes;
}

function chooseFace(
  source: Source,
  file: Uint8Array,
  starts: readonly number[],
  face: number | string,
): number {
  if (typeof face === 'number' && face < starts.length) return face;
  const names = starts.map((start) => readName(readTables(source, file, start)) ?? '');
  const index = names.findIndex(
    (name) => typeof face === 'string' && name.toLowerCase() === face.toLowerCase(),
  );
  if (index >= 0) return index;
  const list = names.map((name, i) => `${i} ${JSON.stringify(name)}`).join(', ');
  throw optionError(source, 'face', `is ${JSON.stringify(face)}, and the file has only: ${list}.`);
}

function checkAxes(source: Source, known: readonly string[], { axes = {} }: FontOptions): void {
  const unknown = Object.keys(axes).find((tag) => !known.includes(tag));
  if (unknown === undefined) return;
  const has = known.length === 0 ? 'it is not a variable font' : `its axes are: ${known.join(', ')}`;
  throw optionError(source, 'axes', `has "${unknown}", but ${has}.`);
}

/** Refuses a font that would show nothing. */
function checkGlyphs(
  source: Source,
  typeface: OutlineTypeface,
  tables: ReadonlyMap<string, Uint8Array>,
): void {
  const sample = typeface.firstCodePoints(SAMPLE);
  if (sample.length === 0) throw damaged(source, 'its "cmap" table has no Unicode characters');
  if (sample.some((codePoint) => typeface.hasInk(codePoint))) return;
  const other = OTHER_GLYPHS.find(([tag]) => tables.has(tag))?.[1];
  if (other !== undefined) {
    const mend = 'Use a font of outlines or COLR version 0 layers, or in a browser createSystemFont.';
    throw source.error(`its glyphs are ${other}, which are not drawn. ${mend}`, { code: 'unsupported' });
  }
  // A TrueType font may be blank on purpose.
  if (!tables.has('glyf')) throw damaged(source, 'it has no outlines that can be read');
}

export async function readFontFile(
  source: Source,
  wrapping: Wrapping,
  options: FontOptions,
): Promise<Typeface> {
  const starting = loadHarfBuzz(source);
  // The file's own fault is told first.
  starting.catch(() => undefined);
  const file = await unpack(source, wrapping);
  checkFontSize(source, file.length);
  const starts = findFaces(source, file);
  const index = chooseFace(source, file, starts, options.face ?? 0);
  const tables = readTables(source, file, starts[index]);
  checkAxes(source, readAxes(tables), options);
  const harfBuzz = await starting;
  source.signal.throwIfAborted();
  const name = readName(tables) ?? withoutExtension(baseName(source.path));
  const typeface = new OutlineTypeface(harfBuzz, name, file, index, options);
  checkGlyphs(source, typeface, tables);
  return typeface;
}
