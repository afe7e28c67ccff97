import { describeValue } from '../geom/checks';
import { MAX_FONT_SIZE } from '../text/text-checks';

/** The longest margin, indent, spacing or side of a picture, in logical pixels. */
export const MAX_DISTANCE = 16384;

const COLOR_NAMES =
  'black000000 silverc0c0c0 gray808080 grey808080 whiteffffff maroon800000 redff0000 purple800080 fuchsiaff00ff ' +
  'magentaff00ff green008000 lime00ff00 olive808000 yellowffff00 navy000080 blue0000ff teal008080 aqua00ffff ' +
  'cyan00ffff orangeffa500 goldffd700 pinkffc0cb browna52a2a violetee82ee';

/** Returns markup without a byte-order mark. */
export function checkMarkup(markup: string, what: string, limit: number): string {
  if (typeof markup !== 'string' && typeof markup !== 'number')
    throw new TypeError(`${what} must be a string, but got ${describeValue(markup)}.`);
  const text = String(markup);
  if (text.length <= limit) return text.replace(/^\ufeff/, '');
  throw new RangeError(
    `${what} has ${text.length} characters, over the limit of ${limit}. Show a part of it.`,
  );
}

/** Reads the number that a value starts with. */
export function readNumber(value: string, min = 0, max = MAX_DISTANCE): number | null {
  const number = parseFloat(value);
  return Number.isNaN(number) ? null : Math.min(Math.max(number, min), max);
}

export const clampSize = (size: number): number => Math.min(Math.max(size, 1), MAX_FONT_SIZE);

/** A point is a pixel, as in Flash. A sign, `em` or `%` makes it relative to the size around it. */
export function readSize(value: string, around: number): number | null {
  const number = parseFloat(value);
  if (Number.isNaN(number)) return null;
  if (/(em|%)$/i.test(value)) return clampSize((around * number) / (value.endsWith('%') ? 100 : 1));
  return clampSize(/^[+-]/.test(value) ? around + number : number);
}

export function readColor(value: string): number | null {
  const text = value.toLowerCase();
  const named = COLOR_NAMES.split(' ').find((entry) => entry.slice(0, -6) === text);
  if (named) return parseInt(named.slice(-6), 16);
  const short = /^#([\da-f]{3})[\da-f]?$/.exec(text)?.[1].replace(/./g, '$&$&');
  const hex =
    short ?? /^#?([\da-f]{6})(?:[\da-f]{2})?$/.exec(text)?.[1] ?? /^(?:#|0x)([\da-f]{1,6})$/.exec(text)?.[1];
  if (hex) return parseInt(hex, 16);
  const parts = /^rgba?\(\s*([\d.]+)[\s,]+([\d.]+)[\s,]+([\d.]+)[\s,/)]/.exec(text)?.slice(1);
  return parts?.reduce((rgb, part) => (rgb << 8) | Math.round(readNumber(part, 0, 255) ?? 0), 0) ?? null;
}

export const writeColor = (rgb: number): string => `#${rgb.toString(16).padStart(6, '0')}`;
