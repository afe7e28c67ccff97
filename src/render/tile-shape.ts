import { clamp01, wrap } from '../geom/scalar';
import type { Texture } from './texture';

/** Where a frame lies in an atlas that has trimmed it, or turned it, or both. */
export interface PackedFrame {
  /** The top-left corner of what is stored, in the texture. */
  readonly x: number;
  readonly y: number;
  /** The size of what is stored, when upright. */
  readonly width: number;
  readonly height: number;
  /** How much was trimmed off the left. The default is 0. */
  readonly offsetX?: number;
  /** How much was trimmed off the top. The default is 0. */
  readonly offsetY?: number;
  /** The size before trimming. By default nothing was trimmed off the right or the bottom. */
  readonly fullWidth?: number;
  readonly fullHeight?: number;
  /** The turn that the packer gave it. TexturePacker's is a quarter clockwise, and libGDX's a quarter the other way. */
  readonly turned?: 'clockwise' | 'counterclockwise' | 'half' | null;
}

/** What a Tile is at one moment. */
export class TileShape {
  texture: Texture;
  /** If set, the region is measured as if this frame were upright where it is stored, with nothing around it. */
  packed: PackedFrame | null = null;
  // The region of the texture, in texels.
  x = 0;
  y = 0;
  sourceWidth = 0;
  sourceHeight = 0;
  xFlip = false;
  yFlip = false;
  // The box that it is drawn in.
  dx = 0;
  dy = 0;
  width = 0;
  height = 0;

  constructor(texture: Texture) {
    this.texture = texture;
    this.width = this.sourceWidth = texture.width;
    this.height = this.sourceHeight = texture.height;
  }

  copyFrom(source: TileShape): void {
    this.texture = source.texture;
    this.packed = source.packed;
    this.x = source.x;
    this.y = source.y;
    this.sourceWidth = source.sourceWidth;
    this.sourceHeight = source.sourceHeight;
    this.xFlip = source.xFlip;
    this.yFlip = source.yFlip;
    this.dx = source.dx;
    this.dy = source.dy;
    this.width = source.width;
    this.height = source.height;
  }

  equals(other: TileShape): boolean {
    const numbers = (shape: TileShape): string => JSON.stringify({ ...shape, texture: null });
    return this.texture === other.texture && numbers(this) === numbers(other);
  }

  /** Follows the frame that it was made from to its new place, and to its new size if it shows all of it. */
  follow(from: TileShape, to: TileShape): void {
    const isWhole =
      this.x === from.x &&
      this.y === from.y &&
      this.sourceWidth === from.sourceWidth &&
      this.sourceHeight === from.sourceHeight;
    this.texture = to.texture;
    this.packed = to.packed;
    this.x += to.x - from.x;
    this.y += to.y - from.y;
    if (!isWhole) return;
    const resize = (length: number, old: number, size: number): number =>
      old === 0 ? size : (length * size) / old;
    const [width, height] = [
      resize(this.width, from.width, to.width),
      resize(this.height, from.height, to.height),
    ];
    // A pivot that came from the file, mirrored or not, follows it. Any other keeps its place in the picture.
    const pivotOf = ({ dx, dy }: TileShape, across: number, down: number): number[] => [
      this.xFlip ? 0 - dx - across : dx,
      this.yFlip ? 0 - dy - down : dy,
    ];
    const [dx, dy] = pivotOf(from, this.width, this.height);
    [this.dx, this.dy] =
      this.dx === dx && this.dy === dy
        ? pivotOf(to, width, height)
        : [resize(width, this.width, this.dx), resize(height, this.height, this.dy)];
    this.width = width;
    this.height = height;
    this.sourceWidth = to.sourceWidth;
    this.sourceHeight = to.sourceHeight;
  }

  /** Returns the alpha, 0..1, of the texel at a place in the box, where 0..1 spans it. */
  alphaAt(u: number, v: number): number {
    const { packed, texture } = this;
    let x = Math.floor(this.x + (this.xFlip ? 1 - u - 1e-9 : u + 1e-9) * this.sourceWidth);
    let y = Math.floor(this.y + (this.yFlip ? 1 - v - 1e-9 : v + 1e-9) * this.sourceHeight);
    if (packed !== null) {
      const [across, down] = [x - packed.x, y - packed.y];
      if (across < 0 || down < 0 || across >= packed.width || down >= packed.height) return 0;
      if (packed.turned === 'clockwise') [x, y] = [packed.x + packed.height - 1 - down, packed.y + across];
      else if (packed.turned === 'half')
        [x, y] = [packed.x + packed.width - 1 - across, packed.y + packed.height - 1 - down];
      else if (packed.turned) [x, y] = [packed.x + down, packed.y + packed.width - 1 - across];
    }
    return (
      (texture.pixels?.[(wrap(y, texture.height) * texture.width + wrap(x, texture.width)) * 4 + 3] ?? 0) /
      255
    );
  }

  /** Returns the part of the box that has texels, as fractions of it: left, top, right and bottom. */
  trimmed(): [number, number, number, number] {
    const { packed } = this;
    if (packed === null) return [0, 0, 1, 1];
    const [left, right] = share(packed.x - this.x, packed.width, this.sourceWidth, this.xFlip);
    const [top, bottom] = share(packed.y - this.y, packed.height, this.sourceHeight, this.yFlip);
    return [left, top, right, bottom];
  }
}

function share(start: number, length: number, whole: number, flipped: boolean): [number, number] {
  const from = clamp01(start / whole);
  const to = clamp01((start + length) / whole);
  return flipped ? [1 - to, 1 - from] : [from, to];
}
