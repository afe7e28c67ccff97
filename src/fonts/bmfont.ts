import { decodeText } from '../files/decode-text';
import { Fields } from '../files/fields';
import { checkCount } from '../files/limits';
import type { Source } from '../files/source';
import {
  checkMeasure,
  checkSide,
  FALLBACK_ID,
  MAX_GLYPHS,
  MAX_PAGES,
  MAX_PAIRS,
  median,
  pairKey,
  readField,
  readMeasure,
  type Descriptor,
  type DistanceField,
  type GlyphRecord,
} from './descriptor';

/** The Windows character sets that a font which is not Unicode may name: BMFont's name, its number, and the code page. */
const CHARSETS = [
  ['ANSI', '0', 1252],
  ['GREEK', '161', 1253],
  ['TURKISH', '162', 1254],
  ['VIETNAMESE', '163', 1258],
  ['HEBREW', '177', 1255],
  ['ARABIC', '178', 1256],
  ['BALTIC', '186', 1257],
  ['RUSSIAN', '204', 1251],
  ['THAI', '222', 874],
  ['EASTEUROPE', '238', 1250],
] as const;

/** What `alphaChnl` and its kin say of a channel that holds both a glyph and its outline. */
const GLYPH_AND_OUTLINE = 2;

/** The values of one line of text, or of one record of a binary file. */
export class BmRecord extends Fields {
  readonly place: string;
  readonly #values: ReadonlyMap<string, unknown>;

  constructor(source: Source, place: string, values: ReadonlyMap<string, unknown>) {
    super(source);
    this.place = place;
    this.#values = values;
  }

  raw(key: string): unknown {
    return this.#values.get(key);
  }
}

function readId(fields: Fields, key: string): number {
  const id = fields.number(key);
  if (id === -1 || id === 0xffffffff) return FALLBACK_ID;
  if (Number.isInteger(id) && id >= 0 && id < FALLBACK_ID) return id;
  throw fields.error(`"${key}" is ${id}. It must be a code point, or -1.`);
}

/** Gathers BMFont's records, which are the same in text, XML, binary and JSON. The counts that they declare are often wrong, and are not used. */
export class BmFont {
  readonly #source: Source;
  #info: Fields | null = null;
  #common: Fields | null = null;
  #field: DistanceField | null = null;
  readonly #pages = new Map<number, string | null>();
  readonly #glyphs = new Map<number, GlyphRecord>();
  readonly #kerning = new Map<number, number>();

  constructor(source: Source) {
    this.#source = source;
  }

