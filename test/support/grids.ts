import { Tile } from 'multiplane';
import { CLEAR, paintTile, pixelAt, RED } from './scene';

/** How many pixels of two pictures differ by more than `tolerance` in some channel. */
export function differences(a, b, tolerance = 0) {
  let count = 0;
  for (let at = 0; at < a.data.length; at += 4) {
    let worst = 0;
    for (let c = at; c < at + 4; c++) worst = Math.max(worst, Math.abs(a.data[c] - b.data[c]));
    if (worst > tolerance) count++;
  }
  return count;
}

/** The colours of the pixels whose centres lie well inside a rectangle at an object's origin. */
export function colorsInside(picture, object, width, height) {
  const { a, b, c, d, tx, ty } = object.getAbsPos().invert();
  const margin = 0.1 * Math.max(Math.hypot(a, c), Math.hypot(b, d));
  const found = new Map();
  const pixels = new DataView(picture.data.buffer, picture.data.byteOffset);
  for (let row = 0; row < picture.height; row++) {
    for (let column = 0; column < picture.width; column++) {
      const x = a * (column + 0.5) + c * (row + 0.5) + tx;
      const y = b * (column + 0.5) + d * (row + 0.5) + ty;
      const color = pixels.getUint32((row * picture.width + column) * 4);
      if (Math.min(x, y, width - x, height - y) > margin && !found.has(color))
        found.set(color, String(pixelAt(picture, column, row)));
    }
  }
  return [...found.values()];
}

/** A 40 × 40 picture in which every texel differs, as a plain tile and as an atlas stores it, with red around. */
export function packedPair(turned, [left, top, right, bottom] = [0, 0, 0, 0]) {
  const [width, height] = [40 - left - right, 40 - top - bottom];
  const stored = (x, y, outside) =>
    x >= 0 && y >= 0 && x < width && y < height ? [x * 6, y * 6, ((x + y) % 2) * 200 + 50, 255] : outside;
  const { texture } = paintTile(48, 48, (u, v) => {
    const [x, y] = [u - 3, v - 2];
    if (turned === null) return stored(x, y, RED);
    return turned === 'clockwise' ? stored(y, height - 1 - x, RED) : stored(width - 1 - y, x, RED);
  });
  const frame = {
    x: 3,
    y: 2,
    width,
    height,
    offsetX: left,
    offsetY: top,
    fullWidth: 40,
    fullHeight: 40,
    turned,
  };
  return [paintTile(40, 40, (x, y) => stored(x - left, y - top, CLEAR)), Tile.fromPacked(texture, frame)];
}
