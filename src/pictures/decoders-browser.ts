import type { Picture } from '../render/picture';
import { copyOut } from './held-element';
import type { BareFile } from './outline';
import { damaged } from './picture-fault';

async function createBitmap(file: BareFile, premultiplyAlpha: PremultiplyAlpha): Promise<ImageBitmap> {
  const blob = new Blob(file.parts as Uint8Array<ArrayBuffer>[], { type: `image/${file.kind}` });
  const bitmap = await createImageBitmap(blob, { premultiplyAlpha, colorSpaceConversion: 'none' }).catch(
    () => null,
  );
  if (bitmap?.width === file.width && bitmap.height === file.height) return bitmap;
  bitmap?.close();
  throw damaged('its pixels do not decode', file.at);
}

/** A 2D canvas premultiplies whatever it is given, and WebGL does not. Returns null if that cannot do it. */
function copyStraight(bitmap: ImageBitmap): Picture | null {
  const { width, height } = bitmap;
  const gl = new OffscreenCanvas(1, 1).getContext('webgl2');
  if (gl === null) return null;
  const data = new Uint8ClampedArray(width * height * 4);
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, bitmap);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(data.buffer));
  const worked = gl.getError() === gl.NO_ERROR;
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return worked ? { width, height, data } : null;
}

async function createPremultiplied(file: BareFile): Promise<ImageBitmap> {
  if (!file.hasAlpha) return createBitmap(file, 'premultiply');
  // libwebp rounds down when it premultiplies, so the browser is made to do that itself.
  const straight = await createBitmap(file, 'none');
  return createImageBitmap(straight, { premultiplyAlpha: 'premultiply' }).finally(() => straight.close());
}

/** Decodes off the main thread, to a premultiplied bitmap. Null where there is no browser. */
export const decodeBitmap: ((file: BareFile) => Promise<ImageBitmap>) | null = createPremultiplied;

/** @param exact - Whether faint and clear pixels must keep their colour. */
export async function decodeFile(file: BareFile, exact: boolean): Promise<Picture> {
  const isStraight = exact && file.hasAlpha === true;
  const bitmap = await (isStraight ? createBitmap(file, 'none') : createPremultiplied(file));
  try {
    return (isStraight ? copyStraight(bitmap) : null) ?? copyOut(bitmap, file.width, file.height);
  } finally {
    bitmap.close();
  }
}