  /** A record of an unknown kind is passed over. */
  add(kind: string, fields: Fields): void {
    if (kind === 'char') this.#addGlyph(fields);
    else if (kind === 'kerning') this.#addPair(fields);
    else if (kind === 'page') this.addPage(fields.count('id', this.#pages.size), fields.string('file', ''));
    else if (kind === 'info') this.#info = fields;
    else if (kind === 'common') this.#common = fields;
    else if (kind === 'distanceField') this.#field = readField(fields, 'fieldType');
  }

  addPage(id: number, name: string): void {
    checkCount(this.#source, id + 1, MAX_PAGES, 'pages');
    this.#pages.set(id, name === '' ? null : name);
  }

  finish(): Descriptor {
    const common = this.#common;
    if (common === null)
      throw this.#source.error('it has no "common" record, so it is cut off or is not a BMFont.');
    const info = this.#info ?? new BmRecord(this.#source, common.place, new Map());
    const lineHeight = checkMeasure(common, 'lineHeight', common.number('lineHeight'), 0);
    const baseline = readMeasure(common, 'base', lineHeight);
    // A negative size is that of the characters, and not of their cells.
    const size = Math.abs(info.number('size', 0)) || lineHeight;
    const glyphs = [...this.#glyphs.values()];
    const pageCount =
      Math.max(
        glyphs.reduce((most, { page }) => Math.max(most, page), 0),
        ...this.#pages.keys(),
      ) + 1;
    return {
      name: info.string('face', ''),
      size: checkSide(info, 'size', size, 1),
      lineHeight,
      baseline,
      pages: Array.from({ length: pageCount }, (_, id) => this.#pages.get(id) ?? null),
      ...this.#inUnicode(info),
      field: this.#field,
      packing: packingOf(info, common, glyphs),
      shift: shiftOf(glyphs, baseline),
    };
  }

  #addGlyph(fields: Fields): void {
    const id = readId(fields, 'id');
    const page = fields.count('page', 0);
    const width = checkSide(fields, 'width', fields.number('width'));
    const height = checkSide(fields, 'height', fields.number('height'));
    const isBlank = width * height === 0;
    if (!isBlank) checkCount(this.#source, page + 1, MAX_PAGES, 'pages');
    this.#glyphs.set(id, {
      page: isBlank ? 0 : page,
      channel: fields.number('chnl', 15),
      x: readMeasure(fields, 'x'),
      y: readMeasure(fields, 'y'),
      width,
      height,
      offsetX: readMeasure(fields, 'xoffset', 0),
      offsetY: readMeasure(fields, 'yoffset', 0),
      advance: readMeasure(fields, 'xadvance'),
    });
    checkCount(this.#source, this.#glyphs.size, MAX_GLYPHS, 'glyphs');
  }

  #addPair(fields: Fields): void {
    this.#kerning.set(
      pairKey(readId(fields, 'first'), readId(fields, 'second')),
      readMeasure(fields, 'amount'),
    );
    checkCount(this.#source, this.#kerning.size, MAX_PAIRS, 'kerning pairs');
  }

  /** Other tools write `unicode=0` and mean Unicode, but they name no character set. */
  #inUnicode(info: Fields): Pick<Descriptor, 'glyphs' | 'kerning'> {
    const [glyphs, kerning] = [this.#glyphs, this.#kerning];
    const charset = info.raw('charset');
    const codePage = CHARSETS.find(([name, number]) => charset === name || charset === number)?.[2];
    const isBytes = [...glyphs.keys()].every((id) => id < 256 || id === FALLBACK_ID);
    if (codePage === undefined || !['0', 0].includes(info.raw('unicode') as string) || !isBytes)
      return { glyphs, kerning };
    const upper = Uint8Array.from({ length: 128 }, (_, i) => 128 + i);
    const chars =
      codePage === 1252 ? decodeText(upper) : new TextDecoder(`windows-${codePage}`).decode(upper);
    const decode = (id: number): number => (id < 128 || id > 255 ? id : chars.charCodeAt(id - 128));
    const decodePair = (key: number): number =>
      pairKey(decode(Math.floor(key / pairKey(1, 0))), decode(key % pairKey(1, 0)));
    return {
      glyphs: new Map(Array.from(glyphs, ([id, glyph]) => [decode(id), glyph])),
      kerning: new Map(Array.from(kerning, ([key, amount]) => [decodePair(key), amount])),
    };
  }
}

function packingOf(info: Fields, common: Fields, glyphs: readonly GlyphRecord[]): Descriptor['packing'] {
  const channels = new Set(glyphs.map(({ channel }) => channel));
  const isPacked =
    common.boolean('packed', false) || [1, 2, 4, 8].filter((bit) => channels.has(bit)).length > 1;
  if (!isPacked) return undefined;
  return info.number('outline', 0) > 0 && common.number('alphaChnl', 0) === GLYPH_AND_OUTLINE
    ? 'outlined'
    : 'plain';
}

/** Early msdf-bmfont measures from the baseline, and leaves out the margin that is around each picture. */
function shiftOf(glyphs: readonly GlyphRecord[], baseline: number): Descriptor['shift'] {
  const inked = glyphs.filter(({ width, height }) => width * height > 0);
  const top = median(inked.map(({ offsetY }) => offsetY)) ?? 0;
  const bottom = median(inked.map(({ offsetY, height }) => offsetY + height)) ?? 0;
  if (
    top >= -baseline / 4 ||
    bottom < 0 ||
    bottom > baseline / 2 ||
    inked.some(({ offsetX }) => offsetX !== 0)
  )
    return undefined;
  // Most letters stand on the baseline, so what hangs below it is both margins.
  return { x: -bottom / 2, y: baseline - bottom / 2 };
}
