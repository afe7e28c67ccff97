import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import type { Chunk } from './chunk';
import {
  addEntry,
  boxesOf,
  nextRun,
  rowOfEntry,
  RUN_BOX,
  RUN_COUNT,
  RUN_ROW,
  RUN_SPANS,
  SPAN,
} from './chunk-boxes';
import type { ListTable } from './list-table';
import type { QuadStore } from './quad-store';
import type { RowTable } from './row-table';
import { OUTLINE_SIZE, type Section } from './section';
import { Sieve } from './sieve';
import { Sight } from './sight';
import type { View } from './view';

/** A chunk that starts in view is not measured until it has been at rest for this many frames. */
const REST_FRAMES = 4;

/** A chunk of at least this many entries is sampled for being scattered, once in this many frames. */
const MIN_SIEVED = 512;
const SAMPLE_FRAMES = 64;

/** It is scattered if a span of it covers this many times the view. */
const SCATTERED_AREA = 3;

/**
 * Decides which entries of a chunk are in view.
 *
 * Measuring a chunk costs about as much as drawing it, so one that keeps changing is not measured.
 */
export class Culler {
  readonly #rows: RowTable;
  readonly #lists: ListTable;
  readonly #matrix = new Matrix();
  readonly #box = new Bounds();
  /** The row that is loaded, and the window that it was loaded for. */
  #row = -1;
  #rowWindow: Bounds | null = null;
  /** The window in that row's space, so that boxes are tested as they are. */
  readonly #local = new Bounds();

  constructor({ rows, order }: QuadStore) {
    this.#rows = rows;
    this.#lists = order.lists;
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
    // A sieve has one list, and a layer may be drawn for several windows in one frame.
    const maySieve = view.index === 0 && chunk.section.layer === null && count >= MIN_SIEVED;
    const sieved = maySieve && this.#sieve(chunk, view, window, frame);
    if (sieved) {
      sight.version = -1;
      return sieved;
    }
    // One quad in view spares most chunks that have lately changed from being measured.
    const age = frame - chunk.changedAt;
    if ((age === 0 && chunk.restless) || (age < REST_FRAMES && this.#startsInView(chunk, view, window))) {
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

  /** Returns null unless the chunk is scattered and at rest. */
  #sieve(chunk: Chunk, view: View, window: Bounds, frame: number): Sieve | null {
    if (frame - chunk.sampledAt >= SAMPLE_FRAMES) {
      const first = chunk.listStart + (chunk.count >> 2);
      const row = rowOfEntry(view.tables, first);
      const isScattered =
        this.#isWide(first, row, view, window) && this.#isWide(first + SPAN, row, view, window);
      chunk.sampledAt = frame;
      if (!isScattered || chunk.sieve?.row !== row) {
        chunk.sieve?.release();
        chunk.sieve = isScattered ? new Sieve(row, this.#lists) : null;
      }
    }
    const { sieve } = chunk;
    if (sieve === null || (sieve.restless && sieve.changedAt === frame)) return null;
    this.#loadRow(sieve.row, view, window);
    return this.#local.isEmpty() ? null : sieve.cover(chunk, view.tables, this.#local);
  }

  /** Whether a span is all in one row, and covers far more than the window. */
  #isWide(first: number, row: number, view: View, window: Bounds): boolean {
    const box = this.#box.clear();
    for (let i = first; i < first + SPAN; i++) {
      if (rowOfEntry(view.tables, i) !== row) return false;
      addEntry(view.tables, i, box);
    }
    this.#loadRow(row, view, window);
    return box.width * box.height > this.#local.width * this.#local.height * SCATTERED_AREA;
  }

  /** Chunks follow the tree, so if the first and last entries are in one of the scene's layers, all are. */
  #isInHiddenBand({ listStart, count }: Chunk, { hiddenBands, tables }: View): boolean {
    if (hiddenBands.size === 0) return false;
    const { band } = this.#rows.get(rowOfEntry(tables, listStart));
    return hiddenBands.has(band) && band === this.#rows.get(rowOfEntry(tables, listStart + count - 1)).band;
  }

  #startsInView({ listStart }: Chunk, view: View, window: Bounds): boolean {
    this.#loadRow(rowOfEntry(view.tables, listStart), view, window);
    return addEntry(view.tables, listStart, this.#box.clear()).intersects(this.#local);
  }

  #addRuns(boxes: readonly number[], listStart: number, view: View, window: Bounds, sight: Sight): void {
    for (let at = 0, start = listStart; at < boxes.length; at = nextRun(boxes, at)) {
      const end = start + boxes[at + RUN_COUNT];
      this.#loadRow(boxes[at + RUN_ROW], view, window);
      if (this.#touchesAt(boxes, at + RUN_BOX)) {
        if (end - start <= SPAN || this.#isMostlyInView(boxes, at + RUN_BOX)) sight.add(start, end);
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

  /** Finds the upright box around the window in a row's space. If the row is flat or broken, that has NaNs. */
  #loadRow(row: number, view: View, window: Bounds): void {
    if (row === this.#row && window === this.#rowWindow) return;
    this.#row = row;
    this.#rowWindow = window;
    const { a, b, c, d, tx, ty } = view.readMatrix(row, this.#matrix);
    const local = view.cutByClip(row, this.#local.copyFrom(window));
    const x = (local.xMin + local.xMax) / 2 - tx;
    const y = (local.yMin + local.yMax) / 2 - ty;
    // The margin covers the rounding that the backends do.
    const across = (local.xMax - local.xMin) / 2 + 1;
    const down = (local.yMax - local.yMin) / 2 + 1;
    const size = a * d - b * c;
    const middleX = (d * x - c * y) / size;
    const middleY = (a * y - b * x) / size;
    const reachX = (Math.abs(d) * across + Math.abs(c) * down) / Math.abs(size);
    const reachY = (Math.abs(b) * across + Math.abs(a) * down) / Math.abs(size);
    local.xMin = middleX - reachX;
    local.yMin = middleY - reachY;
    local.xMax = middleX + reachX;
    local.yMax = middleY + reachY;
  }

  #touchesAt(boxes: ArrayLike<number>, at: number): boolean {
    const { xMin, yMin, xMax, yMax } = this.#local;
    return boxes[at] < xMax && boxes[at + 1] < yMax && boxes[at + 2] > xMin && boxes[at + 3] > yMin;
  }

  #isMostlyInView(boxes: readonly number[], at: number): boolean {
    const { xMin, yMin, xMax, yMax } = this.#local;
    const across = Math.min(boxes[at + 2], xMax) - Math.max(boxes[at], xMin);
    const down = Math.min(boxes[at + 3], yMax) - Math.max(boxes[at + 1], yMin);
    return across * down > (boxes[at + 2] - boxes[at]) * (boxes[at + 3] - boxes[at + 1]) * 0.75;
  }
}
