import { toQuarters } from '../geom/turn';
import { resized } from './index-pool';
import type { Tile } from './tile';

/** The floats of one quad: x, y, the rotation in quarter turns, scaleX and scaleY. */
export const QUAD_FLOATS = 5;

export const WHITE = 0xffffffff;

/** The log of edits may always grow this long. */
const MIN_EDITS_KEPT = 1024;

/**
 * Another order to draw a stretch of a list in, which gives the same picture. The stretch holds
 * neither the first nor the last quad of the list.
 */
export interface Shuffle {
  readonly start: number;
  /** The indexes from `start` on, as they are drawn. */
  readonly order: Uint32Array;
}

export const NO_SHUFFLES: readonly Shuffle[] = [];

const NO_PLACEMENTS = /* @__PURE__ */ new Float32Array(0);
const NO_COLORS = /* @__PURE__ */ new Uint32Array(0);

/**
 * Many quads as plain data, with no object for each. A drawable keeps one and emits it whole.
 * Emitting it again writes only what was added or replaced since, or after `clear` what differs.
 */
export class QuadList {
  count = 0;
  /** Grows with every change but adding and replacing. */
  edition = 0;
  placements: Float32Array = NO_PLACEMENTS;
  /** As `packColor` gives them. */
  colors: Uint32Array = NO_COLORS;
  /** Never edited. */
  tiles: Tile[] = [];
  /** 1 for each quad that is left out. It may be shorter than the list. */
  hidden: Uint8Array | null = null;
  /** The indexes that were replaced lately, oldest first, and how many came before those. */
  edits: number[] | null = null;
  editsDropped = 0;
  /** They do not overlap. The array is replaced, and never edited. */
  shuffles: readonly Shuffle[] = NO_SHUFFLES;

  /** Adds a tile as it is now. */
  add(tile: Tile, x: number, y: number, color: number = WHITE, rotation = 0, scaleX = 1, scaleY = 1): void {
    const index = this.count++;
    if (index === this.colors.length) {
      this.colors = resized(this.colors, Math.max(16, index * 2));
      this.placements = resized(this.placements, this.colors.length * QUAD_FLOATS);
    }
    const { placements } = this;
    const at = index * QUAD_FLOATS;
    placements[at] = x;
    placements[at + 1] = y;
    placements[at + 2] = toQuarters(rotation);
    placements[at + 3] = scaleX;
    placements[at + 4] = scaleY;
    this.colors[index] = color;
    this.tiles[index] = tile.frozen;
  }

  /** Gives one quad another tile, or with null hides it. */
  replace(index: number, tile: Tile | null): void {
    if (tile !== null) this.tiles[index] = tile.frozen;
    if (tile === null && index >= (this.hidden?.length ?? 0)) {
      this.hidden = resized(this.hidden ?? new Uint8Array(0), this.colors.length);
    }
    if (this.hidden !== null) this.hidden[index] = Number(tile === null);
    const edits = (this.edits ??= []);
    // Whoever is this far behind loses little by comparing every quad.
    if (edits.push(index) > Math.max(MIN_EDITS_KEPT, this.count / 4)) {
      this.editsDropped += edits.splice(0, edits.length >> 1).length;
    }
  }

  shows(index: number): boolean {
    return this.hidden?.[index] !== 1;
  }

  clear(): void {
    this.rewind();
    this.trim();
  }

  /** Lets go of the tiles that were left over from before `rewind`. */
  trim(): void {
    if (this.tiles.length > this.count) this.tiles.length = this.count;
  }

  /** Empties it, but keeps its room for as many quads again. Call `trim` once those have been added. */
  rewind(): void {
    this.count = this.editsDropped = 0;
    this.hidden = this.edits = null;
    this.shuffles = NO_SHUFFLES;
    this.edition++;
  }

  snapshot(): QuadList {
    const { count, placements, colors, tiles } = this;
    return Object.assign(new QuadList(), {
      count,
      placements: placements.slice(0, count * QUAD_FLOATS),
      colors: colors.slice(0, count),
      tiles: tiles.slice(),
      hidden: this.hidden?.slice() ?? null,
    });
  }
}
