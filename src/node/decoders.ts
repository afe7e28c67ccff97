import type { BareFile } from '../pictures/outline';
import type { Picture } from '../render/picture';

export const decodeBitmap = null;

/** Decodes a JPEG or a WebP, with the libraries that browsers use, so that the pixels are the same. */
export async function decodeFile(file: BareFile): Promise<Picture> {
  if (file.kind === 'jpeg') return (await import('./decode-jpeg')).decodeJpeg(file);
  return (await import('./decode-webp')).decodeWebp(file);
}
