import type { Outline } from './outline-raster';
import type { NextNumber } from './unpack';

/** The kind of a straight step. A curve's is how it starts times 3, plus how it ends: along x, along y, or freely. */
const LINE = 9;
const FREE = 2;

/** How a step is given: outright, or as changes to the one that is followed, once that has moved, or to a recent one. */
const [OUTRIGHT, MOVED, RECENT] = [0, 2, 3];

export type Contour = Outline[number];

/**
 * Returns a function that reads the next contour: a number of steps, and for each its kind, its span, and for a curve
 * its two handles. Letters resemble each other, and the bold the regular, so most steps have an earlier one as a model.
 */
export function contourReader(next: NextNumber): () => Contour {
  /** The numbers of every step so far. */
  const steps: number[][] = [];
  let [link, kind, distance, flips] = [0, 0, 0, 0];

  function readStep(x: number, y: number): number[] {
    link = next(`link ${link}`);
    if (link === MOVED) distance += next('distance');
    const isRecent = link === RECENT;
    const model = link === OUTRIGHT ? null : steps[steps.length - (isRecent ? next('recent') : distance)];
    const numbers = [(kind = model?.[0] ?? next(`after ${kind}`))];
    if (model) flips = next(`flips ${isRecent || (link === MOVED ? -1 : flips)}`);
    steps.push(numbers);
    // The bits of `flips` mirror the model along each axis.
    const read = (name: string, axisBit = 0): number => {
      const guess = (model?.[numbers.length] ?? 0) * (flips & axisBit ? -1 : 1);
      numbers.push(guess + next(model ? `${name} ${isRecent} ${guess === 0}` : name));
      return numbers[numbers.length - 1];
    };
    const dx = read(kind === LINE ? 'line x' : 'span', 1);
    const dy = read(kind === LINE ? `line y ${dx === 0}` : 'span', 2);
    // One along an axis is in sixteenths of the span.
    const handle = (end: number, fromX: number, fromY: number, sign: number): number[] => {
      const share = end === FREE ? 0 : read('share') / 16;
      const [across, down] =
        end === FREE ? [read('handle', 1), read('handle', 2)] : [dx * share * (1 - end), dy * share * end];
      return [fromX + sign * across, fromY + sign * down];
    };
    const handles =
      kind === LINE
        ? []
        : [...handle(Math.floor(kind / 3), x, y, 1), ...handle(kind % 3, x + dx, y + dy, -1)];
    return [...handles, x + dx, y + dy];
  }

  return () => {
    const contour = [[0, 0]];
    for (let left = next('steps'); left > 0; left--) {
      const [x, y] = contour[contour.length - 1].slice(-2);
      contour.push(readStep(x, y));
    }
    return contour;
  };
}
