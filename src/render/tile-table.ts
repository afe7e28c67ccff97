import { wrap } from '../geom/scalar';
import { DataTable } from './data-table';
import { TILE_LIMITS, TILE_SOURCE, TILE_WORDS } from './layout';
import type { SceneNode } from './scene-node';
import type { TextureEntry, TextureTable } from './texture-table';
import type { Tile } from './tile';
import type { TileShape } from './tile-shape';

export interface TileEntry {
  readonly index: number;
  readonly texture: TextureEntry;
  /** The Tile that it follows, or null if it is one quad's own copy. */
  readonly tile: Tile | null;
  /** Nodes that drew something worked out from the tile, and draw again when it changes. */
  dependents: Set<SceneNode> | null;
  uses: number;
}

const values = /* @__PURE__ */ new Float32Array(TILE_LIMITS + 4);
const NO_BOX = /* @__PURE__ */ new Float32Array(TILE_SOURCE);

/** Writes one axis of the source and its limits. Limits keep neighbours in an atlas from bleeding in. */
function writeAxis(axis: number, start: number, length: number, flipped: boolean, textureSize: number): void {
  const first = Math.min(Math.max(Math.floor(start), 0), textureSize - 1);
  const last = Math.max(Math.min(Math.ceil(start + length), textureSize) - 1, first);
  // A tile that has scrolled for hours would outgrow 32 bits. Whole repeats are taken off, short of
  // bringing it back over the texture, so it looks the same with and without `tileWrap`.
  let from = start;
  if (start > textureSize) from = textureSize + wrap(start, textureSize);
  else if (start + length < -textureSize) from = wrap(start + length, textureSize) - textureSize - length;
  values[TILE_SOURCE + axis] = flipped ? from + length : from;
  values[TILE_SOURCE + 2 + axis] = flipped ? from : from + length;
  values[TILE_LIMITS + axis] = first + 0.5;
  values[TILE_LIMITS + 2 + axis] = last + 0.5;
}

/** One entry for each Tile in use, however many quads share it. */
export class TileTable {
  readonly table = new DataTable(TILE_WORDS);

  readonly #textures: TextureTable;
  readonly #entries: (TileEntry | null)[] = [];
  readonly #shared = new Map<Tile, TileEntry>();
  readonly #inbox = new Set<Tile>();

  constructor(textures: TextureTable) {
    this.#textures = textures;
  }

  get(index: number): TileEntry {
    return this.#entries[index] as TileEntry;
  }

  /** Returns the entry that follows `tile`, with one more use. */
  share(tile: Tile): TileEntry {
    let entry = this.#shared.get(tile);
    if (entry === undefined) {
      entry = this.#create(tile.shape, tile);
      this.#shared.set(tile, entry);
      tile.watchers.add(this.#inbox);
    }
    entry.uses++;
    return entry;
  }

  /** Returns an entry that holds `shape` as it is now, with one use. */
  copy(shape: TileShape): TileEntry {
    const entry = this.#create(shape, null);
    entry.uses++;
    return entry;
  }

  release(entry: TileEntry): void {
    if (--entry.uses > 0) return;
    if (entry.tile !== null) {
      this.#shared.delete(entry.tile);
      this.#inbox.delete(entry.tile);
      entry.tile.watchers.remove(this.#inbox);
    }
    this.#entries[entry.index] = null;
    this.table.free(entry.index);
    this.#textures.release(entry.texture);
  }

  /** Writes an entry, and returns whether its box changed, which changes the bounds of its quads. */
  write({ index, texture }: TileEntry, shape: TileShape): boolean {
    const { cell, image, usable } = texture;
    values[0] = shape.dx;
    values[1] = shape.dy;
    values[2] = usable ? shape.width : 0;
    values[3] = shape.height;
    if (cell === null) {
      writeAxis(0, shape.x, shape.sourceWidth, shape.xFlip, image.width);
      writeAxis(1, shape.y, shape.sourceHeight, shape.yFlip, image.height);
    } else {
      writeAxis(0, cell.x + 0.5, 0, false, image.width);
      writeAxis(1, cell.y + 0.5, 0, false, image.height);
    }
    let boxChanged = false;
    for (let i = 0; i < TILE_SOURCE; i++)
      boxChanged ||= this.table.floats[index * TILE_WORDS + i] !== values[i];
    this.table.write(index, values);
    return boxChanged;
  }

  /** Takes in edits made to tiles and textures, and returns whether any shared box changed. */
  refresh(): boolean {
    if (this.#textures.refresh()) {
      for (const entry of this.#entries)
        if (entry?.texture.usable === false) this.table.write(entry.index, NO_BOX);
    }
    if (this.#inbox.size === 0) return false;
    let boxChanged = false;
    for (const tile of this.#inbox) {
      const entry = this.#shared.get(tile) as TileEntry;
      if (this.write(entry, tile.shape)) boxChanged = true;
      for (const node of entry.dependents ?? []) node.invalidate();
    }
    this.#inbox.clear();
    return boxChanged;
  }

  #create(shape: TileShape, tile: Tile | null): TileEntry {
    const texture = this.#textures.acquire(shape.texture);
    const entry = { index: this.table.allocate(), texture, tile, dependents: null, uses: 0 };
    this.#entries[entry.index] = entry;
    this.write(entry, shape);
    return entry;
  }
}
