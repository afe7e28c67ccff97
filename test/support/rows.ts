import { Collection } from 'multiplane/ui';

/** Rows that are their own indexes. It counts how many are read. */
export class Numbers extends Collection<number> {
  reads = 0;
  readonly #length: number;

  constructor(length: number) {
    super();
    this.#length = length;
  }

  get length() {
    return this.#length;
  }

  get(index: number) {
    this.reads++;
    return index;
  }
}
