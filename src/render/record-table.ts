import { toQuarters } from '../geom/turn';
import { DataTable } from './data-table';
import type { DrawOrder } from './draw-order';
import { resized } from './index-pool';
import {
  RECORD_COLOR,
  RECORD_QUARTERS,
  DETAIL_LAST_VERTEX,
  DETAIL_MAPPING,
  DETAIL_ROW,
  DETAIL_SCALE_X,
  DETAIL_SCALE_Y,
  DETAIL_TILE,
  RECORD_WORDS,
  RECORD_X,
  RECORD_Y,
} from './layout';
import type { Placement } from './placement';

// What has been written to a record: anything, its detail, and the row in that.
const TOUCHED = 1;
const DETAIL_TOUCHED = 2;
const ROW_TOUCHED = 4;

/** Writes one word of a record, and returns whether that changed it. */
function replace({ words }: DataTable, slot: number, field: number, value: number): boolean {
  const at = slot * RECORD_WORDS + field;
  const old = words[at] | 0;
  words[at] = value;
  return old !== value;
}

/**
 * One record for each slot. A slot stays the same for as long as its quad is in the scene, whatever
 * happens to the order of drawing, so setters can write straight to it.
 *
 * The `set` methods are those setters' hot path and write blindly. The `put` methods compare first,
 * so that recording the same picture again leaves the frame idle.
 */
export class RecordTable {
  readonly table = new DataTable(RECORD_WORDS);
  /** It allocates and frees in step with `table`, so the two agree on slots. */
  readonly details = new DataTable(RECORD_WORDS);

  // Not #private, whose longer bytecode stops V8 inlining a setter whole, and then numbers are boxed.
  private floats = this.table.floats;
  /** For each record, what has been written since the last `collect`. */
  private touched = new Uint8Array(this.table.capacity);
  /** The records that have been. */
  private slots = new Int32Array(this.table.capacity);
  private count = 0;
  #detailCount = 0;

  allocate(): number {
    const slot = this.table.allocate();
    this.details.allocate();
    if (this.floats !== this.table.floats) this.#followTable();
    return slot;
  }

  free(slot: number): void {
    this.table.free(slot);
    this.details.free(slot);
    if (this.floats !== this.table.floats) this.#followTable();
  }

  setX(slot: number, x: number): void {
    this.floats[slot * RECORD_WORDS + RECORD_X] = x;
    this.touch(slot);
  }

  setY(slot: number, y: number): void {
    this.floats[slot * RECORD_WORDS + RECORD_Y] = y;
    this.touch(slot);
  }

  setRotation(slot: number, radians: number): void {
    this.floats[slot * RECORD_WORDS + RECORD_QUARTERS] = toQuarters(radians);
    this.touch(slot);
  }

  setScaleX(slot: number, scale: number): void {
    this.details.floats[slot * RECORD_WORDS + DETAIL_SCALE_X] = scale;
    this.#touchDetail(slot);
  }

  setScaleY(slot: number, scale: number): void {
    this.details.floats[slot * RECORD_WORDS + DETAIL_SCALE_Y] = scale;
    this.#touchDetail(slot);
  }

  // These compare with the record, which is cheaper to reach than a batch element's old value on the heap.
  putX(slot: number, x: number): void {
    this.putMotion(slot, RECORD_X, x);
  }

  putY(slot: number, y: number): void {
    this.putMotion(slot, RECORD_Y, y);
  }

  putRotation(slot: number, radians: number): void {
    this.putMotion(slot, RECORD_QUARTERS, toQuarters(radians));
  }

  putPlacement(slot: number, { x, y, rotation, scaleX, scaleY }: Placement, row: number): void {
    this.putOffset(slot, x, y, row, toQuarters(rotation), scaleX, scaleY);
  }

  putOffset(slot: number, x: number, y: number, row: number, quarters = 0, scaleX = 1, scaleY = 1): void {
    const { floats } = this.details;
    const at = slot * RECORD_WORDS;
    this.putX(slot, x);
    this.putY(slot, y);
    this.putMotion(slot, RECORD_QUARTERS, quarters);
    if (floats[at + DETAIL_SCALE_X] !== Math.fround(scaleX)) this.setScaleX(slot, scaleX);
    if (floats[at + DETAIL_SCALE_Y] !== Math.fround(scaleY)) this.setScaleY(slot, scaleY);
    this.#putRow(slot, row);
  }

