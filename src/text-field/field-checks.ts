import { describeValue } from '../geom/checks';

export const AUTO_SIZES = ['none', 'left', 'center', 'right'] as const;
export const INPUT_MODES = ['text', 'none', 'numeric', 'decimal', 'tel', 'email', 'url', 'search'] as const;
export const ENTER_KEY_HINTS = ['enter', 'done', 'go', 'next', 'previous', 'search', 'send'] as const;

export function checkIndex(value: number, most: number, what: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= most) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a whole number from 0 to ${most}.`);
}

export function checkRange(begin: number, end: number, length: number): [number, number] {
  checkIndex(end, length, 'endIndex');
  return [checkIndex(begin, end, 'beginIndex'), end];
}

/** As in Flash, -1 leaves an index out. With neither it is all the text, and with only the first, one character. */
export function checkFormatRange(begin: number, end: number, length: number): [number, number] {
  if (begin === -1) return checkRange(0, end === -1 ? length : end, length);
  checkIndex(begin, length, 'beginIndex');
  return checkRange(begin, end === -1 ? Math.min(begin + 1, length) : end, length);
}
