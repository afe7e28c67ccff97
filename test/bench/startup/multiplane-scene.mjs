import { Bitmap, Texture, Tile } from 'multiplane';
import { places, SIZE, TEXELS } from './still.mjs';

export function addSprites(scene) {
  const tile = Tile.fromTexture(Texture.fromPixels(SIZE, SIZE, TEXELS)).center();
  for (const place of places()) Object.assign(new Bitmap(tile, scene), place);
}
