import { type DisplayObject, Texture } from 'multiplane';
import { AssetLoader, setSemantics } from 'multiplane/ui';

/** A path such as 'sunset.png' works too, with a loader from setResourceLoader. */
function sunset(): Texture {
  const [width, height] = [320, 200];
  const pixels = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const sun = Math.min(Math.max(36 - Math.hypot(x - 160, y - 104), 0), 1);
      const sky = [110 + y * 1.1, 70 + y * 0.7, 160 - y * 0.4].map(
        (tone, i) => tone + ([255, 232, 170][i] - tone) * sun,
      );
      const glint = Math.abs(x - 160) < 22 + ((y * 37) % 24) && y % 6 < 2;
      const sea = glint ? [250, 190, 140] : [60 - y * 0.15, 70 - y * 0.15, 140 - y * 0.2];
      pixels.set([...(y < 120 ? sky : sea), 255], (y * width + x) * 4);
    }
  }
  return Texture.fromPixels(width, height, pixels);
}

export function example(parent: DisplayObject): AssetLoader {
  const picture = new AssetLoader(sunset(), parent);
  picture.setSize(260, 130);
  picture.scaleMode = 'noBorder';
  setSemantics(picture, { name: 'The sun sets over the sea' });
  return picture;
}