  putPatch(slot: number, vertices: readonly number[], mapping: number, row: number): void {
    for (let i = 0; i < 3; i++) this.#putWord(slot, i, vertices[i]);
    const { floats } = this.details;
    const at = slot * RECORD_WORDS + DETAIL_MAPPING;
    if (floats[at] !== Math.fround(mapping)) this.#touchDetail(slot);
    floats[at] = mapping;
    if (replace(this.details, slot, DETAIL_LAST_VERTEX, vertices[3])) this.#touchDetail(slot);
    this.#putRow(slot, row);
  }

  /** `color` is as `packColor` gives it. */
  putColor(slot: number, color: number): void {
    this.#putWord(slot, RECORD_COLOR, color | 0);
  }

  /** `rgb` has red in its lowest byte. */
  putRgb(slot: number, rgb: number): void {
    this.#putWord(slot, RECORD_COLOR, (this.#color(slot) & ~0xffffff) | rgb);
  }

  /** `alpha` is 0..255. */
  putAlpha(slot: number, alpha: number): void {
    this.#putWord(slot, RECORD_COLOR, (this.#color(slot) & 0xffffff) | (alpha << 24));
  }

  setTile(slot: number, tile: number): void {
    this.details.words[slot * RECORD_WORDS + DETAIL_TILE] = tile;
    this.#touchDetail(slot);
  }

  tileOf(slot: number): number {
    return this.details.words[slot * RECORD_WORDS + DETAIL_TILE];
  }

  rowOf(slot: number): number {
    return this.details.words[slot * RECORD_WORDS + DETAIL_ROW];
  }

  touch(slot: number): void {
    if (this.touched[slot] === 0) this.mark(slot);
  }

  /** Passes the frame's writes on to the table and the chunks, and returns how many records they were. */
  collect(order: DrawOrder, onRow: ((row: number) => void) | null): number {
    const { touched, slots, count, table, details } = this;
    // When most records were written, asking each chunk for one of them is the shorter way.
    if (this.isMost(count)) {
      order.recordsChanged(touched);
      table.markAll();
      if (this.isMost(this.#detailCount)) details.markAll();
      else if (this.#detailCount > 0)
        for (let i = 0; i < count; i++) if (touched[slots[i]] > TOUCHED) details.markDirty(slots[i]);
      touched.fill(0);
    } else {
      for (let i = 0; i < count; i++) {
        const slot = slots[i];
        const flags = touched[slot];
        touched[slot] = 0;
        table.markDirty(slot);
        if (flags > TOUCHED) details.markDirty(slot);
        order.recordChanged(slot, flags < ROW_TOUCHED ? this : null);
        onRow?.(this.rowOf(slot));
      }
    }
    this.count = this.#detailCount = 0;
    return count;
  }

  /** Whether that many are most of the records. If they are, `collect` does not report their rows. */
  isMost(count: number): boolean {
    return count * 2 > this.table.size;
  }

  private putMotion(slot: number, field: number, value: number): void {
    const { floats } = this;
    const at = slot * RECORD_WORDS + field;
    if (floats[at] === Math.fround(value)) return;
    floats[at] = value;
    this.touch(slot);
  }

  private mark(slot: number): void {
    this.touched[slot] = TOUCHED;
    this.slots[this.count++] = slot;
  }

  #touchDetail(slot: number, flags = DETAIL_TOUCHED): void {
    this.touch(slot);
    if (this.touched[slot] === TOUCHED) this.#detailCount++;
    this.touched[slot] |= flags;
  }

  #color(slot: number): number {
    return this.table.words[slot * RECORD_WORDS + RECORD_COLOR] | 0;
  }

  #putWord(slot: number, field: number, value: number): void {
    if (replace(this.table, slot, field, value)) this.touch(slot);
  }

  #putRow(slot: number, row: number): void {
    if (replace(this.details, slot, DETAIL_ROW, row)) this.#touchDetail(slot, ROW_TOUCHED);
  }

  #followTable(): void {
    const { floats, capacity } = this.table;
    // It shrinks only when it is empty, and then goes up whole.
    if (capacity < this.touched.length) this.touched.fill((this.count = this.#detailCount = 0));
    this.floats = floats;
    this.touched = resized(this.touched, capacity);
    this.slots = resized(this.slots, capacity);
  }
}
