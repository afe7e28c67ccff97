import type { Emission, Stamp } from './emission';
import type { QuadRun } from './quad-run';
import type { QuadStore } from './quad-store';
import type { Row } from './row-table';

/** The slots of a node that draws more than one quad at its origin. They follow the node's own slot. */
export class QuadGroup {
  lastSlot: number;

  readonly #store: QuadStore;
  readonly #anchor: number;
  readonly #slots: number[] = [];
  readonly #stampRows: Row[] = [];
  #run: QuadRun | null = null;

  constructor(store: QuadStore, anchor: number) {
    this.#store = store;
    this.lastSlot = this.#anchor = anchor;
  }

  /** Makes the slots show an emission, writing only what differs from the last. */
  fill(emission: Emission, row: Row, view: Row): void {
    const store = this.#store;
    const { run, runAt, count } = emission;
    if (this.#run !== run) this.#run?.unmount();
    this.#run = run;
    let last = this.#anchor;
    let stamps = 0;
    for (let i = 0; i <= count; i++) {
      if (run !== null && i === runAt) last = run.show(store, last, row.index, emission.runInk);
      if (i === count) break;
      const quad = emission.quads[i];
      const slot = (this.#slots[i] ??= store.open(last));
      store.order.move(slot, slot, last);
      quad.show(store, slot);
      const quadRow = quad.stamp === null ? row : this.#stampRow(stamps++, quad.stamp, view, slot);
      store.records.putOffset(slot, quad.x, quad.y, quadRow.index);
      store.records.putAlpha(slot, quad.alpha);
      last = slot;
    }
    this.lastSlot = last;
    this.#trim(count, stamps);
  }

  dispose(): void {
    this.#run?.unmount();
    this.#trim(0, 0);
  }

  #stampRow(index: number, { matrix, alpha, effect }: Stamp, view: Row, slot: number): Row {
    const { rows, order } = this.#store;
    const row = (this.#stampRows[index] ??= rows.create(view, null));
    if (rows.setLocal(row, matrix, alpha)) order.recordChanged(slot);
    rows.setEffect(row, effect);
    return row;
  }

  #trim(slots: number, stamps: number): void {
    while (this.#slots.length > slots) this.#store.close(this.#slots.pop() as number);
    while (this.#stampRows.length > stamps) this.#store.rows.free(this.#stampRows.pop() as Row);
  }
}
