// The one picture that every page in this folder draws: 2,000 turned sprites of 16 × 16.

import { seededRandom } from '../../support/random.mjs';
import { finisher, HEIGHT, readPicture, texels, WIDTH } from '../scenes/stage.mjs';

export const SIZE = 16;
export const TEXELS = texels(0, SIZE);

export function places() {
  const random = seededRandom(1);
  return Array.from({ length: 2000 }, (_, i) => ({
    x: random() * WIDTH,
    y: random() * HEIGHT,
    rotation: i * 0.37,
  }));
}

/** Waits for the frame that was just submitted, and tells the runner how long after navigation it was done. */
export function report(context, repaint) {
  finisher(context)();
  window.firstFrame = {
    time: performance.now(),
    picture() {
      repaint();
      return readPicture(context);
    },
  };
}
