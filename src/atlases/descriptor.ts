import type { Insets } from '../display/nine-patch';
import type { Fields } from '../files/fields';
import type { Source } from '../files/source';
import type { AtlasData, AtlasFrame } from './atlas-data';

/** The most frames in an atlas, and also the most tags, slices or keys. A large game has a tenth as many. */
export const MAX_FRAMES = 2 ** 18;

export const MAX_PAGES = 1024;

/** Far past any page, and small enough that nothing made from it overflows. */
const MAX_MEASURE = 2 ** 24;

/** A page as a descriptor names it. */
export interface PageName {
  /** The file that names it. */
  readonly source: Source;
  readonly name: string | null;
  readonly premultiplied: boolean;
}

/** What a format's reader makes of its files. */
export interface Descriptor extends AtlasData {
  readonly pages: readonly PageName[];
}

/** Refuses a number that no place in a picture has. */
export function checkMeasure(fields: Fields, key: string, value: number, min = -MAX_MEASURE): number {
  if (value >= min && value <= MAX_MEASURE) return value;
  throw fields.error(`"${key}" is ${value}. It must be from ${min} to ${MAX_MEASURE}.`);
}

/** Reads a number that may be negative. */
export function readOffset(fields: Fields, key: string, fallback?: number): number {
  return checkMeasure(fields, key, fields.number(key, fallback));
}

/** Reads a number that may not. */
export function readLength(fields: Fields, key: string, fallback?: number): number {
  return checkMeasure(fields, key, fields.number(key, fallback), 0);
}

export function readScale(fields: Fields | null): number {
  const scale = fields?.number('scale', 1) ?? 1;
  if (fields === null || scale > 0) return scale;
  throw fields.error(`"scale" is ${scale}. It must be above 0.`);
}

/** A negative thickness is taken as none. */
export function insets(left: number, top: number, right: number, bottom: number): Insets {
  return Object.freeze({
    left: Math.max(left, 0),
    top: Math.max(top, 0),
    right: Math.max(right, 0),
    bottom: Math.max(bottom, 0),
  });
}

export function liesSideways({ turned }: AtlasFrame): boolean {
  return turned === 'clockwise' || turned === 'counterclockwise';
}
