import type { Fields } from '../files/fields';

/** A layer of 4,096 × 4,096. */
const MAX_LAYER_CELLS = 2 ** 24;

/** How far from the origin a cell may be, in columns or rows. */
export const MAX_COORDINATE = 2 ** 20;

export const MAX_GROUP_DEPTH = 64;

/** Of a cell or a tile, in pixels. */
const MAX_CELL_SIZE = 2 ** 16;

/** For one map, with all the files that it names. */
const LIMITS = {
  cells: 2 ** 26,
  layers: 2 ** 16,
  levels: 2 ** 14,
  objects: 2 ** 20,
  'placed tiles': 2 ** 22,
  properties: 2 ** 22,
  tilesets: 2 ** 12,
  'tile definitions': 2 ** 20,
};

/** Counts what a map asks for, before it is made. */
export class Budget {
  readonly #spent = new Map<string, number>();

  spend(what: keyof typeof LIMITS, count: number, at: Fields): void {
    const total = (this.#spent.get(what) ?? 0) + count;
    this.#spent.set(what, total);
    if (total > LIMITS[what])
      throw at.error(`the map is over the limit of ${LIMITS[what]} ${what}. Split it into several.`, 'limit');
  }
}

export function checkLayerSize(columns: number, rows: number, at: Fields): void {
  if (columns * rows <= MAX_LAYER_CELLS && Math.max(columns, rows) <= MAX_COORDINATE) return;
  throw at.error(
    `${columns} × ${rows} cells are over the limit of ${MAX_LAYER_CELLS} for a layer, or ${MAX_COORDINATE} for a side.`,
    'limit',
  );
}

/** Reads the width or the height of a cell or a tile. */
export function readCellSize(fields: Fields, key: string): number {
  const size = fields.number(key);
  if (size >= 1 && size <= MAX_CELL_SIZE) return size;
  throw fields.error(
    `"${key}" is ${size}. It must be from 1 to ${MAX_CELL_SIZE}.`,
    size < 1 ? 'corrupt' : 'limit',
  );
}
