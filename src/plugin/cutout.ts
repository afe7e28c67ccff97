import { createHash } from 'node:crypto';
import type { Picture } from '../render/picture';

/** The part of a picture that goes on a page. */
export interface Cutout {
  /** Its place in the picture. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly fullWidth: number;
  readonly fullHeight: number;
  /** Straight RGBA, a pixel to an element. */
  readonly pixels: Uint32Array;
  /** The same for cutouts that look the same. */
  readonly hash: string;
}

/** Returns x, y, width and height. Of a clear picture, one pixel is kept. */
function visibleBox({ width, height, data }: Picture): number[] {
  let [left, top, right, bottom] = [width, height, -1, -1];
  for (let y = 0, at = 3; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      if (data[at] === 0) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  return right < 0 ? [0, 0, 1, 1] : [left, top, right - left + 1, bottom - top + 1];
}

export function cutOut(picture: Picture, trim: boolean): Cutout {
  const { width: fullWidth, height: fullHeight, data } = picture;
  const [x, y, width, height] = trim ? visibleBox(picture) : [0, 0, fullWidth, fullHeight];
  const bytes = new Uint8Array(width * height * 4);
  for (let row = 0; row < height; row++) {
    const start = ((y + row) * fullWidth + x) * 4;
    bytes.set(data.subarray(start, start + width * 4), row * width * 4);
  }
  const pixels = new Uint32Array(bytes.buffer);
  // The colour of a clear pixel is never seen, and would only make the page larger.
  for (let i = 0; i < pixels.length; i++) if (bytes[i * 4 + 3] === 0) pixels[i] = 0;
  const hash = createHash('sha256').update(`${width} `).update(bytes).digest('base64');
  return { x, y, width, height, fullWidth, fullHeight, pixels, hash };
}
