// The other half of src/text/unpack.ts, which describes the code.

const DIGITS = 'abcdefghijklmnopqrstuvwxyz(),.;=[]{}&|?:!+-*_>#01ABCDEFILMOPRSTN';

export class NumberWriter {
  #odds = new Map();
  // The interval so far, as a fraction of 64 to the power of `#digits`.
  #low = 0n;
  #range = 1n;
  #digits = 0;

  write(kind, number) {
    const value = number < 0 ? -2 * number : 2 * number + 1;
    const bits = value.toString(2).slice(1);
    for (let i = 0; i <= bits.length; i++) this.#bit(`${kind} ${i}`, Number(i < bits.length));
    for (let i = 0; i < bits.length; i++) {
      const before = Math.min(parseInt(`1${bits.slice(0, i)}`, 2), 16);
      this.#bit(`${kind} ${bits.length} ${before}`, Number(bits[i]));
    }
  }

  toString() {
    let text = '';
    for (let i = 0, rest = this.#low; i < this.#digits; i++, rest /= 64n)
      text = DIGITS[Number(rest % 64n)] + text;
    return text;
  }

  #bit(key, bit) {
    for (; this.#range < 2n ** 24n; this.#digits++) {
      this.#range *= 64n;
      this.#low *= 64n;
    }
    const counts = this.#odds.get(key) ?? [1, 1];
    const split = (this.#range * BigInt(counts[0])) / BigInt(counts[0] + counts[1]);
    if (bit === 1) this.#low += split;
    this.#range = bit === 1 ? this.#range - split : split;
    counts[bit] += 2;
    this.#odds.set(key, counts);
  }
}
