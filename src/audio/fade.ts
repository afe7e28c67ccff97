/** A value that moves evenly from one level to another between two times, and then stays. */
export type Fade = readonly [from: number, to: number, start: number, end: number];

export function levelAt([from, to, start, end]: Fade, time: number): number {
  return time < end ? from + ((to - from) * (time - start)) / (end - start) : to;
}
