import type { Image, Sampled } from './backend';

/** A picture of a filter's whole area, at some resolution. It is valid only during that `draw`. */
export class FilterImage {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** @internal It may be larger. */
  readonly image: Image;
  /** @internal */
  readonly repeats = false;
  /** @internal Whether its target has gone back to the pool. */
  released = false;

  private constructor(image: Image, width: number, height: number) {
    this.image = image;
    this.width = width;
    this.height = height;
  }

  /** @internal */
  static create(image: Image, width: number, height: number): FilterImage & Sampled {
    return new FilterImage(image, width, height);
  }
}
