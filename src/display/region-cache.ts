import type { Rectangle } from '../geom/rectangle';
import type { Texture } from '../render/texture';
import { Tile } from '../render/tile';

/** Regions snap to this fraction of a texel, so that a third of 48 is 16, and takes nothing from its neighbour. */
const STEPS = 1024;

const FIRST_SWEEP = 1024;

interface Region {
  // In steps. The size is negative for a mirror.
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly tile: Tile;
  /** The last picture that it was in. */
  picture: number;
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** Gives the same Tile, one pixel square, for the same region of a texture, so that drawing it again makes nothing. */
export class RegionCache {
  /** The whole texture, at its own size. */
  readonly whole: Tile;

  readonly #buckets = new Map<number, Region[]>();
  #size = 0;
  #sweepAt = FIRST_SWEEP;

  constructor(texture: Texture) {
    this.whole = Tile.fromTexture(texture);
  }

  /** @param picture - The number of the picture being drawn. Regions of that and the one before are kept. */
  get(source: Rectangle, picture: number): Tile {
    const x = Math.round(source.x * STEPS);
    const y = Math.round(source.y * STEPS);
    const width = Math.round((source.x + source.width) * STEPS) - x;
    const height = Math.round((source.y + source.height) * STEPS) - y;
    const hash = mix(mix(mix(mix(0, x), y), width), height) >> 2;
    const bucket = this.#buckets.get(hash);
    for (let i = 0; bucket !== undefined && i < bucket.length; i++) {
      const region = bucket[i];
      if (region.x !== x || region.y !== y || region.width !== width || region.height !== height) continue;
      region.picture = picture;
      return region.tile;
    }
    const tile = this.#cut(x / STEPS, y / STEPS, width / STEPS, height / STEPS);
    this.#buckets.set(hash, [...(bucket ?? []), { x, y, width, height, tile, picture }]);
    if (++this.#size > this.#sweepAt) this.#sweep(picture - 1);
    return tile;
  }

  #cut(x: number, y: number, width: number, height: number): Tile {
    const tile = this.whole
      .clone()
      .setPosition(Math.min(x, x + width), Math.min(y, y + height))
      .setSize(Math.abs(width), Math.abs(height))
      .scaleToSize(1, 1);
    tile.shape.xFlip = width < 0;
    tile.shape.yFlip = height < 0;
    return tile;
  }

  #sweep(oldest: number): void {
    this.#size = 0;
    for (const [hash, bucket] of this.#buckets) {
      if (bucket.some(({ picture }) => picture >= oldest)) this.#size += bucket.length;
      else this.#buckets.delete(hash);
    }
    this.#sweepAt = Math.max(FIRST_SWEEP, this.#size * 2);
  }
}
