import { Ink } from './paint';
import { QUAD_FLOATS, type QuadList } from './quad-list';
import type { QuadStore } from './quad-store';
import { SlotRange } from './slot-range';

/** Keeps slots in step with a QuadList. */
export class ListSlots {
  readonly #store: QuadStore;
  readonly #range: SlotRange;
  readonly #ink = new Ink();
  #list: QuadList | null = null;
  #edition = 0;
  #row = 0;

  constructor(store: QuadStore) {
    this.#store = store;
    this.#range = new SlotRange(store);
  }

  /** Returns its last slot. */
  show(list: QuadList, after: number, row: number, ink: Ink): number {
    const { slots } = this.#range;
    const same = !this.#ink.update(ink) && list === this.#list && list.edition === this.#edition;
    const first = same && row === this.#row ? slots.length : 0;
    this.#list = list;
    this.#edition = list.edition;
    this.#row = row;
    const last = this.#range.arrange(list.count, after);

    const store = this.#store;
    const { placements: p, colors, tiles } = list;
    for (let i = first, at = first * QUAD_FLOATS; i < list.count; i++, at += QUAD_FLOATS) {
      const color = colors[i];
      store.show(slots[i], tiles[i], ink);
      store.records.putOffset(slots[i], p[at], p[at + 1], row, p[at + 2], p[at + 3], p[at + 4]);
      store.putTint(slots[i], ink, color);
    }
    return last;
  }

  unmount(): void {
    this.#range.trim(0);
  }
}
