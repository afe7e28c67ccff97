import { describeValue } from '../geom/checks';
import { premultiply } from './picture';
import { readImage, type TextureImage } from './read-image';
import { checkTextureSize } from './texture-size';
import { Watchers } from './watchers';

/**
 * A picture to draw from. It is a plain value: applications can share it, and each one puts it on
 * its device while something there shows it.
 */
export class Texture {
  readonly width: number;
  readonly height: number;
  /** Names the texture in error messages. */
  name = '';

  #pixels: Uint8Array | null = null;
  #watchers: Watchers<Texture> | null = null;

  private constructor(width: number, height: number, rgba: ArrayLike<number>) {
    checkTextureSize(width, height, 'A texture');
    this.width = width;
    this.height = height;
    this.#store(rgba);
  }

  /** Copies RGBA bytes with straight alpha, top row first. */
  static fromPixels(width: number, height: number, rgba: ArrayLike<number>): Texture {
    return new Texture(width, height, rgba);
  }

  /** Copies what a loaded image or a canvas shows now. It needs a browser. */
  static fromImage(image: TextureImage): Texture {
    const { width, height, data } = readImage(image);
    return new Texture(width, height, data);
  }

  get disposed(): boolean {
    return this.#pixels === null;
  }

  /** @internal Premultiplied, or null once disposed. */
  get pixels(): Uint8Array | null {
    return this.#pixels;
  }

  /** @internal */
  get watchers(): Watchers<Texture> {
    return (this.#watchers ??= new Watchers());
  }

  /** Replaces every pixel, in the form that `fromPixels` takes. It shows on the next frame. */
  setPixels(rgba: ArrayLike<number>): void {
    this.checkUsable();
    this.#store(rgba);
  }

  /** Frees the pixels, here and on every device. Drawing the texture afterwards is an error. */
  dispose(): void {
    this.#pixels = null;
    this.#watchers?.notify(this);
  }

  toString(): string {
    return `Texture ${this.name === '' ? '' : `${JSON.stringify(this.name)} `}(${this.width} × ${this.height})`;
  }

  /** @internal */
  checkUsable(): void {
    if (!this.disposed) return;
    throw new Error(`${this.toString()} has been disposed and cannot be used. Make a new texture.`);
  }

  #store(rgba: ArrayLike<number>): void {
    const expected = this.width * this.height * 4;
    const length = typeof rgba === 'object' ? (rgba as Partial<ArrayLike<number>> | null)?.length : undefined;
    if (length !== expected) {
      throw new RangeError(
        `Pixel data for ${this.width} × ${this.height} must have a length of ${expected} (4 bytes a pixel, RGBA), ` +
          (length === undefined
            ? `but got ${describeValue(rgba)}. Pass a Uint8Array.`
            : `but has ${length}.`),
      );
    }
    this.#pixels = premultiply(rgba);
    this.#watchers?.notify(this);
  }
}
