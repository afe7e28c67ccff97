import { Bounds } from '../geom/bounds';
import { sharedTurn } from '../geom/turn';
import { QUAD_FLOATS, type QuadList } from '../render/quad-list';

/** Sets `out` to the box around one quad of a list, hidden or not. Without an area, that is a line or a point. */
export function readTileBox({ placements, tiles }: QuadList, index: number, out: Bounds): Bounds {
  const at = index * QUAD_FLOATS;
  const { dx, dy, width, height } = tiles[index].shape;
  const { cos, sin } = sharedTurn.setQuarters(placements[at + 2]);
  const a = cos * placements[at + 3];
  const b = sin * placements[at + 3];
  const c = -sin * placements[at + 4];
  const d = cos * placements[at + 4];
  const x = placements[at] + a * dx + c * dy;
  const y = placements[at + 1] + b * dx + d * dy;
  out.xMin = x + Math.min(a * width, 0) + Math.min(c * height, 0);
  out.xMax = x + Math.max(a * width, 0) + Math.max(c * height, 0);
  out.yMin = y + Math.min(b * width, 0) + Math.min(d * height, 0);
  out.yMax = y + Math.max(b * width, 0) + Math.max(d * height, 0);
  return out;
}

/** Returns left, top, right and bottom for each quad from `start` up to `end`. */
export function listTileBoxes(list: QuadList, start: number, end: number): Float32Array {
  const boxes = new Float32Array((end - start) * 4);
  const box = new Bounds();
  for (let index = start, at = 0; index < end; index++, at += 4) {
    readTileBox(list, index, box);
    boxes[at] = box.xMin;
    boxes[at + 1] = box.yMin;
    boxes[at + 2] = box.xMax;
    boxes[at + 3] = box.yMax;
  }
  return boxes;
}

export function encloses(outer: Bounds, inner: Bounds): boolean {
  return (
    outer.xMin <= inner.xMin &&
    outer.yMin <= inner.yMin &&
    outer.xMax >= inner.xMax &&
    outer.yMax >= inner.yMax
  );
}
