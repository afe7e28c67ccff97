import { checkPositive, describeValue } from '../geom/checks';

/** The most UTF-16 units in a Text or a TextField. */
export const MAX_TEXT_LENGTH = 2 ** 22;

/** The largest size of a font, in logical pixels. */
export const MAX_FONT_SIZE = 4096;

/** Returns text with `\n` for every line break. A number is taken as its digits. */
export function checkText(value: string, what: string): string {
  if (typeof value !== 'string' && typeof value !== 'number') {
    throw new TypeError(`${what} must be a string, but got ${describeValue(value)}.`);
  }
  const text = String(value);
  if (text.length > MAX_TEXT_LENGTH) {
    throw new RangeError(
      `${what} has ${text.length} characters, over the limit of ${MAX_TEXT_LENGTH}. Show a part of it.`,
    );
  }
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

export function checkFontSize(value: number, what: string): number {
  if (checkPositive(value, what) <= MAX_FONT_SIZE) return value;
  throw new RangeError(`${what} is ${value}, over the limit of ${MAX_FONT_SIZE}. Scale the object instead.`);
}

export function checkOneOf<Word extends string>(value: Word, words: readonly Word[], what: string): Word {
  if (words.includes(value)) return value;
  throw new RangeError(
    `${what} is ${describeValue(value)}. Use one of: ${words.map((word) => `'${word}'`).join(', ')}.`,
  );
}
