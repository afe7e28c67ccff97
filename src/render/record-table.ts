import { toQuarters } from '../geom/turn';
import { DataTable } from './data-table';
import { NO_SLOT, type DrawOrder } from './draw-order';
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
  RECORDS_PER_LINE_SHIFT,
} from './layout';
import type { Placement } from './placement';

const FOURS_PER_LINE = (1 << RECORDS_PER_LINE_SHIFT) / 4;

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
  /** A byte for each record, and one for each line: 1 if it has been written since the last frame. */
  private touched = new Uint8Array(this.table.capacity);
  private touchedLines = new Uint8Array(this.table.lines);
  /** 1 for each line in which a detail has been written too. */
  #detailLines = new Uint8Array(this.table.lines);
  /** `touched`, four records at a time. */
  #touchedFours = new Int32Array(this.touched.buffer);
  private lastTouched: number = NO_SLOT;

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
    this.#putDetail(slot, DETAIL_ROW, row);
  }

  putPatch(slot: number, vertices: readonly number[], mapping: number, row: number): void {
    for (let i = 0; i < 3; i++) this.#putWord(slot, i, vertices[i]);
    const { floats } = this.details;
    const at = slot * RECORD_WORDS + DETAIL_MAPPING;
    if (floats[at] !== Math.fround(mapping)) this.#touchDetail(slot);
    floats[at] = mapping;
    this.#putDetail(slot, DETAIL_LAST_VERTEX, vertices[3]);
    this.#putDetail(slot, DETAIL_ROW, row);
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

  touch(slot: number): void {
    // Setters come in runs on one object, and this spares all but the first two stores.
    if (slot !== this.lastTouched) this.mark(slot);
  }

  /** Passes the frame's writes on to the table and the chunks, and returns how many records they were. */
  collect(order: DrawOrder, onRow: ((row: number) => void) | null): number {
    if (this.lastTouched === NO_SLOT) return 0;
    this.lastTouched = NO_SLOT;
    const lines = this.touchedLines;
    let count = 0;
    for (let line = 0; line < lines.length; line++) if (lines[line] !== 0) count += this.#countLine(line);

    // When most records were written, asking each chunk for one of them is the shorter way.
    const dense = this.isMost(count);
    if (dense) order.recordsChanged(this.touched);
    for (let line = 0; line < lines.length; line++)
      if (lines[line] !== 0) this.#passOnLine(line, dense ? null : order, onRow);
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
    this.lastTouched = slot;
    this.touched[slot] = 1;
    this.touchedLines[slot >> RECORDS_PER_LINE_SHIFT] = 1;
  }

  #countLine(line: number): number {
    const fours = this.#touchedFours;
    let count = 0;
    for (let i = line * FOURS_PER_LINE, end = i + FOURS_PER_LINE; i < end; i++) {
      // The product's top byte is the sum of the four bytes.
      count += Math.imul(fours[i], 0x01010101) >>> 24;
    }
    return count;
  }

  #passOnLine(line: number, order: DrawOrder | null, onRow: ((row: number) => void) | null): void {
    const touched = this.touched;
    const start = line << RECORDS_PER_LINE_SHIFT;
    const end = (line + 1) << RECORDS_PER_LINE_SHIFT;
    const first = touched.indexOf(1, start);
    const last = touched.lastIndexOf(1, end - 1);
    if (order !== null) {
      const fours = this.#touchedFours;
      for (let i = first >> 2; i <= last >> 2; i++) {
        if (fours[i] === 0) continue;
        for (let slot = i * 4; slot < i * 4 + 4; slot++) {
          if (touched[slot] === 0) continue;
          order.recordChanged(slot);
          onRow?.(this.details.words[slot * RECORD_WORDS + DETAIL_ROW]);
        }
      }
    }
    this.table.markWords(first * RECORD_WORDS, (last + 1) * RECORD_WORDS);
    if (this.#detailLines[line] !== 0)
      this.details.markWords(first * RECORD_WORDS, (last + 1) * RECORD_WORDS);
    touched.fill(0, first, last + 1);
    this.touchedLines[line] = this.#detailLines[line] = 0;
  }

  #touchDetail(slot: number): void {
    this.#detailLines[slot >> RECORDS_PER_LINE_SHIFT] = 1;
    this.touch(slot);
  }

  #color(slot: number): number {
    return this.table.words[slot * RECORD_WORDS + RECORD_COLOR] | 0;
  }

  #putWord(slot: number, field: number, value: number): void {
    if (replace(this.table, slot, field, value)) this.touch(slot);
  }

  #putDetail(slot: number, field: number, value: number): void {
    if (replace(this.details, slot, field, value)) this.#touchDetail(slot);
  }

  #followTable(): void {
    this.floats = this.table.floats;
    this.touched = resized(this.touched, this.table.capacity);
    this.touchedLines = resized(this.touchedLines, this.table.lines);
    this.#detailLines = resized(this.#detailLines, this.table.lines);
    this.#touchedFours = new Int32Array(this.touched.buffer);
  }
}
