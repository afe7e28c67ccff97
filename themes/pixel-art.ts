import { Texture } from '../src/render/texture';
import { Tile } from '../src/render/tile';

/** The colours of one small frame, from the outside in. Null is clear. */
export interface Frame {
  readonly outline: number | null;
  /** The bevel along the top and left, and along the bottom and right. They default to the face. */
  readonly light?: number;
  readonly dark?: number;
  readonly face: number | null;
  /** How many pixels are cut from each corner: 0 is square, and 2 nearly round. @defaultValue `1` */
  readonly cut?: number;
}

const FRAME_SIDE = 9;
export const FRAME_BORDER = 4;

const COLUMNS = 16;
const CELL = FRAME_SIDE + 1;

function colorAt(
  { outline, face, light = face ?? undefined, dark = face ?? undefined, cut = 1 }: Frame,
  x: number,
  y: number,
): number | null {
  const last = FRAME_SIDE - 1;
  const [across, down] = [Math.min(x, last - x), Math.min(y, last - y)];
  const depth = Math.min(across, down, across + down - cut);
  if (depth < 0) return null;
  if (depth === 0) return outline;
  if (depth > 1) return face;
  const isLit = down <= across ? y < last / 2 : x < last / 2;
  return (isLit ? light : dark) ?? null;
}

/** Draws frames on one texture, so that a whole screen of widgets shares a draw call. */
export class FrameSheet {
  readonly #texture = Texture.create(COLUMNS * CELL, COLUMNS * CELL);
  #count = 0;

  add(frame: Frame): Tile {
    const texture = this.#texture;
    const pixels = texture.pixels as Uint8Array;
    const [left, top] = [(this.#count % COLUMNS) * CELL, Math.floor(this.#count++ / COLUMNS) * CELL];
    for (let y = 0; y < FRAME_SIDE; y++) {
      for (let x = 0; x < FRAME_SIDE; x++) {
        const color = colorAt(frame, x, y);
        if (color !== null)
          pixels.set(
            [color >> 16, (color >> 8) & 255, color & 255, 255],
            ((top + y) * texture.width + left + x) * 4,
          );
      }
    }
    texture.changed();
    return Tile.fromTexture(texture).sub(left, top, FRAME_SIDE, FRAME_SIDE);
  }
}

/** Moves a colour towards white, or with a negative amount towards black. */
export function shade(color: number, amount: number): number {
  const channel = (shift: number): number => {
    const value = (color >> shift) & 255;
    return Math.round(value + (amount > 0 ? 255 - value : value) * amount) << shift;
  };
  return channel(16) | channel(8) | channel(0);
}
