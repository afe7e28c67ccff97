import type { Backend, Table } from './backend';
import { resized } from './index-pool';
import { LINE_TEXELS, LINE_WORDS, MAX_STRAYS, STRAY_PLACE, STRAY_WORDS } from './layout';

/** Changes closer than this, in words, go up together: the bytes between cost less than another call. */
const MERGE_GAP = 8192;

/**
 * Changes go up one by one if they are in at least this many lines, and are at most this many to a line.
 * Copying fewer lines whole costs less than the extra draw does.
 */
const MIN_SCATTERED_LINES = 48;
const MAX_STRAYS_PER_LINE = LINE_TEXELS / 16;

/** A table grows when it is this full, so that a free entry is never far away. */
const MAX_LOAD = 15 / 16;

/** A table this small, in lines, is not worth compacting. */
const MIN_SPARSE_LINES = 8;

/** Entries of one size, in memory that a backend mirrors, with a note of what changed in each line. */
export class DataTable implements Table {
  words: Uint32Array = new Uint32Array(LINE_WORDS);
  floats: Float32Array = new Float32Array(this.words.buffer);

  readonly #stride: number;
  /** 1 for each entry in use. */
  #used: Uint8Array;
  #size = 0;
  #cursor = 0;
  /** For each line, its changed words. An end of 0 means none. */
  #dirtyStart = new Int32Array(1);
  #dirtyEnd = new Int32Array(1);
  #dirtyLines = 0;
  #resized = false;
  /** If entries are single texels, the first few that have changed. Those past the count are left over. */
  readonly #changed: number[] = [];
  #changedCount = 0;

  constructor(stride: number) {
    this.#stride = stride;
    this.#used = new Uint8Array(LINE_WORDS / stride);
  }

  /** How many entries are in use. */
  get size(): number {
    return this.#size;
  }

  get capacity(): number {
    return this.words.length / this.#stride;
  }

  get lines(): number {
    return this.#dirtyEnd.length;
  }

  /** Whether most of a large table is unused. */
  get sparse(): boolean {
    return this.lines >= MIN_SPARSE_LINES && this.#size * 8 < this.capacity;
  }

