import { Bounds } from '../geom/bounds';
import type { Tables } from './backend';
import type { Chunk } from './chunk';
import { addEntry, rowOfEntry } from './chunk-boxes';
import { MAX_CHUNK_SIZE } from './layout';
import type { ListTable } from './list-table';
import { Sight } from './sight';

/** What is kept on each side of the view, as a share of its size, so that a list lasts through some panning. */
const MARGIN = 0.125;

const box = /* @__PURE__ */ new Bounds();

/**
 * A second draw list for a chunk whose quads lie in no order over far more than the view, where no span could be
 * culled. Of the quads in one row it has those near the view, and it has all the others.
 *
 * Each batch starts as far into this list as it does into the chunk's.
 */
export class Sieve extends Sight {
  readonly row: number;
  /** The frame in which that row's quads last changed, and whether they had in the one before that too. */
  changedAt = -2;
  restless = false;

  readonly #lists: ListTable;
  readonly #start: number;
  /** For each entry, in the row's space. */
  #boxes: Float32Array | null = null;

  constructor(row: number, lists: ListTable) {
    super();
    this.row = row;
    this.#lists = lists;
    this.#start = lists.allocate(MAX_CHUNK_SIZE);
  }

  markChanged(frame: number): void {
    if (frame !== this.changedAt) this.restless = this.changedAt === frame - 1;
    this.changedAt = frame;
    this.#boxes = null;
  }

  release(): void {
    this.#lists.free(this.#start, MAX_CHUNK_SIZE);
  }

  /** Has the list cover a box in the row's space, and not much more. */
  cover(chunk: Chunk, tables: Tables, needed: Bounds): this {
    const { window } = this;
    const isNear = window.width < needed.width * 2;
    if (this.#boxes !== null && isNear && box.copyFrom(needed).intersect(window).equals(needed)) return this;
    const { xMin, yMin, xMax, yMax } = window
      .copyFrom(needed)
      .inflate(needed.width * MARGIN, needed.height * MARGIN);
    const boxes = (this.#boxes ??= this.#measure(chunk, tables));
    const { table } = this.#lists;
    const { words } = table;
    const offset = (this.offset = this.#start - chunk.listStart);
    this.length = 0;
    for (const { start, count } of chunk.batches) {
      let end = start;
      for (let i = start, at = (start - chunk.listStart) * 4; i < start + count; i++, at += 4) {
        if (boxes[at] < xMax && boxes[at + 1] < yMax && boxes[at + 2] > xMin && boxes[at + 3] > yMin)
          words[offset + end++] = words[i];
      }
      if (end === start) continue;
      table.markWords(offset + start, offset + end);
      this.add(start, end, 0);
    }
    return this;
  }

  #measure({ listStart, count }: Chunk, tables: Tables): Float32Array {
    const boxes = new Float32Array(count * 4);
    for (let i = 0; i < count; i++) {
      box.clear();
      if (rowOfEntry(tables, listStart + i) === this.row) addEntry(tables, listStart + i, box);
      else box.addPoint(0, 0).inflate(Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
      boxes[i * 4] = box.xMin;
      boxes[i * 4 + 1] = box.yMin;
      boxes[i * 4 + 2] = box.xMax;
      boxes[i * 4 + 3] = box.yMax;
    }
    return boxes;
  }
}
