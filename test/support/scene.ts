import { Bitmap, Drawable, Texture, Tile } from 'multiplane';
import { TestApplication } from 'multiplane/testing';
import { onTestFinished } from 'vitest';

/** The tests in `pictures` run twice: in Node on software, and in Chromium on WebGL. */
export const backend = typeof document === 'undefined' ? 'software' : 'webgl';

export const [RED, GREEN, BLUE, WHITE, BLACK, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [255, 255, 255, 255],
  [0, 0, 0, 255],
  [0, 0, 0, 0],
];

/** An application that is disposed when the test ends. */
export async function createApp(options = {}) {
  const app = await TestApplication.create({ width: 32, height: 32, backend, ...options });
  onTestFinished(() => app.dispose());
  return app;
}

/** `paint(x, y)` returns RGBA bytes. */
export function paintTile(width, height, paint) {
  const data = new Uint8Array(width * height * 4);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) data.set(paint(x, y), (y * width + x) * 4);
  return Tile.fromTexture(Texture.fromPixels(width, height, data));
}

/** Red, green, blue and white quarters, in reading order, which show any flip or turn. */
export function quarters(size = 8) {
  return paintTile(
    size,
    size,
    (x, y) => [RED, GREEN, BLUE, WHITE][(x * 2 >= size ? 1 : 0) + (y * 2 >= size ? 2 : 0)],
  );
}

export function bitmap(tile, parent, properties = {}) {
  return Object.assign(new Bitmap(tile, parent), properties);
}

export function pixelAt({ width, data }, x, y) {
  return Array.from(data.subarray((y * width + x) * 4, (y * width + x + 1) * 4));
}

/** Steps a frame and returns its picture. */
export function frame(app, ms = undefined) {
  app.step(ms);
  return app.capture();
}

/** How far the worst channel of a pixel is from what it should be. */
export function gap(actual, expected) {
  return Math.max(...actual.map((channel, i) => Math.abs(channel - expected[i])));
}

export const box = ({ xMin, yMin, xMax, yMax }) => [xMin, yMin, xMax, yMax];

export const names = (parent) => Array.from(parent, (child) => child.name).join('');

/** A plain rectangle. */
export function block(color, x, y, width, height, parent, properties = {}) {
  return bitmap(Tile.fromColor(color, width, height), parent, { x, y, ...properties });
}

/** The box around the pixels that differ from `background`, as [xMin, yMin, xMax, yMax], or null. */
export function inked({ width, height, data }, background = BLACK) {
  let found = null;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (background.every((channel, c) => data[(y * width + x) * 4 + c] === channel)) continue;
      const [xMin, yMin, xMax] = found ?? [x, y, x + 1];
      found = [Math.min(xMin, x), yMin, Math.max(xMax, x + 1), y + 1];
    }
  }
  return found;
}

/** An object whose `draw` is the function given. */
export function drawing(parent, draw) {
  return Object.assign(new Drawable(parent), { draw });
}
