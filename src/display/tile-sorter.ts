import { Bounds } from '../geom/bounds';
import type { QuadList, Shuffle } from '../render/quad-list';
import { spatialOrder } from './spatial-order';
import { listTileBoxes, readTileBox } from './tile-boxes';

/** Fewer new tiles than this cost too little to draw to be worth sorting. */
const MIN_SORTED = 256;

/** Looking for what this many grown tiles now overlap takes about as long as sorting again. */
const MAX_GROWN = 8;

/** Tiles that were sorted together. It ends where the next starts. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  /** Null if their own order is good. */
  readonly shuffle: Shuffle | null;
  /** Those that have been given a larger tile since the last `sort`. */
  readonly grown: number[];
}

function touches(a: Bounds, b: Bounds): boolean {
  return a.xMin <= b.xMax && b.xMin <= a.xMax && a.yMin <= b.yMax && b.yMin <= a.yMax;
}

/**
 * Keeps a growing QuadList in an order that culls well.
 *
 * New tiles are sorted as a stretch of their own, which takes in the stretches before it that are not
 * much longer. So there are few stretches, and a tile is sorted again only as often as the list grows by half.
 */
export class TileSorter {
  readonly #list: QuadList;
  #stretches: Stretch[] = [];

  constructor(list: QuadList) {
    this.#list = list;
  }

  /** Whether enough tiles have been added for `sort` to look at them. */
  get isBehind(): boolean {
    return this.#list.count - this.#sorted >= MIN_SORTED;
  }

  clear(): void {
    this.#stretches.length = 0;
  }

  /** Notes that a tile may overlap others that it did not. */
  tileGrew(index: number): void {
    const stretch = this.#stretches.find(({ end }) => index < end);
    if (stretch?.shuffle && stretch.grown.length <= MAX_GROWN) stretch.grown.push(index);
  }

  /** Brings the list's shuffles up to date. */
  sort(): void {
    if (!this.isBehind && this.#stretches.every(({ grown }) => grown.length === 0)) return;
    const { count } = this.#list;
    let start = this.#sorted;
    const adds = this.isBehind;
    for (let last; adds && (last = this.#stretches.at(-1)) && last.end - last.start <= (count - start) * 2;) {
      start = last.start;
      this.#stretches.pop();
    }
    this.#stretches = this.#stretches.map((stretch) => this.#mend(stretch));
    if (adds) this.#stretches.push(this.#sortStretch(start, count));
    this.#list.shuffles = this.#stretches.flatMap(({ shuffle }) => shuffle ?? []);
  }

  get #sorted(): number {
    return this.#stretches.at(-1)?.end ?? 0;
  }

  /** Its first and last tiles stay where they are, as a Shuffle needs. */
  #sortStretch(start: number, end: number): Stretch {
    const order = spatialOrder(listTileBoxes(this.#list, start + 1, end - 1));
    const shuffle = order && { start: start + 1, order: order.map((index) => index + start + 1) };
    return { start, end, shuffle, grown: [] };
  }

  #mend(stretch: Stretch): Stretch {
    const { start, end, shuffle } = stretch;
    const grown = stretch.grown.splice(0);
    if (shuffle === null) return stretch;
    const holds = grown.length <= MAX_GROWN && grown.every((index) => this.#isInOrder(index, shuffle));
    return holds ? stretch : this.#sortStretch(start, end);
  }

  /** Whether a tile is drawn after the earlier tiles that it touches, and before the later ones. */
  #isInOrder(index: number, { order }: Shuffle): boolean {
    const place = order.indexOf(index);
    const box = readTileBox(this.#list, index, new Bounds());
    const otherBox = new Bounds();
    return (
      place < 0 ||
      order.every(
        (other, at) =>
          other < index === at < place || !touches(box, readTileBox(this.#list, other, otherBox)),
      )
    );
  }
}
