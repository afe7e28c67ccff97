import { findBreaks } from './line-breaks';
import { isForcedBreak, SOFT_HYPHEN, TAB, type ShapedText } from './shaped-text';
import type { ParagraphStyle } from './styles';

/** A width that was measured, stored and given back may have lost its last digits. */
export const FIT_TOLERANCE = 1e-4;

/** Whether it may hang past the end of a line. */
export const isSpace = (code: number): boolean =>
  code === 0x20 || code === TAB || code === 0x3000 || (code >= 0x2000 && code <= 0x200b && code !== 0x2007);

/** Decides where lines end, taking as much as fits in each. */
export class LineFitter {
  /** Whether the line last fitted ended because it was full. */
  wrapped = false;

  readonly #shaped: ShapedText;
  /** Found only once a line is full. */
  #breaks: Uint8Array | null = null;

  constructor(shaped: ShapedText) {
    this.#shaped = shaped;
  }

  /** Call it when the text has been shaped again. */
  reset(): void {
    this.#breaks = null;
  }

  /**
   * Returns the end of the line that starts at `start`, and gives its tabs their widths.
   *
   * @param inset - How far the line starts from the margin that tab stops are measured from.
   * @param limit - Where it has to end at the latest.
   */
  fit(start: number, limit: number, room: number, inset: number, { tabStops }: ParagraphStyle): number {
    const { text, advances, runs, joined } = this.#shaped;
    const most = room + FIT_TOLERANCE;
    this.wrapped = limit < text.length;
    for (let index = start, x = 0; index < limit; index++) {
      const code = text.charCodeAt(index);
      if (code === TAB) {
        const at = inset + x + FIT_TOLERANCE;
        const step = runs[0].style.size * 2;
        advances[index] =
          (tabStops.find((stop) => stop > at) ?? (Math.floor(at / step) + 1) * step) - inset - x;
      } else if (isForcedBreak(code)) {
        this.wrapped = false;
        return index + 1;
      }
      x += advances[index];
      if (x <= most || index === start || advances[index] <= 0 || isSpace(code)) continue;
      const end = this.#breakBefore(start, index, x - advances[index], most);
      // One ligature that is too wide has a line to itself.
      if (end === start) {
        while (
          index + 1 < limit &&
          (joined?.has(index + 1) || advances[index + 1] === 0) &&
          !isForcedBreak(text.charCodeAt(index + 1))
        )
          x += advances[++index];
        continue;
      }
      this.wrapped = true;
      return end;
    }
    return limit;
  }

  /** Returns the last place up to `index` where a line may end: between words, or failing that inside one. */
  #breakBefore(start: number, index: number, widthThere: number, room: number): number {
    const shaped = this.#shaped;
    const { text, advances, joined, hyphens } = shaped;
    const breaks = (this.#breaks ??= findBreaks(text));
    let inWord = start;
    for (let end = index, width = widthThere; end > start; width -= advances[--end]) {
      if (!shaped.isClusterStart(end) || joined?.has(end)) continue;
      const hyphen = text.charCodeAt(end - 1) === SOFT_HYPHEN ? (hyphens?.get(end - 1) ?? 0) : 0;
      if (hyphen > 0 && width + hyphen > room) continue;
      if (breaks[end] === 1) return end;
      if (inWord === start) inWord = end;
    }
    return inWord;
  }
}
