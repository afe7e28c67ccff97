// Loads a picture as a user would. `pictures.mjs` runs it in Node, and on a page.

import { Bitmap, Color, FileError, HttpFileSystem, ResourceLoader, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';

async function sha256(bytes) {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Returns the hashes of its texture and its frames' pages, with its timing, or else why it was refused. */
export async function summarise(resource) {
  try {
    const [texture, { frames, durations, repeatCount }] = [
      await resource.toTexture(),
      await resource.toFrames(),
    ];
    const pages = [...new Set(frames.map((tile) => tile.texture))].filter((page) => page !== texture);
    const [hash, ...pageHashes] = await Promise.all(
      [texture, ...pages].map((page) => sha256(page.getPixels().data)),
    );
    return {
      size: [texture.width, texture.height],
      hash,
      pageHashes,
      frames: frames.length,
      durations,
      repeatCount,
    };
  } catch (error) {
    if (error instanceof FileError) return { error: error.message };
    throw error;
  }
}

/** Also draws each with WebGL, which is given the browser's bitmap and not the bytes that `getPixels` copies. */
export async function summariseOnPage(paths) {
  const loader = new ResourceLoader(new HttpFileSystem('/files/'));
  const app = await TestApplication.create({
    width: 1,
    height: 1,
    backend: 'webgl',
    background: new Color(0, 0, 0, 0),
  });
  const results = [];
  for (const path of paths) {
    const summary = await summarise(loader.load(path));
    results.push({ summary });
    if (summary.error) continue;
    app.resize(...summary.size);
    const bitmap = new Bitmap(Tile.fromTexture(await loader.load(path).toTexture()), app.scene);
    results.at(-1).drawnHash = await sha256((await app.capture()).data);
    bitmap.remove();
  }
  return results;
}
