/** A grid has at most 2 to the power of this many cells along each side. */
export const GRID_BITS = 14;
const GRID_SIDE = 1 << GRID_BITS;

/** How many boxes are looked at to tell what is usual. */
const SAMPLES = 509;

/** Cells grow until the boxes cover no more than this many each on average, which keeps the work linear. */
const MAX_CELLS_PER_BOX = 6;

/** Boxes are widened by this share of a cell, so that those which only touch, or nearly, share one. */
const MARGIN = 1 / 64;

/** Returns a measure of boxes from all over the list, sorted. */
function sample(boxes: Float32Array, measure: (at: number) => number): Float64Array {
  const count = boxes.length / 4;
  // A prime step, as even steps would keep to one column of some maps.
  return Float64Array.from({ length: SAMPLES }, (_, i) => measure(((i * 2654435761) % count) * 4)).sort();
}

/** The longer side of the median box. Boxes are four numbers each: left, top, right and bottom. */
export function usualSize(boxes: Float32Array): number {
  const longerSide = (at: number): number =>
    Math.max(boxes[at + 2] - boxes[at], boxes[at + 3] - boxes[at + 1]);
  return sample(boxes, longerSide)[SAMPLES >> 1] || 1;
}

/** Where nearly all of the boxes lie along one axis. A stray one far away must not make the cells coarse. */
function usualRange(boxes: Float32Array, axis: number): [start: number, length: number] {
  const middles = sample(boxes, (at) => (boxes[at + axis] + boxes[at + axis + 2]) / 2);
  const low = middles[SAMPLES >> 7];
  const length = middles[SAMPLES - 1 - (SAMPLES >> 7)] - low;
  return [low - length / 8, length * 1.25];
}

/**
 * Lays square cells over boxes, so that any two which overlap share a cell. What lies outside the
 * grid counts as being in the cells along its edge.
 */
export class CellGrid {
  /** For each box, its first column and row, and its last. */
  readonly cells: Uint16Array;
  /** The sum of the cells that each box covers. */
  covered = Infinity;

  constructor(boxes: Float32Array, boxSize: number) {
    this.cells = new Uint16Array(boxes.length);
    const ranges = [usualRange(boxes, 0), usualRange(boxes, 1)];
    let size = Math.max(boxSize, ranges[0][1] / (GRID_SIDE - 1), ranges[1][1] / (GRID_SIDE - 1));
    for (; this.covered > (boxes.length / 4) * MAX_CELLS_PER_BOX; size *= 2) {
      ranges.forEach(([start, length], axis) => this.#fillAxis(boxes, axis, start, length, size));
      this.#countCovered();
    }
  }

  #fillAxis(boxes: Float32Array, axis: number, start: number, length: number, size: number): void {
    const { cells } = this;
    const last = Math.floor(length / size);
    for (let at = axis; at < boxes.length; at += 4) {
      cells[at] = Math.min(Math.max((boxes[at] - start) / size - MARGIN, 0), last);
      cells[at + 2] = Math.min(Math.max((boxes[at + 2] - start) / size + MARGIN, cells[at]), last);
    }
  }

  #countCovered(): void {
    const { cells } = this;
    let covered = 0;
    for (let at = 0; at < cells.length; at += 4) {
      covered += (cells[at + 2] - cells[at] + 1) * (cells[at + 3] - cells[at + 1] + 1);
    }
    this.covered = covered;
  }
}
