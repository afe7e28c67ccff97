/** First in, first out. An array's `shift` moves all the rest once it is long. */
export class Queue<Item> {
  #items: Item[] = [];
  #head = 0;

  get size(): number {
    return this.#items.length - this.#head;
  }

  get first(): Item | undefined {
    return this.#items[this.#head];
  }

  push(item: Item): void {
    this.#items.push(item);
  }

  shift(): Item | undefined {
    if (this.size === 0) return undefined;
    const item = this.#items[this.#head++];
    if (this.#head * 2 >= this.#items.length) this.#items = this.#rest();
    return item;
  }

  /** Empties it, and returns what it held. */
  drain(): Item[] {
    const rest = this.#rest();
    this.#items = [];
    return rest;
  }

  #rest(): Item[] {
    const rest = this.#items.slice(this.#head);
    this.#head = 0;
    return rest;
  }
}
