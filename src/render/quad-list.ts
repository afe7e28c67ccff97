import { toQuarters } from '../geom/turn';
import { resized } from './index-pool';
import type { Tile } from './tile';

/** The floats of one quad: x, y, the rotation in quarter turns, scaleX and scaleY. */
export const QUAD_FLOATS = 5;

export const WHITE = 0xffffffff;

/**
 * Many quads as plain data, with no object for each. A drawable keeps one and emits it whole.
 * Emitting it again writes only what was added since, or after `clear` what differs.
 */
export class QuadList {
  count = 0;
  /** Grows with every change but adding. */
  edition = 0;
  placements: Float32Array = new Float32Array(0);
  /** As `packColor` gives them. */
  colors: Uint32Array = new Uint32Array(0);
  /** Never edited. */
  tiles: Tile[] = [];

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

  clear(): void {
    this.count = this.tiles.length = 0;
    this.edition++;
  }

  snapshot(): QuadList {
    const { count, placements, colors, tiles } = this;
    return Object.assign(new QuadList(), {
      count,
      placements: placements.slice(0, count * QUAD_FLOATS),
      colors: colors.slice(0, count),
      tiles: tiles.slice(),
    });
  }
}
