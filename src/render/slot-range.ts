import type { QuadStore } from './quad-store';

/** A number of slots that follow each other in the draw order. */
export abstract class SlotRange {
  protected readonly slots: number[] = [];
  protected readonly store: QuadStore;

  constructor(store: QuadStore) {
    this.store = store;
  }

  /** Makes it `count` slots that follow `after`, and returns the last. */
  protected arrange(count: number, after: number): number {
    const { slots } = this;
    this.trim(count);
    if (slots.length > 0) this.store.order.move(slots[0], slots[slots.length - 1], after);
    while (slots.length < count) slots.push(this.store.open(slots.at(-1) ?? after));
    return count > 0 ? slots[count - 1] : after;
  }

  protected trim(count: number): void {
    while (this.slots.length > count) this.store.close(this.slots.pop() as number);
  }
}
