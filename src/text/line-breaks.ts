import { LineBreaker } from 'linebreak';
import { forEachSegment } from './clusters';

/** Thai, Lao, Myanmar and Khmer put no spaces between words, and UAX 14 leaves those to a dictionary. */
const UNSPACED = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/g;

/** Returns 1 at each index before which a line may end. */
export function findBreaks(text: string): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  const breaker = new LineBreaker(text);
  for (let found = breaker.nextBreak(); found !== null; found = breaker.nextBreak())
    breaks[found.position] = 1;
  for (const { 0: run, index: start } of text.matchAll(UNSPACED)) {
    forEachSegment(
      'word',
      text,
      start,
      start + run.length,
      (index) => (breaks[index] ||= Number(index > start)),
    );
  }
  return breaks;
}
