import { Bounds } from '../geom/bounds';
import type { Tables } from './backend';
import type { Chunk } from './chunk';
import { DETAIL_ROW, ENTRY_FLAGS_SHIFT, ENTRY_SLOT_MASK, FLAG_PATCH, RECORD_WORDS } from './layout';
import { patchVertex, QuadReader } from './quad-reader';

/*
 * A chunk's boxes are in the spaces of its rows, so they outlive any movement of containers.
 *
 * They are one flat array. For each run of entries that share a row it has the row, the number of
 * entries, and the box around them. Then it has a box for each span of that run, unless there is only one.
 */

export const RUN_ROW = 0;
export const RUN_COUNT = 1;
export const RUN_BOX = 2;
export const RUN_SPANS = 6;

/** The entries in a span. Tiles laid row by row are culled to within this many of each side of the view. */
export const SPAN = 16;

const quad = /* @__PURE__ */ new QuadReader();
const runBox = /* @__PURE__ */ new Bounds();
const spanBox = /* @__PURE__ */ new Bounds();

/** Returns where the run after the one at `at` starts. */
export function nextRun(boxes: readonly number[], at: number): number {
  const count = boxes[at + RUN_COUNT];
  return at + RUN_SPANS + (count > SPAN ? Math.ceil(count / SPAN) * 4 : 0);
}

export function readBox(values: ArrayLike<number>, at: number, out: Bounds): Bounds {
  out.xMin = values[at];
  out.yMin = values[at + 1];
  out.xMax = values[at + 2];
  out.yMax = values[at + 3];
  return out;
}

export function rowOfEntry({ lists, details }: Tables, index: number): number {
  return details.words[(lists.words[index] & ENTRY_SLOT_MASK) * RECORD_WORDS + DETAIL_ROW];
}

/** Adds the quad or the patch at one place in the table of lists. */
export function addEntry(tables: Tables, index: number, out: Bounds): Bounds {
  const entry = tables.lists.words[index];
  if (((entry >>> ENTRY_FLAGS_SHIFT) & FLAG_PATCH) !== 0) {
    for (let corner = 0; corner < 4; corner++) {
      const at = patchVertex(tables, entry & ENTRY_SLOT_MASK, corner);
      out.addPoint(tables.vertices.floats[at], tables.vertices.floats[at + 1]);
    }
    return out;
  }
  const { x, y, acrossX, acrossY, downX, downY } = quad.read(tables, entry & ENTRY_SLOT_MASK);
  if (acrossX * downY === acrossY * downX) return out;
  // Not by `addPoint`, whose arguments may be allocated. A broken quad is left out likewise.
  if (!Number.isFinite(x + y + acrossX + acrossY + downX + downY)) return out;
  out.xMin = Math.min(out.xMin, x + Math.min(acrossX, 0) + Math.min(downX, 0));
  out.yMin = Math.min(out.yMin, y + Math.min(acrossY, 0) + Math.min(downY, 0));
  out.xMax = Math.max(out.xMax, x + Math.max(acrossX, 0) + Math.max(downX, 0));
  out.yMax = Math.max(out.yMax, y + Math.max(acrossY, 0) + Math.max(downY, 0));
  return out;
}

export function boxesOf(chunk: Chunk, tables: Tables): readonly number[] {
  if (chunk.boxes !== null) return chunk.boxes;
  const boxes: number[] = [];
  const end = chunk.listStart + chunk.count;
  for (let first = chunk.listStart, last = first; first < end; first = last) {
    const row = rowOfEntry(tables, first);
    while (last < end && rowOfEntry(tables, last) === row) last++;
    const at = boxes.push(row, last - first, 0, 0, 0, 0) - 4;
    runBox.clear();
    for (let start = first; start < last; start += SPAN) {
      spanBox.clear();
      for (let i = start; i < last && i < start + SPAN; i++) addEntry(tables, i, spanBox);
      if (last - first > SPAN) boxes.push(spanBox.xMin, spanBox.yMin, spanBox.xMax, spanBox.yMax);
      runBox.addBounds(spanBox);
    }
    boxes[at] = runBox.xMin;
    boxes[at + 1] = runBox.yMin;
    boxes[at + 2] = runBox.xMax;
    boxes[at + 3] = runBox.yMax;
  }
  return (chunk.boxes = boxes);
}
