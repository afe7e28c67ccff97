import { decodeBitmap } from '#decoders';
import type { Format, Source, TextureOptions } from '../files/source';
import { premultiply, type Picture } from '../render/picture';
import { Texture } from '../render/texture';
import { HeldElement } from './held-element';
import { blaming } from './picture-fault';
import { decodeStill, readOutline, readPicture } from './read-picture';

function fromBitmap(bitmap: ImageBitmap): Texture {
  return Texture.adopt(bitmap.width, bitmap.height, new HeldElement(bitmap));
}

/** It edits the picture. */
function fromPicture({ width, height, data }: Picture, { premultiplied, colorKey }: TextureOptions): Texture {
  for (let at = 0; colorKey !== undefined && at < data.length; at += 4) {
    if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === colorKey) data[at + 3] = 0;
  }
  // Blending counts on no colour being above its alpha.
  for (let at = 0; premultiplied && at < data.length; at += 4) {
    for (let c = at; c < at + 3; c++) data[c] = Math.min(data[c], data[at + 3]);
  }
  return Texture.adopt(width, height, premultiplied ? new Uint8Array(data.buffer) : premultiply(data));
}

async function readTexture(source: Source, options: TextureOptions): Promise<Texture> {
  const { premultiplied, colorKey, scale = 1 } = options;
  if (premultiplied || colorKey !== undefined) return fromPicture(await readPicture(source, scale), options);
  const outline = await readOutline(source);
  if (outline === null) {
    const { drawSvg } = await import('./svg');
    return fromBitmap((await drawSvg(source, scale)).canvas.transferToImageBitmap());
  }
  source.signal.throwIfAborted();
  const { still } = outline;
  if (decodeBitmap !== null && still?.file) {
    try {
      return fromBitmap(await decodeBitmap(still.file));
    } catch (error) {
      // A browser does not say what is wrong, and our own decoder does.
      if (still.decode === null) throw error;
    }
  }
  return fromPicture(await decodeStill(outline, false), options);
}

export const textureFormat: Format<Texture, TextureOptions> = {
  async read(source, options) {
    const texture = await blaming(source, () => readTexture(source, options));
    texture.name = source.path;
    return texture;
  },
  update: (current, next) => current.become(next),
  dispose: (texture) => texture.dispose(),
};
