// Checks that two contenders drew the same.

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { BACKGROUND, HEIGHT, WIDTH } from '../scenes/stage.mjs';

/** The engines round differently, which moves a pixel at the edge of a texel now and then. */
export const MAY_DIFFER = 0.02;
/** For a picture whose edges are antialiased, beside one whose edges are not. */
export const SMOOTH = { square: 8, tolerance: 12 };

const BACKDROP = [BACKGROUND >> 16, (BACKGROUND >> 8) & 0xff, BACKGROUND & 0xff];

/** Replaces each square of pixels by their mean. */
function coarsen(data, side) {
  const columns = WIDTH / side;
  const sums = new Float64Array(data.length / (side * side));
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const to = (Math.floor(y / side) * columns + Math.floor(x / side)) * 4;
      for (let channel = 0; channel < 4; channel++) sums[to + channel] += data[(y * WIDTH + x) * 4 + channel];
    }
  }
  return sums.map((sum) => Math.round(sum / (side * side)));
}

/** Of the pixels or squares that either picture has drawn on, the share in which a channel differs by over `tolerance`. */
export function differentShare(pictures, { square, tolerance = 2 } = {}) {
  const [ours, theirs] = pictures.map((picture) => (square ? coarsen(picture, square) : picture));
  let [drawn, different] = [0, 0];
  for (let at = 0; at < ours.length; at += 4) {
    let [isDrawn, differs] = [false, ours[at + 3] === 0];
    for (let channel = 0; channel < 3; channel++) {
      const [one, other] = [ours[at + channel], theirs[at + channel]];
      isDrawn ||= one !== BACKDROP[channel] || other !== BACKDROP[channel];
      differs ||= Math.abs(one - other) > tolerance;
    }
    if (isDrawn) drawn++;
    if (isDrawn && differs) different++;
  }
  return drawn === 0 ? 1 : different / drawn;
}

export function savePicture(folder, name, data) {
  mkdirSync(folder, { recursive: true });
  const png = encode({ width: WIDTH, height: HEIGHT, channels: 4, data });
  writeFileSync(join(folder, `${name.replace(':', '-')}.png`), png);
}
