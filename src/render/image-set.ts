import type { Backend, Image } from './backend';
import { IndexPool } from './index-pool';

export interface NumberedImage extends Image {
  readonly id: number;
}

/** The images that one scene keeps on its device, numbered so that a quad's style can name one. */
export class ImageSet {
  readonly #images: (NumberedImage | null)[] = [];
  readonly #ids = new IndexPool();
  readonly #changed = new Set<NumberedImage>();
  readonly #released: NumberedImage[] = [];

  add(width: number, height: number, pixels: Uint8Array): NumberedImage {
    const image = { id: this.#ids.take(), width, height, pixels };
    this.#images[image.id] = image;
    this.#changed.add(image);
    return image;
  }

  get(id: number): Image {
    return this.#images[id] as Image;
  }

  markChanged(image: NumberedImage): void {
    this.#changed.add(image);
  }

  remove(image: NumberedImage): void {
    this.#images[image.id] = null;
    this.#ids.give(image.id);
    this.#changed.delete(image);
    this.#released.push(image);
  }

  /** Sends what changed to the backend, and returns the number of bytes. */
  flush(backend: Backend): number {
    for (let image = this.#released.pop(); image !== undefined; image = this.#released.pop()) {
      backend.release(image);
    }
    if (this.#changed.size === 0) return 0;
    let bytes = 0;
    for (const image of this.#changed) {
      backend.updateImage(image);
      bytes += image.width * image.height * 4;
    }
    this.#changed.clear();
    return bytes;
  }
}
