import pixelmatch from 'pixelmatch';
import { Bounds } from '../geom/bounds';
import { checkKeys, checkNotNegative } from '../geom/checks';
import type { Rectangle } from '../geom/rectangle';
import type { Picture } from '../render/picture';

export interface PictureTolerance {
  /**
   * How far any channel of a pixel may be off, out of 255, before that pixel counts as different.
   *
   * @defaultValue `0`
   */
  tolerance?: number;
  /**
   * How many pixels may be different.
   *
   * @defaultValue `0`
   */
  maxDifferentPixels?: number;
}

export interface PictureDifference {
  /** How many pixels differ. Where the sizes differ, each pixel that only one picture has counts. */
  readonly pixels: number;
  /** The box around them. */
  readonly area: Rectangle;
  /** The expected picture, faded, with the different pixels in red. */
  readonly diff: Picture;
  /** How many, where, and the worst of them, in words. */
  readonly message: string;
}

export function checkTolerance(options: PictureTolerance): [number, number] {
  checkKeys(options, ['tolerance', 'maxDifferentPixels'], 'The tolerance');
  const { tolerance = 0, maxDifferentPixels = 0 } = options;
  if (!(Number.isInteger(tolerance) && tolerance >= 0 && tolerance < 255)) {
    throw new RangeError(
      `tolerance is ${tolerance}. It counts levels of a colour channel, so it must be a whole number from 0 to 254.`,
    );
  }
  return [tolerance, checkNotNegative(maxDifferentPixels, 'maxDifferentPixels')];
}

/** Copies a picture onto a clear one of another size. */
function extend(picture: Picture, width: number, height: number): Uint8ClampedArray<ArrayBuffer> {
  const data = new Uint8ClampedArray(width * height * 4);
  const stride = picture.width * 4;
  for (let y = 0; y < picture.height; y++)
    data.set(picture.data.subarray(y * stride, (y + 1) * stride), y * width * 4);
  return data;
}

/** Returns null if the pictures match. Pictures of different sizes never do. */
export function comparePictures(
  actual: Picture,
  expected: Picture,
  options: PictureTolerance = {},
): PictureDifference | null {
  const [tolerance, allowed] = checkTolerance(options);
  const width = Math.max(actual.width, expected.width);
  const height = Math.max(actual.height, expected.height);
  const sharedWidth = Math.min(actual.width, expected.width);
  const sharedHeight = Math.min(actual.height, expected.height);
  const [got, wanted] = [extend(actual, width, height), extend(expected, width, height)];

  const matching = new Uint8Array(width * height).fill(1);
  let pixels = 0;
  const bounds = new Bounds();
  let worst = { gap: -1, x: 0, y: 0, at: 0 };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at += 4) {
      let gap = 0;
      for (let c = at; c < at + 4; c++) gap = Math.max(gap, Math.abs(got[c] - wanted[c]));
      if (gap <= tolerance && x < sharedWidth && y < sharedHeight) continue;
      matching[at / 4] = 0;
      pixels++;
      bounds.addRect(x, y, 1, 1);
      if (gap > worst.gap) worst = { gap, x, y, at };
    }
  }
  const sameSize = width === sharedWidth && height === sharedHeight;
  if (sameSize && pixels <= allowed) return null;

  const rgba = (data: Uint8ClampedArray): string =>
    `rgba(${data.subarray(worst.at, worst.at + 4).join(', ')})`;
  const message = [
    sameSize
      ? ''
      : `The picture is ${actual.width} × ${actual.height}, not ${expected.width} × ${expected.height}.\n`,
    pixels === 1 ? '1 pixel differs' : `${pixels} pixels differ`,
    tolerance > 0 ? ` by more than ${tolerance}` : '',
    allowed > 0 ? ` (${allowed} may)` : '',
    `, from (${bounds.xMin}, ${bounds.yMin}) to (${bounds.xMax - 1}, ${bounds.yMax - 1}).\n`,
    `The worst is at (${worst.x}, ${worst.y}): ${rgba(got)}, expected ${rgba(wanted)}.`,
  ].join('');
  const diff = { width, height, data: new Uint8ClampedArray(got.length) };
  // pixelmatch only draws. Its own measure is perceptual, and would let small changes of colour through.
  pixelmatch(wanted, got, diff.data, width, height, {
    threshold: 0,
    includeAA: true,
    ignoreMask: matching,
    alpha: 0.25,
  });
  return { pixels, area: bounds.toRectangle(), diff, message };
}
