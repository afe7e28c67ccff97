import { wrap } from '../../geom/scalar';
import type { Image } from '../../render/backend';
import { MIN_KEPT } from '../../render/layout';

export function limit(value: number, min: number, max: number): number {
  return value > min ? (value < max ? value : max) : min;
}

/** Reads an image as a GPU does. */
export class ImageSampler {
  image: Image;
  smooth = false;
  wraps = false;
  // The texel centres that sampling stays between, unless it wraps.
  uMin = 0;
  vMin = 0;
  uMax = 0;
  vMax = 0;
  /** Opaque texels of this colour, 0..1, are dropped. */
  key: Float32Array | null = null;
  /** The last sample: premultiplied, 0..255. */
  readonly color = new Float64Array(4);

  constructor(image: Image) {
    this.image = image;
  }

  /** Keeps sampling within the top-left part of the image. */
  setSize(width: number, height: number): this {
    this.uMin = this.vMin = 0.5;
    this.uMax = width - 0.5;
    this.vMax = height - 0.5;
    return this;
  }

  /** Samples at a place in texels. Returns false if the key drops all of it. */
  sample(freeU: number, freeV: number): boolean {
    const { color } = this;
    const { width, height } = this.image;
    const u = this.wraps ? wrap(freeU, width) || 0 : limit(freeU, this.uMin, this.uMax);
    const v = this.wraps ? wrap(freeV, height) || 0 : limit(freeV, this.vMin, this.vMax);
    color[0] = color[1] = color[2] = color[3] = 0;
    if (!this.smooth) return this.#addTexel((v | 0) * width + (u | 0), 1) > 0;

    const column = Math.floor(u - 0.5) | 0;
    const row = Math.floor(v - 0.5) | 0;
    const across = u - 0.5 - column;
    const down = v - 0.5 - row;
    const left = column < 0 ? width - 1 : column;
    const right = column + 1 === width ? 0 : column + 1;
    const above = (row < 0 ? height - 1 : row) * width;
    const below = (row + 1 === height ? 0 : row + 1) * width;
    const kept =
      this.#addTexel(above + left, (1 - across) * (1 - down)) +
      this.#addTexel(above + right, across * (1 - down)) +
      this.#addTexel(below + left, (1 - across) * down) +
      this.#addTexel(below + right, across * down);
    return kept > MIN_KEPT;
  }

  /** Keys each texel before it is mixed in, or the key would fringe the edges. Returns the weight added. */
  #addTexel(index: number, weight: number): number {
    if (weight === 0) return 0;
    const { key, color } = this;
    const { pixels } = this.image;
    const at = index * 4;
    let keyed = key !== null;
    for (let c = 0; keyed && c < 4; c++)
      keyed = Math.abs(pixels[at + c] - (key as Float32Array)[c] * 255) < 0.5;
    if (keyed) return 0;
    for (let c = 0; c < 4; c++) color[c] += pixels[at + c] * weight;
    return weight;
  }
}
