/** Gathers what a decoder gives, up to a size. */
export class BoundedOutput {
  readonly #buffer: Uint8Array;
  #length = 0;

  constructor(size: number) {
    this.#buffer = new Uint8Array(size);
  }

  get overflowed(): boolean {
    return this.#length > this.#buffer.length;
  }

  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  readonly add = (part: Uint8Array): void => {
    this.#length += part.length;
    if (!this.overflowed) this.#buffer.set(part, this.#length - part.length);
  };
}
