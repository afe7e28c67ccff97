import { unpack } from './unpack';

/**
 * A number for every code point, which is unpacked on first use. The build puts these in place of the
 * tables of the packages for line breaks and bidi, which are several times larger (`scripts/inline/unicode.mjs`).
 */
export class CodePointTable {
  readonly #packed: string;
  readonly #starts: number[] = [];
  readonly #values: number[] = [];

  constructor(packed: string) {
    this.#packed = packed;
  }

  get(codePoint: number): number {
    const starts = this.#starts;
    if (starts.length === 0) this.#unpack();
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (starts[middle] > codePoint) high = middle;
      else low = middle;
    }
    return this.#values[low];
  }

  /** A run is its value's place among those seen, latest first, or else 0 and a new value. Then comes its length. */
  #unpack(): void {
    const next = unpack(this.#packed);
    const seen: number[] = [];
    for (let start = 0, place = 0; start <= 0x10ffff;) {
      place = next(`after ${Math.min(place, 4)}`);
      const value = place === 0 ? next('value') : seen.splice(place - 1, 1)[0];
      seen.unshift(value);
      this.#starts.push(start);
      this.#values.push(value);
      start += next(`length ${value}`);
    }
  }
}
