/** Keeps what has been used lately: at least `capacity` values, and at most twice as many. */
export class RecentCache<Value> {
  readonly #capacity: number;
  #young = new Map<string, Value>();
  #old = new Map<string, Value>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string): Value | undefined {
    const young = this.#young.get(key);
    if (young !== undefined) return young;
    const old = this.#old.get(key);
    return old === undefined ? old : this.set(key, old);
  }

  set(key: string, value: Value): Value {
    if (this.#young.size >= this.#capacity)
      [this.#old, this.#young] = [this.#young, new Map<string, Value>()];
    this.#young.set(key, value);
    return value;
  }
}
