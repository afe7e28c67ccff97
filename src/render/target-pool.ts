import type { Backend, Image } from './backend';
import { FilterImage } from './filter-image';

/** How long an unused target is kept, in milliseconds. */
const LINGER_TIME = 2000;

/** Rounds up by at most a quarter, so that a size which drifts finds the same targets. */
function roundUp(length: number, max: number): number {
  const step = Math.max(32, 1 << (29 - Math.clz32(length | 4)));
  return Math.min(Math.ceil(length / step) * step, max);
}

/** The targets of one application's layers and filters. */
export class TargetPool {
  /** How many there are, in use or not. */
  size = 0;
  readonly maxSide: number;

  readonly #backend: Backend;
  /** By size. The most recently used are last. */
  readonly #free = new Map<number, { image: Image; since: number }[]>();
  #time = 0;

  constructor(backend: Backend) {
    this.#backend = backend;
    this.maxSide = backend.maxImageSize;
  }

  take(width: number, height: number): FilterImage {
    const size = { width: roundUp(width, this.maxSide), height: roundUp(height, this.maxSide) };
    let image = this.#free.get(this.#key(size))?.pop()?.image;
    if (image === undefined) {
      image = { ...size, pixels: new Uint8Array(0), isTarget: true };
      this.size++;
    }
    return FilterImage.create(image, width, height);
  }

  give(picture: FilterImage): void {
    const { image } = picture;
    picture.released = true;
    const free = this.#free.get(this.#key(image)) ?? [];
    this.#free.set(this.#key(image), free);
    free.push({ image, since: this.#time });
  }

  /** Frees those that have gone unused for a while. */
  endFrame(time: number): void {
    this.#time = time;
    if (this.#free.size > 0) this.#evict(time);
  }

  #evict(time: number): void {
    for (const [key, free] of this.#free) {
      const kept = free.findIndex(({ since }) => time - since < LINGER_TIME);
      for (const { image } of free.splice(0, kept < 0 ? free.length : kept)) {
        this.#backend.release(image);
        this.size--;
      }
      if (free.length === 0) this.#free.delete(key);
    }
  }

  #key({ width, height }: Pick<Image, 'width' | 'height'>): number {
    return width * (this.maxSide + 1) + height;
  }
}
