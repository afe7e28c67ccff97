/** An array that is as quick to edit at the front as at the back. */
export class ChildList<Item> {
  #items: (Item | null)[] = [];
  /** How many empty places there are before the first item. */
  #head = 0;

  get size(): number {
    return this.#items.length - this.#head;
  }

  /** `index` must be in range. */
  at(index: number): Item {
    return this.#items[this.#head + index] as Item;
  }

  set(index: number, item: Item): void {
    this.#items[this.#head + index] = item;
  }

  /** `item` must be in the list. */
  indexOf(item: Item): number {
    const last = this.size - 1;
    return this.at(last) === item ? last : this.#items.indexOf(item, this.#head) - this.#head;
  }

  insert(index: number, item: Item): void {
    if (index === this.size) this.#items.push(item);
    else if (index === 0) this.#prepend(item);
    else this.#items.splice(this.#head + index, 0, item);
  }

  removeAt(index: number): void {
    if (index === this.size - 1) this.#items.pop();
    else if (index === 0) this.#items[this.#head++] = null;
    else this.#items.splice(this.#head + index, 1);
    if (this.#head <= this.size) return;
    this.#items = this.#items.slice(this.#head);
    this.#head = 0;
  }

  slice(start = 0, end: number = this.size): Item[] {
    return this.#items.slice(this.#head + start, this.#head + end) as Item[];
  }

  #prepend(item: Item): void {
    if (this.#head === 0) {
      this.#head = Math.ceil(this.size / 2);
      this.#items = new Array<Item | null>(this.#head).fill(null).concat(this.#items);
    }
    this.#items[--this.#head] = item;
  }
}
