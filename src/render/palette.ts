import type { ImageSet, NumberedImage } from './image-set';
import { IndexPool } from './index-pool';

const PAGE_SIDE = 32;
const PAGE_CELLS = PAGE_SIDE * PAGE_SIDE;

export interface PaletteCell {
  readonly index: number;
  readonly image: NumberedImage;
  readonly x: number;
  readonly y: number;
}

interface Page {
  readonly image: NumberedImage;
  used: number;
}

/** Gathers one-texel textures into shared images, so that plain rectangles of many colours batch. */
export class Palette {
  readonly #images: ImageSet;
  readonly #indexes = new IndexPool();
  readonly #pages = new Map<number, Page>();

  constructor(images: ImageSet) {
    this.#images = images;
  }

  take(): PaletteCell {
    const index = this.#indexes.take();
    const number = Math.floor(index / PAGE_CELLS);
    const page = this.#pages.get(number) ?? {
      image: this.#images.add(PAGE_SIDE, PAGE_SIDE, new Uint8Array(PAGE_CELLS * 4)),
      used: 0,
    };
    this.#pages.set(number, page);
    page.used++;
    return { index, image: page.image, x: index % PAGE_SIDE, y: Math.floor(index / PAGE_SIDE) % PAGE_SIDE };
  }

  paint({ image, x, y }: PaletteCell, texel: Uint8Array): void {
    image.pixels.set(texel, (y * PAGE_SIDE + x) * 4);
    this.#images.markChanged(image);
  }

  give({ index, image }: PaletteCell): void {
    this.#indexes.give(index);
    const number = Math.floor(index / PAGE_CELLS);
    if (--(this.#pages.get(number) as Page).used > 0) return;
    this.#pages.delete(number);
    this.#images.remove(image);
  }
}
