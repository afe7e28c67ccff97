import { checkNotNegative } from '../geom/checks';

/** A value that moves evenly from one level to another between two times, and then stays. */
export type Fade = readonly [from: number, to: number, start: number, end: number];

export function levelAt([from, to, start, end]: Fade, time: number): number {
  return time < end ? from + ((to - from) * (time - start)) / (end - start) : to;
}

/** A larger one is a percentage or a duration, and would hurt. */
export function checkVolume(value: number): number {
  if (checkNotNegative(value, 'volume') <= 16) return value;
  throw new RangeError(
    `volume is ${value}, over the limit of 16. Full volume is 1, and comes before a fade's duration.`,
  );
}
