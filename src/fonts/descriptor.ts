import type { Fields } from '../files/fields';

/** Unicode has about 300,000 characters. */
export const MAX_GLYPHS = 2 ** 19;
export const MAX_PAIRS = 2 ** 22;
export const MAX_PAGES = 1024;

/** The longest side of a glyph's picture, and the largest size of a font. */
const MAX_SIDE = 4096;

/** Far past any page. */
const MAX_MEASURE = 2 ** 20;

/** The id of the glyph for characters that a font lacks, which files give as -1. It is past Unicode's last. */
export const FALLBACK_ID = 0x110000;

/** Lengths are the page's pixels, with y down. */
export interface GlyphRecord {
  readonly page: number;
  /** BMFont's bits: 1 blue, 2 green, 4 red and 8 alpha. */
  readonly channel: number;
  /** Its picture on the page. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** From the pen, and from the top of the line. */
  readonly offsetX: number;
  readonly offsetY: number;
  readonly advance: number;
}

export interface DistanceField {
  readonly type: 'sdf' | 'msdf';
  /** The pixels of distance between the darkest value and the lightest. Null if the file does not say. */
  readonly range: number | null;
  /** The value at a glyph's edge, from 0 to 1. */
  readonly edge: number;
}

/** What a bitmap font's file says, in the same terms for every format. */
export interface Descriptor {
  readonly name: string;
  readonly size: number;
  readonly lineHeight: number;
  readonly baseline: number;
  /** Null for a page that has no name. */
  readonly pages: readonly (string | null)[];
  /** By code point. */
  readonly glyphs: ReadonlyMap<number, GlyphRecord>;
  /** By `pairKey`. */
  readonly kerning: ReadonlyMap<number, number>;
  readonly field: DistanceField | null;
  /** Set if each glyph has one channel to itself. With `outlined`, the lower half of its values is an outline. */
  readonly packing?: 'plain' | 'outlined';
  /** What is added to every glyph's offsets to draw it. */
  readonly shift?: { readonly x: number; readonly y: number };
}

export const pairKey = (first: number, second: number): number => first * 0x200000 + second;

/** Refuses a number that no font has. */
export function checkMeasure(fields: Fields, key: string, value: number, min = -MAX_MEASURE): number {
  if (value >= min && value <= MAX_MEASURE) return value;
  throw fields.error(`"${key}" is ${value}. It must be from ${min} to ${MAX_MEASURE}.`);
}

export function readMeasure(fields: Fields, key: string, fallback?: number): number {
  return checkMeasure(fields, key, fields.number(key, fallback));
}

export function checkSide(fields: Fields, key: string, value: number, min = 0): number {
  if (value >= min && value <= MAX_SIDE) return value;
  throw fields.error(
    `"${key}" is ${value}. It must be from ${min} to ${MAX_SIDE}.`,
    value < min ? 'corrupt' : 'limit',
  );
}

export function median(values: readonly number[]): number | null {
  return values.length === 0 ? null : Float64Array.from(values).sort()[values.length >> 1];
}

/** Reads msdf-bmfont's and msdf-atlas-gen's names for kinds of picture. Null for plain coverage. */
export function readField(fields: Fields, typeKey: string): DistanceField | null {
  const type = fields.string(typeKey).toLowerCase();
  if (['none', 'hardmask', 'softmask'].includes(type)) return null;
  if (!/^(p|m|mt)?sdf$/.test(type)) {
    const problem = `"${typeKey}" is ${JSON.stringify(type.slice(0, 80))}. It must be sdf, psdf, msdf or mtsdf.`;
    throw fields.error(problem, 'unsupported');
  }
  const range = readMeasure(fields, 'distanceRange', 0);
  return {
    type: type.startsWith('m') ? 'msdf' : 'sdf',
    range: range > 0 ? range : null,
    edge: range > 0 ? 0.5 - readMeasure(fields, 'distanceRangeMiddle', 0) / range : 0.5,
  };
}
