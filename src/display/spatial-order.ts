import { SPAN } from '../render/chunk-boxes';
import { CellGrid, GRID_BITS, usualSize } from './cell-grid';

/*
 * Culling works on spans of quads that follow each other, so it needs neighbours in the order to be
 * neighbours in space. Boxes are visited along a Hilbert curve, and each is put out after the earlier
 * boxes that it lies on. Those are near it, so the detour stays local.
 *
 * A box is taken to lie on the last box before it in each grid cell that it covers. That chains all the
 * boxes of a cell in their first order, with no test of pairs, however deep they are piled.
 */

/** The side of the view that orders are judged by, in boxes of the usual size. */
const VIEW_SIDE = 32;

/** An order that costs at most this many times the best possible is left alone. Rows cost about 2. */
const GOOD_ENOUGH = 4;

/** A new order has to cost less than this share of the old. */
const WORTH_CHANGING = 0.5;

/** Above any index. A place on the curve times this still fits the 53 bits of a number. */
const INDEX_RANGE = 1 << 24;

/** Boxes that lie on others: those under box `i` are in `under`, from `starts[i]` up to `starts[i + 1]`. */
interface Pile {
  readonly starts: Uint32Array;
  readonly under: Uint32Array;
}

/** The area in which a view would see each span, summed. The spans drawn on average are in proportion to it. */
function cullingCost(boxes: Float32Array, order: Uint32Array | null, view: number): number {
  const count = boxes.length / 4;
  let cost = 0;
  for (let first = 0; first < count; first += SPAN) {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = first; i < count && i < first + SPAN; i++) {
      const at = (order === null ? i : order[i]) * 4;
      left = Math.min(left, boxes[at]);
      top = Math.min(top, boxes[at + 1]);
      right = Math.max(right, boxes[at + 2]);
      bottom = Math.max(bottom, boxes[at + 3]);
    }
    // However far a stray box stretches a span, that is drawn only once, so its reach is limited.
    const reach = view * Math.sqrt(count);
    cost += Math.min((right - left + view) * (bottom - top + view), reach * reach);
  }
  return cost;
}

function hilbertIndex(column: number, row: number): number {
  let index = 0;
  for (let bit = GRID_BITS - 1, x = column, y = row; bit >= 0; bit--) {
    const right = (x >> bit) & 1;
    const below = (y >> bit) & 1;
    index = (index << 2) | ((right * 3) ^ below);
    // Each upper quarter holds the curve mirrored in one of its diagonals.
    const swap = (x ^ y) & (below - 1);
    const mirror = -right & (below - 1);
    x ^= swap ^ mirror;
    y ^= swap ^ mirror;
  }
  return index;
}

function pileUp({ cells, covered }: CellGrid): Pile {
  const count = cells.length / 4;
  const starts = new Uint32Array(count + 1);
  const under = new Uint32Array(covered);
  // A hash table of pairs: a cell's number plus 1, and the last box in it. A Map is many times slower.
  const shift = Math.clz32(covered * 1.25);
  const mask = -1 >>> shift;
  const table = new Uint32Array((mask + 1) * 2);
  let length = 0;
  for (let box = 0, at = 0; box < count; box++, at += 4) {
    for (let row = cells[at + 1]; row <= cells[at + 3]; row++) {
      for (let column = cells[at]; column <= cells[at + 2]; column++) {
        const key = (row << GRID_BITS) + column + 1;
        let place = Math.imul(key, 0x9e3779b1) >>> shift;
        while (table[place * 2] !== 0 && table[place * 2] !== key) place = (place + 1) & mask;
        if (table[place * 2] === key) under[length++] = table[place * 2 + 1];
        table[place * 2] = key;
        table[place * 2 + 1] = box;
      }
    }
    starts[box + 1] = length;
  }
  return { starts, under };
}

function orderAlongCurve(grid: CellGrid): Uint32Array {
  const { cells } = grid;
  const count = cells.length / 4;
  const visits = new Float64Array(count);
  for (let box = 0, at = 0; box < count; box++, at += 4) {
    const place = hilbertIndex((cells[at] + cells[at + 2]) >> 1, (cells[at + 1] + cells[at + 3]) >> 1);
    visits[box] = place * INDEX_RANGE + box;
  }
  const { starts, under } = pileUp(grid);
  const next = starts.slice();
  const met = new Uint8Array(count);
  const order = new Uint32Array(count);
  const waiting: number[] = [];
  const meet = (box: number): void => {
    if (met[box] === 0) waiting.push(box);
    met[box] = 1;
  };
  let length = 0;
  for (const visit of visits.sort()) {
    meet(visit & (INDEX_RANGE - 1));
    while (waiting.length > 0) {
      const box = waiting[waiting.length - 1];
      if (next[box] < starts[box + 1]) meet(under[next[box]++]);
      else order[length++] = waiting.pop() as number;
    }
  }
  return order;
}

/**
 * Returns the indexes of boxes in an order that culls well, and in which any two that overlap come as
 * they did. Returns null if their own order will do.
 *
 * @param boxes - Left, top, right and bottom for each.
 */
export function spatialOrder(boxes: Float32Array): Uint32Array | null {
  const size = usualSize(boxes);
  const view = size * VIEW_SIDE;
  const cost = cullingCost(boxes, null, view);
  const bestSide = view + size * Math.sqrt(SPAN);
  if (!(cost > GOOD_ENOUGH * bestSide * bestSide * (boxes.length / 4 / SPAN))) return null;
  const order = orderAlongCurve(new CellGrid(boxes, size));
  return cullingCost(boxes, order, view) < cost * WORTH_CHANGING ? order : null;
}
