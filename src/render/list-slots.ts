import { Ink } from './paint';
import { NO_SHUFFLES, QUAD_FLOATS, type QuadList, type Shuffle } from './quad-list';
import { SlotRange } from './slot-range';

/**
 * Keeps slots in step with a QuadList.
 *
 * A quad keeps its slot whatever order it is drawn in, so a shuffle writes no record. Shuffles
 * never move the ends of the list, which is all that the range needs of its order.
 */
export class ListSlots extends SlotRange {
  readonly #ink = new Ink();
  #list: QuadList | null = null;
  #edition = 0;
  #editsSeen = 0;
  #shuffles = NO_SHUFFLES;
  #row = 0;

  /** Returns its last slot. */
  show(list: QuadList, after: number, row: number, ink: Ink): number {
    const { edits, editsDropped } = list;
    const same = !this.#ink.update(ink) && list === this.#list && list.edition === this.#edition;
    const unseen = this.#editsSeen - editsDropped;
    const kept = same && row === this.#row && unseen >= 0 ? this.slots.length : 0;
    this.#list = list;
    this.#edition = list.edition;
    this.#editsSeen = editsDropped + (edits?.length ?? 0);
    this.#row = row;
    const last = this.#arrange(list, after);

    if (kept > 0 && edits !== null) for (let i = unseen; i < edits.length; i++) this.#write(list, edits[i]);
    for (let i = kept; i < list.count; i++) this.#write(list, i);
    return last;
  }

  unmount(): void {
    this.trim(0);
    this.#shuffles = NO_SHUFFLES;
  }

  #arrange({ count, shuffles }: QuadList, after: number): number {
    const old = this.#shuffles;
    if (shuffles === old) return this.arrange(count, after);
    this.#shuffles = shuffles;
    for (const shuffle of old) if (!shuffles.includes(shuffle)) this.#link(shuffle, false);
    const last = this.arrange(count, after);
    for (const shuffle of shuffles) if (!old.includes(shuffle)) this.#link(shuffle, true);
    return last;
  }

  #link({ start, order }: Shuffle, shuffled: boolean): void {
    const { slots } = this;
    for (let i = 0, after = slots[start - 1]; i < order.length; i++) {
      const slot = slots[shuffled ? order[i] : start + i];
      this.store.order.move(slot, slot, after);
      after = slot;
    }
  }

  #write(list: QuadList, index: number): void {
    const { store } = this;
    const slot = this.slots[index];
    if (!list.shows(index)) return store.hide(slot);
    const p = list.placements;
    const at = index * QUAD_FLOATS;
    store.show(slot, list.tiles[index], this.#ink);
    store.records.putOffset(slot, p[at], p[at + 1], this.#row, p[at + 2], p[at + 3], p[at + 4]);
    store.putTint(slot, this.#ink, list.colors[index] | 0);
  }
}
