import type { Rectangle } from '../geom/rectangle';
import { EditLog } from './edit-log';
import { MAX_COORDINATE } from './map-limits';

const SHIFT = 5;

export const BLOCK_SIDE = 1 << SHIFT;

const MASK = BLOCK_SIDE - 1;

/** How many blocks fit across the coordinates that cells may have. */
const KEY_STRIDE = (MAX_COORDINATE * 2) / BLOCK_SIDE + 1;

export interface Block {
  /** Of its top-left cell. */
  readonly column: number;
  readonly row: number;
  readonly values: Int32Array;
}

export const isCoordinate = (value: number): boolean => Math.abs(value) <= MAX_COORDINATE;

const keyOf = (column: number, row: number): number => (row >> SHIFT) * KEY_STRIDE + (column >> SHIFT);

/** Adds a key for each block that a rectangle of cells would need. */
export function addBlocksUnder(area: Rectangle, keys: Set<number>): void {
  if (area.isEmpty()) return;
  for (let row = area.y & ~MASK; row < area.bottom; row += BLOCK_SIDE)
    for (let column = area.x & ~MASK; column < area.right; column += BLOCK_SIDE) keys.add(keyOf(column, row));
}

/** A number for each cell of a plane. Only the squares that hold something other than 0 take memory. */
export class CellBlocks {
  readonly blocks = new Map<number, Block>();
  /** Those that were made after loading. */
  readonly edits = new EditLog();

  /** Reads come in runs, so the last block is kept at hand. */
  #lastKey = NaN;
  #last: Block | undefined;

  get(column: number, row: number): number {
    if (!isCoordinate(column) || !isCoordinate(row)) return 0;
    return this.#find(column, row)?.values[((row & MASK) << SHIFT) | (column & MASK)] ?? 0;
  }

  set(column: number, row: number, value: number): void {
    let block = this.#find(column, row);
    if (block === undefined) {
      if (value === 0) return;
      const values = new Int32Array(BLOCK_SIDE * BLOCK_SIDE);
      this.blocks.set(
        this.#lastKey,
        (block = this.#last = { column: column & ~MASK, row: row & ~MASK, values }),
      );
    }
    block.values[((row & MASK) << SHIFT) | (column & MASK)] = value;
  }

  #find(column: number, row: number): Block | undefined {
    const key = keyOf(column, row);
    if (key !== this.#lastKey) {
      this.#lastKey = key;
      this.#last = this.blocks.get(key);
    }
    return this.#last;
  }
}
