import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { PNG } from 'pngjs';
import type { Picture } from '../render/picture';
import { Texture } from '../render/texture';
import { decodePng } from './decode-png';
import { toPath } from './to-path';

/**
 * Reads a PNG file of any colour type, depth and interlacing. Gamma and colour profiles are not applied.
 *
 * @param file - A path from the working directory, or `new URL('hero.png', import.meta.url)`.
 */
export async function readTexture(file: string | URL): Promise<Texture> {
  const path = toPath(file);
  try {
    const { width, height, data } = decodePng(await readFile(path));
    const texture = Texture.fromPixels(width, height, data);
    texture.name = basename(path);
    return texture;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot read ${path}: ${code === 'ENOENT' ? 'there is no such file.' : message}`, {
      cause,
    });
  }
}

/** Saves a picture, such as that of `app.capture()`, and makes the folder if need be. */
export async function writePng(file: string | URL, { width, height, data }: Picture): Promise<void> {
  if ((data as Picture['data'] | undefined)?.length !== width * height * 4) {
    throw new TypeError(
      'writePng takes a picture of { width, height, data }, with 4 bytes a pixel. Await app.capture().',
    );
  }
  const path = toPath(file);
  const png = new PNG({ width, height });
  png.data.set(data);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, PNG.sync.write(png));
}
