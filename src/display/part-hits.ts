import { Bounds } from '../geom/bounds';
import { sharedTurn } from '../geom/turn';
import { crossing } from '../paths/polygon';
import { QUAD_FLOATS, type QuadList } from '../render/quad-list';
import type { Triangles } from '../render/triangles';
import { tileHolds } from './hit-shapes';
import { readTileBox } from './tile-boxes';

/** How many quads in a row share a box. */
const BLOCK = 256;

/** Boxes around the blocks of one list, so that a search of a large map looks at few of its tiles. */
class Blocks {
  boxes: Bounds[] = [];

  #edition = -1;
  #count = 0;
  /** How many replacements it has taken in. */
  #edits = 0;

  update(list: QuadList): void {
    const edits = list.edits ?? [];
    const box = new Bounds();
    const grow = (index: number): Bounds =>
      (this.boxes[Math.floor(index / BLOCK)] ??= new Bounds()).addBounds(readTileBox(list, index, box));
    if (list.edition !== this.#edition || list.editsDropped > this.#edits)
      [this.boxes, this.#count] = [[], 0];
    else edits.slice(this.#edits - list.editsDropped).forEach(grow);
    while (this.#count < list.count) grow(this.#count++);
    this.#edition = list.edition;
    this.#edits = list.editsDropped + edits.length;
  }
}

const blocksByList = /* @__PURE__ */ new WeakMap<QuadList, Blocks>();

function quadHolds(list: QuadList, index: number, x: number, y: number, threshold: number): boolean {
  const { placements } = list;
  const at = index * QUAD_FLOATS;
  const tile = list.tiles[index];
  const { cos, sin } = sharedTurn.setQuarters(placements[at + 2]);
  const across = x - placements[at];
  const down = y - placements[at + 1];
  const localX = (across * cos + down * sin) / placements[at + 3];
  const localY = (down * cos - across * sin) / placements[at + 4];
  return list.shows(index) && tileHolds(tile, tile.width, tile.height, localX, localY, threshold);
}

/** Whether any quad of a list covers a point. See `tileHolds` for the threshold. */
export function quadsHold(list: QuadList, x: number, y: number, threshold: number): boolean {
  const blocks = blocksByList.get(list) ?? new Blocks();
  blocksByList.set(list, blocks);
  blocks.update(list);
  return blocks.boxes.some(({ xMin, yMin, xMax, yMax }, block) => {
    if (x < xMin || x > xMax || y < yMin || y > yMax) return false;
    const end = Math.min((block + 1) * BLOCK, list.count);
    for (let index = block * BLOCK; index < end; index++)
      if (quadHolds(list, index, x, y, threshold)) return true;
    return false;
  });
}

export function trianglesHold({ positions, indices }: Triangles, x: number, y: number): boolean {
  const edge = (from: number, to: number): number => {
    const a = indices[from] * 2;
    const b = indices[to] * 2;
    return crossing(positions[a] - x, positions[a + 1] - y, positions[b] - x, positions[b + 1] - y);
  };
  for (let i = 0; i < indices.length; i += 3)
    if (edge(i, i + 1) + edge(i + 1, i + 2) + edge(i + 2, i) !== 0) return true;
  return false;
}
