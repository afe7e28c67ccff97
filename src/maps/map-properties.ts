import type { Fields } from '../files/fields';
import { FileError } from '../files/file-error';
import { resolvePath } from '../files/paths';
import { Color } from '../geom/color';
import type { Point } from '../geom/point';
import type { Tile } from '../render/tile';

/** The value of a custom property in Tiled, or of a field in LDtk. */
export type MapValue =
  string | number | boolean | null | Color | Point | Tile | MapProperties | readonly MapValue[];

/** Custom properties or fields, by name. */
export interface MapProperties {
  readonly [name: string]: MapValue;
}

export const NO_PROPERTIES: MapProperties = /* @__PURE__ */ Object.freeze({});

/** Reads `#RRGGBB` or `#AARRGGBB`, with or without the sign. Null if it is absent or empty. */
export function toColor(text: string, at: Fields): Color | null {
  const digits = text.trim().replace(/^#/, '');
  if (digits === '') return null;
  if (!/^([\da-f]{2}){3,4}$/i.test(digits))
    throw at.error(`${JSON.stringify(text.slice(0, 80))} is not a colour. It must be #RRGGBB or #AARRGGBB.`);
  const value = parseInt(digits, 16);
  return Color.fromHex(value & 0xffffff, digits.length === 8 ? (value >>> 24) / 255 : 1);
}

export function readColor(fields: Fields, key: string): Color | null {
  return toColor(fields.string(key, ''), fields);
}

/** A path that a loader takes. One that it would refuse is left as written, since the game may never ask for it. */
export function toFilePath(written: string, at: Fields): string {
  try {
    return resolvePath(written, at.source.path);
  } catch (error) {
    if (error instanceof FileError) return written;
    throw error;
  }
}

/** Reads one of some words. The first is the default. */
export function readChoice<const Word extends string>(
  fields: Fields,
  key: string,
  words: readonly Word[],
): Word {
  const found = fields.string(key, '').trim() || words[0];
  if ((words as readonly string[]).includes(found)) return found as Word;
  const known = words.filter((word) => word !== '').join(', ');
  throw fields.error(
    `"${key}" is ${JSON.stringify(found.slice(0, 80))}. It must be one of: ${known}.`,
    'unsupported',
  );
}
