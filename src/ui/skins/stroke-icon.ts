import { describeValue } from '../../geom/checks';
import type { Strokes } from './icons';

const MAX_NUMBERS = 1024;

/** An icon of your own that is drawn like the built-in ones: sharp at any size, and in the colour of its control's text. */
export class StrokeIcon {
  /** @internal */
  readonly strokes: Strokes;
  /** @internal Icons that look alike share a mask. */
  readonly key: string;

  /** @param strokes - Round lines on a grid of 16 × 16. Each lists the x and y of its points, and a single point is a dot. */
  constructor(strokes: readonly (readonly number[])[]) {
    const isList = Array.isArray as (value: unknown) => boolean;
    const isLine = (line: readonly number[]): boolean =>
      isList(line) && line.length > 0 && line.length % 2 === 0 && line.every(Number.isFinite);
    if (!isList(strokes) || !strokes.every(isLine) || strokes.flat().length > MAX_NUMBERS) {
      throw new TypeError(
        `A StrokeIcon takes lists of x and y, such as [[3, 8, 13, 8]], with at most ${MAX_NUMBERS} numbers ` +
          `in all, but got ${describeValue(strokes)}.`,
      );
    }
    this.strokes = strokes.map((line) => [...line]);
    this.key = strokes.join(';');
  }
}
