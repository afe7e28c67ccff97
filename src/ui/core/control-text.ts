import { describeValue } from '../../geom/checks';
import type { TextAlign } from '../../text/styles';
import type { Text } from '../../text/text';

export type VerticalAlign = 'top' | 'middle' | 'bottom';

/** How the text of a control is broken and aligned. */
export interface TextFit {
  readonly wordWrap?: boolean;
  readonly maxLines?: number | null;
  readonly textAlign?: TextAlign;
}

export function checkMaxLines(value: number | null, what: string): number | null {
  if (value === null || (Number.isInteger(value) && value > 0)) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. It must be a whole number above 0, or null.`);
}

/** Wraps a text or cuts it short only if it does not fit, so that most texts are laid out once. */
function limit(text: Text, room: number | null, { wordWrap, maxLines = null }: TextFit): void {
  // Any other alignment is rounded differently with a width and without, so it has to be known whether it fits by now.
  if (text.maxWidth === room && room !== null && text.textAlign === 'left')
    return void (text.maxLines = linesOf(text, wordWrap, maxLines));
  text.maxWidth = null;
  text.maxLines = wordWrap ? maxLines : null;
  if (room === null || text.textWidth <= room + 1e-6) return;
  text.maxWidth = Math.max(room, 0);
  text.maxLines = linesOf(text, wordWrap, maxLines);
}

function linesOf({ text }: Text, wordWrap: boolean | undefined, maxLines: number | null): number | null {
  return wordWrap ? maxLines : text.split('\n').length;
}

/** Returns the size of a control's text in a width. The Text is left as it was, as no layout may follow. */
export function measureText(
  text: Text,
  room: number,
  fit: TextFit,
): { width: number; height: number; baseline: number } {
  const { maxWidth, maxLines } = text;
  limit(text, fit.wordWrap && room < Infinity ? room : null, fit);
  const size = { width: text.textWidth, height: text.textHeight, baseline: text.baseline };
  text.maxWidth = maxWidth;
  text.maxLines = maxLines;
  return size;
}

/** Wraps or cuts a control's text to a width, and aligns it in the stretch that begins at `left`. It leaves `y` alone. */
export function fitText(text: Text, left: number, room: number, fit: TextFit, rtl: boolean): void {
  const { textAlign = 'start' } = fit;
  const align =
    textAlign === 'start'
      ? rtl
        ? 'right'
        : 'left'
      : textAlign === 'end'
        ? rtl
          ? 'left'
          : 'right'
        : textAlign;
  text.textAlign = align;
  limit(text, room, fit);
  // With no width of its own, a Text is aligned about its origin.
  text.x =
    text.maxWidth !== null ? left : left + room * (align === 'center' ? 0.5 : Number(align === 'right'));
}
