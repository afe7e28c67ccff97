import type { Backend, Table } from './backend';
import { IndexPool, resized } from './index-pool';
import { LINE_WORDS } from './layout';

/** Changes closer than this, in words, go up together: the bytes between cost less than another call. */
const MERGE_GAP = 2048;

/** A table this small, in lines, is not worth compacting. */
const MIN_SPARSE_LINES = 16;

/** Entries of one size, in memory that a backend mirrors, with a note of what changed in each line. */
export class DataTable implements Table {
  words: Uint32Array = new Uint32Array(LINE_WORDS);
  floats: Float32Array = new Float32Array(this.words.buffer);

  readonly #stride: number;
  readonly #indexes = new IndexPool();
  /** For each line, its changed words. An end of 0 means none. */
  #dirtyStart = new Int32Array(1);
  #dirtyEnd = new Int32Array(1);
  #resized = false;

  constructor(stride: number) {
    this.#stride = stride;
  }

  get capacity(): number {
    return this.words.length / this.#stride;
  }

  get lines(): number {
    return this.#dirtyEnd.length;
  }

  /** Whether most of a large table is unused. */
  get sparse(): boolean {
    return this.lines >= MIN_SPARSE_LINES && this.#indexes.size * 8 < this.capacity;
  }

  allocate(): number {
    const index = this.#indexes.take();
    if (index >= this.capacity) this.#resize(Math.ceil(this.lines * 1.5));
    return index;
  }

  free(index: number): void {
    this.#indexes.give(index);
    if (this.#indexes.size === 0 && this.lines >= MIN_SPARSE_LINES) this.#resize(1);
  }

  /** Writes the start of an entry, and returns whether that changed it. */
  write(index: number, values: Float32Array): boolean {
    const { floats } = this;
    const at = index * this.#stride;
    let same = 0;
    while (same < values.length && floats[at + same] === values[same]) same++;
    if (same === values.length) return false;
    for (let i = same; i < values.length; i++) floats[at + i] = values[i];
    this.markDirty(index);
    return true;
  }

  markDirty(index: number): void {
    const start = index * this.#stride;
    const end = start + this.#stride;
    const line = (start / LINE_WORDS) | 0;
    const dirtyEnd = this.#dirtyEnd[line];
    if (dirtyEnd === 0 || start < this.#dirtyStart[line]) this.#dirtyStart[line] = start;
    if (end > dirtyEnd) this.#dirtyEnd[line] = end;
  }

  /** Sends what changed to the backend, and returns the number of bytes. */
  flush(backend: Backend): number {
    if (this.#resized) {
      this.#resized = false;
      this.#dirtyEnd.fill(0);
      return this.#send(backend, 0, this.words.length);
    }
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

  #send(backend: Backend, start: number, end: number): number {
    if (end > start) backend.updateTable(this, start, end);
    return (end - start) * 4;
  }

  #resize(lines: number): void {
    this.words = resized(this.words, lines * LINE_WORDS);
    this.floats = new Float32Array(this.words.buffer);
    this.#dirtyStart = new Int32Array(lines);
    this.#dirtyEnd = new Int32Array(lines);
    this.#resized = true;
  }
}
