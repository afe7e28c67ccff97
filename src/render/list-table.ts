import { DataTable } from './data-table';
import { MAX_CHUNK_SIZE } from './layout';

/** The room for a short list. Every layer has a chunk of its own, and most hold a few quads. */
export const SHORT_LIST = 64;

const SHORT_PER_BLOCK = MAX_CHUNK_SIZE / SHORT_LIST;

/** Room for draw lists, in two sizes. */
export class ListTable {
  readonly table = new DataTable(MAX_CHUNK_SIZE);
  /** For each block that is cut into short lists and has some free: where those start. */
  readonly #free = new Map<number, number[]>();

  /** Returns where the list starts. `room` is `SHORT_LIST` or `MAX_CHUNK_SIZE`. */
  allocate(room: number): number {
    if (room === MAX_CHUNK_SIZE) return this.table.allocate() * MAX_CHUNK_SIZE;
    if (this.#free.size === 0) {
      const block = this.table.allocate();
      const last = (block + 1) * MAX_CHUNK_SIZE - SHORT_LIST;
      this.#free.set(
        block,
        Array.from({ length: SHORT_PER_BLOCK }, (_, i) => last - i * SHORT_LIST),
      );
    }
    const [[block, starts]] = this.#free;
    if (starts.length === 1) this.#free.delete(block);
    return starts.pop() as number;
  }

  free(start: number, room: number): void {
    const block = Math.floor(start / MAX_CHUNK_SIZE);
    if (room === SHORT_LIST) {
      const starts = this.#free.get(block) ?? [];
      this.#free.set(block, starts);
      if (starts.push(start) < SHORT_PER_BLOCK) return;
      this.#free.delete(block);
    }
    this.table.free(block);
  }
}
