import { firstWhere } from '../base/first-where';

/** Past this many rows of their own height, the half that is farther from the view is forgotten. */
const MAX_KNOWN = 20_000;

/**
 * Where each row begins. A row is taken to have the usual height until it is known to differ, so the cost
 * depends on the rows that have been seen, and never on how many there are.
 */
export class RowOffsets {
  length = 0;

  #usual = 1;
  /** The rows that differ, ascending, and by how much. */
  #indexes: number[] = [];
  #extras: number[] = [];
  /** The sum of the extras before each. It is cut short by an edit, and grown on demand. */
  #sums: number[] = [0];

  get usual(): number {
    return this.#usual;
  }

  get total(): number {
    return this.topOf(this.length);
  }

  /** Forgets every height. */
  reset(usual: number): void {
    this.#usual = usual;
    this.#keep([], []);
  }

  topOf(index: number): number {
    if (this.#indexes.length === 0) return index * this.#usual;
    const [sums, place] = [this.#sums, this.#placeOf(index)];
    while (sums.length <= place) sums.push(sums[sums.length - 1] + this.#extras[sums.length - 1]);
    return index * this.#usual + sums[place];
  }

  heightOf(index: number): number {
    const place = this.#placeOf(index);
    return this.#usual + (this.#indexes[place] === index ? this.#extras[place] : 0);
  }

  /** Returns the row at a place, or the nearest. There must be one. */
  indexAt(y: number): number {
    const index =
      this.#indexes.length === 0
        ? Math.floor(y / this.#usual)
        : firstWhere(this.length, (each) => this.topOf(each + 1) > y);
    return Math.max(Math.min(index, this.length - 1), 0);
  }

  setHeight(index: number, height: number): void {
    const extra = height - this.#usual;
    if (extra === 0 && this.#indexes.length === 0) return;
    const [indexes, extras, place] = [this.#indexes, this.#extras, this.#placeOf(index)];
    const isKnown = indexes[place] === index;
    if (extra === (isKnown ? extras[place] : 0)) return;
    indexes.splice(place, Number(isKnown), index);
    extras.splice(place, Number(isKnown), extra);
    this.#sums.length = Math.min(this.#sums.length, place + 1);
    if (indexes.length <= MAX_KNOWN) return;
    const start = Math.max(Math.min(place - MAX_KNOWN / 4, MAX_KNOWN / 2), 0);
    this.#keep(indexes.slice(start, start + MAX_KNOWN / 2), extras.slice(start, start + MAX_KNOWN / 2));
  }

  /** Has the known heights go with their rows. */
  follow(mapIndex: (index: number) => number): void {
    if (this.#indexes.every((index) => mapIndex(index) === index)) return;
    const moved = this.#indexes
      .map((index, place) => [mapIndex(index), this.#extras[place]])
      .filter(([index]) => index >= 0)
      .sort(([a], [b]) => a - b)
      .filter(([index], place, all) => index !== all[place - 1]?.[0]);
    this.#keep(
      moved.map(([index]) => index),
      moved.map(([, extra]) => extra),
    );
  }

  #keep(indexes: number[], extras: number[]): void {
    [this.#indexes, this.#extras, this.#sums] = [indexes, extras, [0]];
  }

  #placeOf(index: number): number {
    const indexes = this.#indexes;
    return indexes.length === 0 ? 0 : firstWhere(indexes.length, (place) => indexes[place] >= index);
  }
}
