import type { Texture } from './texture';

/** What a Tile is at one moment. */
export class TileShape {
  texture: Texture;
  // The region of the texture, in texels.
  x = 0;
  y = 0;
  sourceWidth: number;
  sourceHeight: number;
  xFlip = false;
  yFlip = false;
  // The box that it is drawn in.
  dx = 0;
  dy = 0;
  width: number;
  height: number;

  constructor(texture: Texture) {
    this.texture = texture;
    this.width = this.sourceWidth = texture.width;
    this.height = this.sourceHeight = texture.height;
  }

  copyFrom(source: TileShape): void {
    this.texture = source.texture;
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
}
