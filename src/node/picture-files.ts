import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { FileError } from '../files/file-error';
import { Source } from '../files/source';
import { encodePng } from '../pictures/encode-png';
import type { Picture } from '../render/picture';
import type { Texture } from '../render/texture';
import { toPath } from './to-path';

/**
 * Reads a PNG, JPEG, GIF or WebP file, as a loader's `toTexture` does. A failure rejects with a FileError.
 *
 * @param file - A path from the working directory, or `new URL('hero.png', import.meta.url)`.
 */
export async function readTexture(file: string | URL): Promise<Texture> {
  const path = toPath(file);
  const { textureFormat } = await import('../pictures/texture-format');
  const bytes = await readFile(path).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code === 'ENOENT') throw new FileError(path, 'missing', undefined, { cause });
    throw new FileError(path, 'denied', `it cannot be read (${cause.message}).`, { cause });
  });
  const host = {
    signal: new AbortController().signal,
    bytes: () => Promise.resolve(bytes),
    url: () => null,
    texture: readTexture,
  };
  const texture = await textureFormat.read(new Source(host, path), {});
  texture.name = basename(path);
  return texture;
}

/** Saves a picture, such as that of `app.capture()`, and makes the folder if need be. */
export async function writePng(file: string | URL, picture: Picture): Promise<void> {
  const path = toPath(file);
  const bytes = await encodePng(picture);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, bytes);
}
