import type { Format, TextureOptions } from '../files/source';
import { Texture } from '../render/texture';

export const textureFormat: Format<Texture, TextureOptions> = {
  async read(source, { premultiplied, colorKey }) {
    const { PNG } = await import('pngjs');
    const { width, height, data } = PNG.sync.read(Buffer.from(await source.bytes()));
    for (let at = 0; at < data.length; at += 4) {
      if (data.readUIntBE(at, 3) === colorKey) data[at + 3] = 0;
      for (let c = at; premultiplied && c < at + 3; c++)
        data[c] = Math.min((data[c] * 255) / (data[at + 3] || 1), 255);
    }
    return Object.assign(Texture.fromPixels(width, height, data), { name: source.path });
  },
  update: (current, next) => current.become(next),
  dispose: (texture) => texture.dispose(),
};
