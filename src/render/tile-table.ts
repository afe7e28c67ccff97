import { wrap } from '../geom/scalar';
import type { Image } from './backend';
import { DataTable } from './data-table';
import { TILE_LIMITS, TILE_SOURCE, TILE_WORDS } from './layout';
import type { TextureEntry, TextureTable } from './texture-table';
import type { Tile } from './tile';
import type { PackedFrame, TileShape } from './tile-shape';
import type { Watchers } from './watchers';

export interface TileEntry {
  readonly index: number;
  readonly texture: TextureEntry;
  /** The Tile that it follows, or null if it is one quad's own copy. */
  readonly tile: Tile | null;
  /** When that Tile was last edited, by the TextureTable's clock. */
  editedAt: number;
  uses: number;
}

const values = /* @__PURE__ */ new Float32Array(TILE_LIMITS + 4);
const oldBox = /* @__PURE__ */ new Float32Array(TILE_SOURCE);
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

/** Narrows the box to what was not trimmed, and finds that in the atlas. */
function writePacked(shape: TileShape, frame: PackedFrame, { width, height }: Image): void {
  const [left, top, right, bottom] = shape.trimmed();
  values[0] += left * shape.width;
  values[1] += top * shape.height;
  values[2] *= right - left;
  values[3] *= bottom - top;
  const x = Math.max(shape.x - frame.x, 0);
  const y = Math.max(shape.y - frame.y, 0);
  const across = Math.min(shape.x - frame.x + shape.sourceWidth, frame.width) - x;
  const down = Math.min(shape.y - frame.y + shape.sourceHeight, frame.height) - y;
  if (frame.turned === null) {
    writeAxis(0, frame.x + x, across, shape.xFlip, width);
    writeAxis(1, frame.y + y, down, shape.yFlip, height);
    return;
  }
  if (frame.turned === 'half') {
    writeAxis(0, frame.x + frame.width - x - across, across, !shape.xFlip, width);
    writeAxis(1, frame.y + frame.height - y - down, down, !shape.yFlip, height);
    return;
  }
  const clockwise = frame.turned === 'clockwise';
  writeAxis(0, frame.x + (clockwise ? frame.height - y - down : y), down, shape.yFlip !== clockwise, width);
  writeAxis(
    1,
    frame.y + (clockwise ? x : frame.width - x - across),
    across,
    shape.xFlip === clockwise,
    height,
  );
  values[TILE_LIMITS] *= -1;
}

/** One entry for each Tile in use, however many quads share it. */
export class TileTable {
  readonly table = new DataTable(TILE_WORDS);

  readonly #textures: TextureTable;
  readonly #entries: (TileEntry | null)[] = [];
  readonly #shared = new Map<Tile, TileEntry>();
  readonly #inbox = new Set<Watchers<Tile>>();
  #lossesSeen = 0;

  constructor(textures: TextureTable) {
    this.#textures = textures;
  }

  get(index: number): TileEntry {
    return this.#entries[index] as TileEntry;
  }

  /** Returns the entry that follows `tile`, with one more use. */
  share(tile: Tile): TileEntry {
    const hinted = this.#entries[tile.entryHint];
    let entry = hinted?.tile === tile ? hinted : this.#shared.get(tile);
    if (entry === undefined) {
      entry = this.#create(tile.shape, tile);
      this.#shared.set(tile, entry);
      tile.watchers.add(this.#inbox);
    }
    tile.entryHint = entry.index;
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
      entry.tile.watchers.remove(this.#inbox);
    }
    this.#entries[entry.index] = null;
    this.table.free(entry.index);
    this.#textures.release(entry.texture);
  }

  /** Writes an entry, and returns whether that changed it. */
  write({ index, texture }: TileEntry, shape: TileShape): boolean {
    const { cell, image, usable } = texture;
    values[0] = shape.dx;
    values[1] = shape.dy;
    values[2] = usable ? shape.width : 0;
    values[3] = shape.height;
    if (shape.packed !== null) {
      writePacked(shape, shape.packed, image);
    } else {
      writeAxis(0, shape.x, shape.sourceWidth, shape.xFlip, image.width);
      writeAxis(1, shape.y, shape.sourceHeight, shape.yFlip, image.height);
    }
    if (cell !== null) {
      writeAxis(0, cell.x + 0.5, 0, false, image.width);
      writeAxis(1, cell.y + 0.5, 0, false, image.height);
    }
    return this.table.write(index, values);
  }

  /** Takes in edits made to tiles and textures, and returns whether any shared box changed. */
  refresh(): boolean {
    const textures = this.#textures;
    textures.refresh();
    if (textures.losses !== this.#lossesSeen) {
      this.#lossesSeen = textures.losses;
      for (const entry of this.#entries)
        if (entry?.texture.usable === false) this.table.write(entry.index, NO_BOX);
    }
    if (this.#inbox.size === 0) return false;
    let boxChanged = false;
    for (const { subject } of this.#inbox) {
      const entry = this.#shared.get(subject) as TileEntry;
      const at = entry.index * TILE_WORDS;
      for (let i = 0; i < TILE_SOURCE; i++) oldBox[i] = this.table.floats[at + i];
      if (this.write(entry, subject.shape)) entry.editedAt = ++textures.clock;
      for (let i = 0; i < TILE_SOURCE; i++) boxChanged ||= oldBox[i] !== values[i];
    }
    this.#inbox.clear();
    return boxChanged;
  }

  #create(shape: TileShape, tile: Tile | null): TileEntry {
    const texture = this.#textures.acquire(shape.texture);
    const entry = { index: this.table.allocate(), texture, tile, editedAt: 0, uses: 0 };
    this.#entries[entry.index] = entry;
    this.write(entry, shape);
    return entry;
  }
}
