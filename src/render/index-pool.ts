/** Hands out small whole numbers, reusing those given back. */
export class IndexPool {
  #free: number[] = [];
  #next = 0;

  /** How many are out. */
  get size(): number {
    return this.#next - this.#free.length;
  }

  take(): number {
    return this.#free.pop() ?? this.#next++;
  }

  give(index: number): void {
    this.#free.push(index);
    if (this.size > 0) return;
    this.#free = [];
    this.#next = 0;
  }
}

/** Returns a copy of `array` with another length. */
export function resized<Items extends Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array>(
  array: Items,
  length: number,
): Items {
  const copy = new (array.constructor as new (length: number) => Items)(length);
  copy.set(array.subarray(0, length));
  return copy;
}
