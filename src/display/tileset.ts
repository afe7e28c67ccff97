import { checkKeys, checkNotNegative, checkPositive, describeValue } from '../geom/checks';
import { Rectangle } from '../geom/rectangle';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';
import { Watchers } from '../render/watchers';
import { checkRegion, checkTexture } from './region-checks';

/** Far above any sheet, and reached only by a wrong size. */
const MAX_CELLS = 1 << 20;

/** Sprites with one id and origin share a Tile. Origins may be animated, so only the first few are kept. */
const MAX_SHARED_ORIGINS = 8;

/** The gaps of a sheet, in texels, as Tiled measures them. Both default to 0. */
export interface TilesetGrid {
  /** Left of the first column, and above the first row. */
  margin?: number;
  /** Between cells. */
  spacing?: number;
}

/** A texture, and numbered rectangles of it for TileSprites to show. Ids count from 0 in the order added. */
export class Tileset {
  readonly texture: Texture;
  /** @internal Told when a rectangle is added. */
  readonly watchers: Watchers = new Watchers(this);

  readonly #rects: Rectangle[] = [];
  readonly #tiles = new Map<number, Tile[]>();

  constructor(texture: Texture, rects: Iterable<Rectangle> | null = null) {
    this.texture = checkTexture(texture, "A Tileset's texture");
    if (rects !== null && typeof rects[Symbol.iterator] !== 'function') {
      throw new TypeError(`A Tileset takes an array of Rectangles, but got ${describeValue(rects)}.`);
    }
    for (const rect of rects ?? []) this.addRect(rect);
  }

  /** Makes a tileset of the whole cells of a sheet, in reading order. */
  static fromGrid(texture: Texture, cellWidth: number, cellHeight: number, grid: TilesetGrid = {}): Tileset {
    const tileset = new Tileset(texture);
    checkKeys(grid, ['margin', 'spacing'], "A Tileset's grid");
    const margin = checkNotNegative(grid.margin ?? 0, 'margin');
    const spacing = checkNotNegative(grid.spacing ?? 0, 'spacing');
    const across = checkPositive(cellWidth, 'cellWidth') + spacing;
    const down = checkPositive(cellHeight, 'cellHeight') + spacing;
    const columns = Math.max(Math.floor((texture.width - margin + spacing) / across), 0);
    const count = columns * Math.floor((texture.height - margin + spacing) / down);
    if (count > MAX_CELLS) {
      throw new RangeError(
        `Cells of ${cellWidth} × ${cellHeight} cut ${texture.toString()} into ${count}, over the limit of ${MAX_CELLS}. ` +
          'Give their size in texels.',
      );
    }
    for (let id = 0; id < count; id++) {
      const [column, row] = [id % columns, Math.floor(id / columns)];
      tileset.addRect(new Rectangle(margin + column * across, margin + row * down, cellWidth, cellHeight));
    }
    return tileset;
  }

  get numRects(): number {
    return this.#rects.length;
  }

  /** Adds a copy of a rectangle, in texels, and returns its id. */
  addRect(rect: Rectangle): number {
    this.#rects.push(checkRegion(rect, "A Tileset's rectangle").clone());
    this.watchers.notify();
    return this.#rects.length - 1;
  }

  /** Returns a copy, or null if there is no such id. */
  getRect(id: number): Rectangle | null {
    return this.rectOf(id)?.clone() ?? null;
  }

  /** Returns the first id with an equal rectangle, or null. */
  getRectID(rect: Rectangle): number | null {
    checkRegion(rect, 'The rectangle to look for');
    const id = this.#rects.findIndex((own) => own.equals(rect));
    return id < 0 ? null : id;
  }

  hasRect(rect: Rectangle): boolean {
    return this.getRectID(rect) !== null;
  }

  /** Returns a tileset with the same rectangles, and if given another texture: the same sheet in winter, say. */
  clone(texture: Texture = this.texture): Tileset {
    return new Tileset(texture, this.#rects);
  }

  /** @internal Never edit it. */
  rectOf(id: number): Rectangle | null {
    return Number.isInteger(id) ? (this.#rects[id] ?? null) : null;
  }

  /** @internal Returns the shared Tile for an id that exists, or null if that origin has none. */
  share(id: number, originX: number, originY: number): Tile | null {
    let tiles = this.#tiles.get(id);
    if (tiles === undefined) this.#tiles.set(id, (tiles = []));
    for (const tile of tiles) if (tile.dx === -originX && tile.dy === -originY) return tile;
    if (tiles.length === MAX_SHARED_ORIGINS) return null;
    const tile = this.cut(this.#rects[id], originX, originY);
    tiles.push(tile);
    return tile;
  }

  /** @internal */
  cut({ x, y, width, height }: Rectangle, originX: number, originY: number): Tile {
    return Tile.fromTexture(this.texture).sub(x, y, width, height, 0 - originX, 0 - originY);
  }
}

export function checkTileset(tileset: Tileset | null): Tileset | null {
  if (tileset !== null && !(tileset instanceof Tileset)) {
    throw new TypeError(
      `A tileset must be a Tileset, as in new Tileset(texture, rects), or null, but got ${describeValue(tileset)}.`,
    );
  }
  tileset?.texture.checkUsable();
  return tileset;
}