  /** Takes the next free entry after the last one taken, so that a frame's new entries upload together. */
  allocate(): number {
    if (this.#size >= this.capacity * MAX_LOAD) this.#resize(Math.ceil(this.lines * 1.5));
    const used = this.#used;
    let index = this.#cursor % used.length;
    while (used[index] !== 0) if (++index === used.length) index = 0;
    used[index] = 1;
    this.#cursor = index + 1;
    this.#size++;
    return index;
  }

  free(index: number): void {
    this.#used[index] = 0;
    if (--this.#size > 0) return;
    this.#cursor = 0;
    if (this.lines >= MIN_SPARSE_LINES) this.#resize(1);
  }

  /** Makes room for the entries of a table that allocates for this one too. */
  fit(capacity: number): void {
    const lines = Math.ceil((capacity * this.#stride) / LINE_WORDS);
    if (lines !== this.lines) this.#resize(lines);
  }

  /** Writes one word of an entry. */
  writeWord(index: number, field: number, value: number): void {
    if (this.words[index * this.#stride + field] === value) return;
    this.words[index * this.#stride + field] = value;
    this.markDirty(index);
  }

  /** Writes the start of an entry with some of `values`, and returns whether that changed it. */
  write(
    index: number,
    values: Float32Array | Float64Array,
    from = 0,
    count: number = values.length,
  ): boolean {
    const { floats } = this;
    const at = index * this.#stride;
    let same = 0;
    while (same < count && floats[at + same] === Math.fround(values[from + same])) same++;
    if (same === count) return false;
    for (let i = same; i < count; i++) floats[at + i] = values[from + i];
    this.markDirty(index);
    return true;
  }

  markDirty(index: number): void {
    if (this.#stride === 4 && this.#changedCount++ < MAX_STRAYS)
      this.#changed[this.#changedCount - 1] = index;
    this.markWords(index * this.#stride, (index + 1) * this.#stride);
  }

  /** Marks the words up to `end`. The default is that of the last entry in use. */
  markAll(end: number = (this.#used.lastIndexOf(1) + 1) * this.#stride): void {
    this.#changedCount += MAX_STRAYS + 1;
    for (let at = 0; at < end; at += LINE_WORDS) this.markWords(at, Math.min(at + LINE_WORDS, end));
  }

  /** The words must lie in one line. */
  markWords(start: number, end: number): void {
    const line = (start / LINE_WORDS) | 0;
    const dirtyEnd = this.#dirtyEnd[line];
    if (dirtyEnd === 0) this.#dirtyLines++;
    if (dirtyEnd === 0 || start < this.#dirtyStart[line]) this.#dirtyStart[line] = start;
    if (end > dirtyEnd) this.#dirtyEnd[line] = end;
  }

  /**
   * Sends what changed to the backend, and returns the number of bytes.
   *
   * @param strays - If given, a few changes that lie far apart go by way of it.
   */
  flush(backend: Backend, strays?: DataTable): number {
    const lines = this.#dirtyLines;
    const count = this.#changedCount;
    if (lines === 0) return 0;
    this.#dirtyLines = this.#changedCount = 0;
    if (this.#resized) {
      this.#resized = false;
      this.#dirtyEnd.fill(0);
      return this.#send(backend, 0, this.words.length);
    }
    const isFew = count > 0 && count <= Math.min(lines * MAX_STRAYS_PER_LINE, MAX_STRAYS);
    if (strays && isFew && lines >= MIN_SCATTERED_LINES) return this.#scatter(backend, strays, count);
    let bytes = 0;
    let start = 0;
    let end = 0;
    for (let line = 0; line < this.#dirtyEnd.length; line++) {
      if (this.#dirtyEnd[line] === 0) continue;
      if (end === 0 || this.#dirtyStart[line] - end > MERGE_GAP) {
        bytes += this.#send(backend, start, end);
        start = this.#dirtyStart[line];
      }
      end = this.#dirtyEnd[line];
      this.#dirtyEnd[line] = 0;
    }
    return bytes + this.#send(backend, start, end);
  }

  #scatter(backend: Backend, strays: DataTable, count: number): number {
    if (strays.capacity < count) strays.fit(count * 2);
    const { words, floats } = strays;
    for (let i = 0, at = 0; i < count; i++, at += STRAY_WORDS) {
      const index = this.#changed[i];
      for (let word = 0; word < 4; word++) words[at + word] = this.words[index * 4 + word];
      floats[at + STRAY_PLACE] = ((index % LINE_TEXELS) * 2 + 1) / LINE_TEXELS - 1;
      floats[at + STRAY_PLACE + 1] = (Math.floor(index / LINE_TEXELS) * 2 + 1) / this.lines - 1;
    }
    this.#dirtyEnd.fill(0);
    strays.markAll(count * STRAY_WORDS);
    const bytes = strays.flush(backend);
    backend.scatter(this, strays, count);
    return bytes;
  }

  /** Sends a range as rectangles: a long one as whole lines, and a short one as the parts of its lines. */
  #send(backend: Backend, start: number, end: number): number {
    if (end === start) return 0;
    const unit = end - start > LINE_WORDS ? LINE_WORDS : 4;
    const from = start - (start % unit);
    const to = Math.ceil(end / unit) * unit;
    const lineEnd = from - (from % LINE_WORDS) + LINE_WORDS;
    if (unit === LINE_WORDS || to <= lineEnd) {
      backend.updateTable(this, from, to);
    } else {
      backend.updateTable(this, from, lineEnd);
      backend.updateTable(this, lineEnd, to);
    }
    return (to - from) * 4;
  }

  #resize(lines: number): void {
    this.words = resized(this.words, lines * LINE_WORDS);
    this.floats = new Float32Array(this.words.buffer);
    this.#used = resized(this.#used, this.capacity);
    this.#dirtyStart = new Int32Array(lines);
    this.#dirtyEnd = new Int32Array(lines);
    this.#dirtyLines = lines;
    this.#resized = true;
  }
}
