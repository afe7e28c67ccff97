import { MIDDLE, type Band } from './grid-slices';

/** The most repeats along one axis. */
export const MAX_REPEATS = 4096;

/**
 * Where the slices of a ScaleGrid go along one axis.
 *
 * Every edge is a multiple of a power of two, coarse enough that a start plus a length is exact in
 * 32 bits. Neighbours then share their corners to the bit, and no pixel falls between them.
 */
export class GridAxis {
  /** How many times the middle is repeated. */
  repeats = 0;
  /** The share of the middle that the last repeat shows. */
  crop = 1;

  #bands: readonly Band[] = [];
  readonly #edges = [0, 0, 0, 0];
  #step = 0;
  #grain = 1;

  /** The length that the borders need at a scale of 1. */
  static bordersOf(bands: readonly Band[]): number {
    return bands[0].length + bands[2].length;
  }

  /** Places the borders, and stretches the middle between them. */
  place(bands: readonly Band[], size: number, borderScale: number): void {
    this.#bands = bands;
    this.#grain = 1 / (1 << 24);
    while (this.#grain * (1 << 24) < size) this.#grain *= 2;
    const edges = this.#edges;
    edges[1] = this.#round(bands[0].length * borderScale);
    edges[2] = Math.max(this.#round(size - bands[2].length * borderScale), edges[1]);
    edges[3] = size;
    this.repeat(0);
  }

  /** Repeats the middle at a scale. At 0 it has one repeat, which is stretched. */
  repeat(scale: number): void {
    const room = this.#edges[2] - this.#edges[1];
    const { length, worthRepeating } = this.#bands[MIDDLE];
    this.#step = worthRepeating && scale > 0 ? length * scale : room;
    // A sliver that only rounding has left is no repeat.
    this.repeats = room > 0 ? Math.max(Math.ceil((room - this.#grain * 2) / this.#step), 1) : 0;
    this.crop = room > 0 ? Math.min(room / this.#step - (this.repeats - 1), 1) : 1;
  }

  /** Where a band starts to show: stretched, or if `repeat` is not -1 in that repeat. */
  start(band: number, repeat: number): number {
    return this.#at(band, repeat, this.#bands[band].from);
  }

  /** Where it stops. If nothing shows, that is not above `start`, or is NaN. */
  end(band: number, repeat: number): number {
    return this.#at(band, repeat, this.#bands[band].to);
  }

  /** The ends of a stretched band, with the ends of the repeats that lie between them. */
  cuts(band: number, out: number[]): number[] {
    const end = this.end(band, -1);
    let length = 0;
    out[length++] = this.start(band, -1);
    for (let i = 0; band === MIDDLE && i < this.repeats * 2; i++) {
      const cut = i % 2 === 0 ? this.start(band, i >> 1) : this.end(band, i >> 1);
      if (cut > out[length - 1] && cut < end) out[length++] = cut;
    }
    out[length++] = end;
    out.length = length;
    return out;
  }

  #at(band: number, repeat: number, share: number): number {
    const start = this.#edges[band];
    const end = this.#edges[band + 1];
    if (repeat < 0) return this.#round(start + (end - start) * share);
    const isEnd = repeat === this.repeats - 1 && share >= this.crop;
    return isEnd ? end : Math.min(this.#round(start + (repeat + share) * this.#step), end);
  }

  #round(place: number): number {
    return Math.round(place / this.#grain) * this.#grain;
  }
}
