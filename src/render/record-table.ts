import { toQuarters } from '../geom/turn';
import { DataTable } from './data-table';
import type { DrawOrder } from './draw-order';
import { resized } from './index-pool';
import {
  RECORD_COLOR,
  RECORD_QUARTERS,
  RECORD_ROW,
  RECORD_SCALE_X,
  RECORD_SCALE_Y,
  RECORD_TILE,
  RECORD_WORDS,
  RECORD_X,
  RECORD_Y,
} from './layout';
import type { Placement } from './placement';

/**
 * One record for each slot. A slot stays the same for as long as its quad is in the scene, whatever
 * happens to the order of drawing, so setters can write straight to it.
 *
 * The `set` methods are those setters' hot path and write blindly. The `put` methods compare first,
 * so that recording the same picture again leaves the frame idle.
 */
export class RecordTable {
  readonly table = new DataTable(RECORD_WORDS);

  #floats = this.table.floats;
  #isTouched = new Uint8Array(this.table.capacity);
  #touched = new Int32Array(this.table.capacity);
  #touchedCount = 0;

  allocate(): number {
    const slot = this.table.allocate();
    if (this.#floats !== this.table.floats) this.#followTable();
    return slot;
  }

  free(slot: number): void {
    this.table.free(slot);
    if (this.#floats === this.table.floats) return;
    this.#touchedCount = 0;
    this.#isTouched.fill(0);
    this.#followTable();
  }

  setX(slot: number, x: number): void {
    this.#floats[slot * RECORD_WORDS + RECORD_X] = x;
    this.touch(slot);
  }

  setY(slot: number, y: number): void {
    this.#floats[slot * RECORD_WORDS + RECORD_Y] = y;
    this.touch(slot);
  }

  setRotation(slot: number, radians: number): void {
    this.#floats[slot * RECORD_WORDS + RECORD_QUARTERS] = toQuarters(radians);
    this.touch(slot);
  }

  setScaleX(slot: number, scale: number): void {
    this.#floats[slot * RECORD_WORDS + RECORD_SCALE_X] = scale;
    this.touch(slot);
  }

  setScaleY(slot: number, scale: number): void {
    this.#floats[slot * RECORD_WORDS + RECORD_SCALE_Y] = scale;
    this.touch(slot);
  }

  putPlacement(slot: number, { x, y, rotation, scaleX, scaleY }: Placement, row: number): void {
    this.putOffset(slot, x, y, row, toQuarters(rotation), scaleX, scaleY);
  }

  putOffset(slot: number, x: number, y: number, row: number, quarters = 0, scaleX = 1, scaleY = 1): void {
    this.#putFloat(slot, RECORD_X, x);
    this.#putFloat(slot, RECORD_Y, y);
    this.#putFloat(slot, RECORD_QUARTERS, quarters);
    this.#putFloat(slot, RECORD_SCALE_X, scaleX);
    this.#putFloat(slot, RECORD_SCALE_Y, scaleY);
    this.#putWord(slot, RECORD_ROW, row);
  }

  /** `rgb` has red in its lowest byte. */
  putRgb(slot: number, rgb: number): void {
    this.#putWord(slot, RECORD_COLOR, (this.#word(slot, RECORD_COLOR) & ~0xffffff) | rgb);
  }

  /** `alpha` is 0..255. */
  putAlpha(slot: number, alpha: number): void {
    this.#putWord(slot, RECORD_COLOR, (this.#word(slot, RECORD_COLOR) & 0xffffff) | (alpha << 24));
  }

  putTile(slot: number, tile: number): void {
    this.#putWord(slot, RECORD_TILE, tile);
  }

  tileOf(slot: number): number {
    return this.#word(slot, RECORD_TILE);
  }

  touch(slot: number): void {
    if (this.#isTouched[slot] !== 0) return;
    this.#isTouched[slot] = 1;
    this.#touched[this.#touchedCount++] = slot;
  }

  /** Passes the frame's writes on to the table and the chunks, and returns how many records they were. */
  collect(order: DrawOrder): number {
    const count = this.#touchedCount;
    for (let i = 0; i < count; i++) {
      const slot = this.#touched[i];
      this.#isTouched[slot] = 0;
      this.table.markDirty(slot);
      order.recordChanged(slot);
    }
    this.#touchedCount = 0;
    return count;
  }

  #word(slot: number, field: number): number {
    return this.table.words[slot * RECORD_WORDS + field] | 0;
  }

  #putWord(slot: number, field: number, value: number): void {
    if (this.#word(slot, field) === value) return;
    this.table.words[slot * RECORD_WORDS + field] = value;
    this.touch(slot);
  }

  #putFloat(slot: number, field: number, value: number): void {
    const at = slot * RECORD_WORDS + field;
    if (this.#floats[at] === Math.fround(value)) return;
    this.#floats[at] = value;
    this.touch(slot);
  }

  #followTable(): void {
    this.#floats = this.table.floats;
    this.#isTouched = resized(this.#isTouched, this.table.capacity);
    this.#touched = resized(this.#touched, this.table.capacity);
  }
}
