import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import type { Chunk } from './chunk';
import {
  addEntry,
  boxesOf,
  nextRun,
  readBox,
  rowOfEntry,
  RUN_BOX,
  RUN_COUNT,
  RUN_ROW,
  RUN_SPANS,
  SPAN,
} from './chunk-boxes';
import type { RowTable } from './row-table';
import { OUTLINE_SIZE, type Section } from './section';
import type { View } from './view';

/** Ranges nearer than this, in entries, are drawn as one: the quads between cost less than another draw. */
const MERGE_GAP = 16;

/** What one view saw of a chunk. */
export class Sight {
  view: View | null = null;
  version = -1;
  moves = -1;
  readonly window = new Bounds();
  /** The start and the end of each stretch of entries in view. Those past `length` are left over. */
  readonly ranges: number[] = [];
  length = 0;

  add(start: number, end: number): void {
    if (this.length === 0 || start - this.ranges[this.length - 1] >= MERGE_GAP) {
      this.ranges[this.length] = start;
      this.length += 2;
    }
    this.ranges[this.length - 1] = end;
  }
}

/**
 * Decides which entries of a chunk are in view.
 *
 * Measuring a chunk costs about as much as drawing it, so one that keeps changing is not measured.
 */
export class Culler {
  readonly #rows: RowTable;
  readonly #matrix = new Matrix();
  readonly #window = new Bounds();
  readonly #box = new Bounds();
  readonly #placed = new Bounds();
  /** The row that is loaded, and the window that it was loaded for. */
  #row = -1;
  #rowWindow: Bounds | null = null;
  /** The window in that row's space, if the row is upright. Boxes are then tested as they are. */
  readonly #local = new Bounds();
  #isUpright = false;

  constructor(rows: RowTable) {
    this.#rows = rows;
  }

  /** Call it before each plan, as rows and windows may have changed. */
  reset(): void {
    this.#rowWindow = null;
  }

  /** Whether a chunk is known to be out of view. */
  isFar({ outlines }: Section, ordinal: number, view: View, window: Bounds): boolean {
    const at = ordinal * OUTLINE_SIZE;
    if (at >= outlines.length || outlines[at] === 0) return false;
    this.#loadRow(outlines[at] - 1, view, window);
    return !this.#touchesAt(outlines, at + 1);
  }

  see(chunk: Chunk, view: View, window: Bounds, frame: number): Sight {
    const sight = (chunk.sights[view.index] ??= new Sight());
    const { moves, outlines } = chunk.section;
    const isCurrent = sight.version === chunk.version && sight.moves === moves;
    if (isCurrent && sight.view === view && sight.window.equals(window)) return sight;
    sight.moves = moves;
    sight.view = view;
    sight.version = chunk.version;
    sight.window.copyFrom(window);
    sight.length = 0;
    const { listStart, count } = chunk;
    if (count === 0 || this.#isInHiddenBand(chunk, view)) return sight;
    // One quad in view spares most chunks that have just changed from being measured.
    if (chunk.changedAt === frame && (chunk.restless || this.#startsInView(chunk, view, window))) {
      sight.add(listStart, listStart + count);
      sight.version = -1;
    } else {
      const boxes = boxesOf(chunk, view.tables);
      const at = chunk.ordinal * OUTLINE_SIZE;
      if (outlines[at] === 0 && !chunk.hasPortals && boxes[RUN_COUNT] === count) {
        outlines.set([boxes[RUN_ROW] + 1, ...boxes.slice(RUN_BOX, RUN_SPANS)], at);
      }
      this.#addRuns(boxes, listStart, view, window, sight);
    }
    return sight;
  }

  /** Chunks follow the tree, so if the first and last entries are in one of the scene's layers, all are. */
  #isInHiddenBand({ listStart, count }: Chunk, { hiddenBands, tables }: View): boolean {
    if (hiddenBands.size === 0) return false;
    const { band } = this.#rows.get(rowOfEntry(tables, listStart));
    return hiddenBands.has(band) && band === this.#rows.get(rowOfEntry(tables, listStart + count - 1)).band;
  }

  #startsInView({ listStart }: Chunk, view: View, window: Bounds): boolean {
    this.#loadRow(rowOfEntry(view.tables, listStart), view, window);
    return this.#touches(addEntry(view.tables, listStart, this.#box.clear()));
  }

  #addRuns(boxes: readonly number[], listStart: number, view: View, window: Bounds, sight: Sight): void {
    for (let at = 0, start = listStart; at < boxes.length; at = nextRun(boxes, at)) {
      const end = start + boxes[at + RUN_COUNT];
      this.#loadRow(boxes[at + RUN_ROW], view, window);
      if (this.#touches(readBox(boxes, at + RUN_BOX, this.#box))) {
        if (end - start <= SPAN || this.#isMostlyInView()) sight.add(start, end);
        else this.#addSpans(boxes, at + RUN_SPANS, start, end, sight);
      }
      start = end;
    }
  }

  #addSpans(boxes: readonly number[], first: number, start: number, end: number, sight: Sight): void {
    for (let at = first, from = start; from < end; at += 4, from += SPAN) {
      if (this.#touchesAt(boxes, at)) sight.add(from, Math.min(from + SPAN, end));
    }
  }

  #loadRow(row: number, view: View, window: Bounds): void {
    if (row === this.#row && window === this.#rowWindow) return;
    this.#row = row;
    this.#rowWindow = window;
    const { a, b, c, d, tx, ty } = view.readMatrix(row, this.#matrix);
    view.cutByClip(row, this.#window.copyFrom(window));
    // The margin covers the rounding that the backends do.
    const { xMin, yMin, xMax, yMax } = this.#window.inflate(1, 1);
    this.#isUpright = b === 0 && c === 0 && a > 0 && d > 0;
    const local = this.#local;
    local.xMin = (xMin - tx) / a;
    local.yMin = (yMin - ty) / d;
    local.xMax = (xMax - tx) / a;
    local.yMax = (yMax - ty) / d;
  }

  #touchesAt(boxes: ArrayLike<number>, at: number): boolean {
    if (!this.#isUpright) return this.#touches(readBox(boxes, at, this.#box));
    const { xMin, yMin, xMax, yMax } = this.#local;
    return boxes[at] < xMax && boxes[at + 1] < yMax && boxes[at + 2] > xMin && boxes[at + 3] > yMin;
  }

  #touches(box: Bounds): boolean {
    return this.#placed.clear().addBounds(box, this.#matrix).intersects(this.#window);
  }

  /** Asks about the box that `#touches` last placed. */
  #isMostlyInView(): boolean {
    const placed = this.#placed;
    const area = placed.width * placed.height;
    placed.intersect(this.#window);
    return placed.width * placed.height > area * 0.75;
  }
}
