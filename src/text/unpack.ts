export type NextNumber = (kind: string) => number;

/** These are the commonest characters in minified code, so gzip gives them its shortest codes. */
const DIGITS = 'abcdefghijklmnopqrstuvwxyz(),.;=[]{}&|?:!+-*_>#01ABCDEFILMOPRSTN';

/**
 * Returns a function that reads the next whole number of a kind from an arithmetic code.
 *
 * A number is its count of bits in unary, and then those bits. The odds of each bit are learnt from the earlier
 * numbers of its kind. The text is the code's digits, in base 64.
 */
export function unpack(text: string): NextNumber {
  const odds = new Map<string, Uint16Array>();
  let [at, code, range] = [0, 0, 1];
  const bit = (counts: Uint16Array, context: number): number => {
    for (; range < 1 << 24; range *= 64) code = code * 64 + DIGITS.indexOf(text[at++]);
    const zeros = counts[context * 2] * 2 + 1;
    const split = Math.floor((range * zeros) / (zeros + counts[context * 2 + 1] * 2 + 1));
    const result = Number(code >= split);
    code -= result * split;
    range = result === 1 ? range - split : split;
    counts[context * 2 + result]++;
    return result;
  };
  return (kind) => {
    const counts = odds.get(kind) ?? new Uint16Array(2048);
    let [length, value] = [0, 1];
    while (bit(counts, length * 32) === 1) length++;
    // The first four bits are learnt by those before them, and the rest all as one.
    for (let i = 0; i < length; i++) value = value * 2 + bit(counts, length * 32 + Math.min(value, 16));
    odds.set(kind, counts);
    return value % 2 === 1 ? (value - 1) / 2 : -value / 2;
  };
}
