import type { Picture } from '../render/picture';

/** Returns the bytes of a PNG file of a picture, such as that of `app.capture()` or `texture.getPixels()`. */
export async function encodePng(picture: Picture): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, data } = picture;
  if ((data as Picture['data'] | undefined)?.length !== width * height * 4) {
    throw new TypeError(
      'A PNG is made from a picture of { width, height, data }, with 4 bytes a pixel. Await app.capture().',
    );
  }
  const { encode } = await import('fast-png');
  return encode({ width, height, data, channels: 4 }) as Uint8Array<ArrayBuffer>;
}
