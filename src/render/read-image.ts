import { describeValue } from '../geom/checks';
import type { Picture } from './picture';
import { checkTextureSize } from './texture-size';

/** What `Texture.fromImage` takes. */
export type TextureImage = HTMLImageElement | HTMLCanvasElement | OffscreenCanvas | ImageBitmap;

/** The pixels are copied out, so that both backends can draw them and a lost context cannot lose them. */
export function readImage(image: TextureImage): Picture {
  if (typeof OffscreenCanvas === 'undefined') {
    throw new Error(
      "Texture.fromImage needs a browser. In Node, use readTexture from 'multiplane/node', or Texture.fromPixels.",
    );
  }
  if (typeof image !== 'object' || image === null || !('width' in image)) {
    throw new TypeError(
      `Texture.fromImage takes an image, a canvas or an ImageBitmap, but got ${describeValue(image)}.`,
    );
  }
  if ('data' in image)
    throw new TypeError('That is pixel data, not an image. Use Texture.fromPixels(width, height, data).');
  let { width, height } = image;
  if ('naturalWidth' in image) {
    if (!image.complete || image.naturalWidth === 0) {
      throw new Error(
        `The image ${describeValue(image.src.slice(0, 200))} has not loaded, or is broken. Await image.decode() first.`,
      );
    }
    ({ naturalWidth: width, naturalHeight: height } = image);
  }
  checkTextureSize(width, height, 'The image');
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (context === null)
    throw new Error(`The browser has no memory for an image of ${width} × ${height} pixels.`);
  context.drawImage(image, 0, 0, width, height);
  try {
    return context.getImageData(0, 0, width, height);
  } catch (cause) {
    if (!(cause instanceof DOMException && cause.name === 'SecurityError')) throw cause;
    throw new Error(
      "The image is from another origin and cannot be read. Set crossOrigin = 'anonymous' before src, and serve it with CORS headers.",
      { cause },
    );
  }
}
