import { Graphics, Sprite, type DisplayObject } from 'multiplane';
import type { Photo } from './photo';

export const BIN_WIDTH = 72;

/** How many photos it keeps for taking back. */
const CAPACITY = 12;

/** Holds the photos that were thrown away. Its origin is its middle. */
export class Bin extends Sprite {
  readonly #photos: Photo[] = [];
  readonly #can = new Graphics(this);
  readonly #lid = new Graphics(this);
  #open = false;

  constructor(parent: DisplayObject) {
    super(parent);
    this.buttonMode = true;
    this.graphics.smoothEdges = this.#can.smoothEdges = this.#lid.smoothEdges = true;
    this.graphics.beginFill(0xffffff, 0.06).drawRoundedRect(-BIN_WIDTH / 2, -38, BIN_WIDTH, 76, 12);
    this.#lid.setPosition(-17, -12);
    this.#paint();
  }

  set open(value: boolean) {
    if (value === this.#open) return;
    this.#open = value;
    this.#paint();
  }

  /** Returns the oldest photo if there is no more room for it. */
  put(photo: Photo): Photo | undefined {
    photo.remove();
    this.#photos.push(photo);
    this.#paint();
    return this.#photos.length > CAPACITY ? this.#photos.shift() : undefined;
  }

  takeBack(): Photo | undefined {
    const photo = this.#photos.pop();
    this.#paint();
    return photo;
  }

  #paint(): void {
    const color = this.#open ? 0xff9db0 : this.#photos.length > 0 ? 0xffd27a : 0xa3a9cf;
    const [can, lid] = [this.#can, this.#lid].map((part) =>
      part.clear().lineStyle(2.5, color, 1, { cap: 'round', join: 'round' }),
    );
    can.moveTo(-13, -7).lineTo(-10, 20).lineTo(10, 20).lineTo(13, -7);
    for (const x of [-4, 4]) can.moveTo(x, -1).lineTo(x * 0.85, 13);
    lid.moveTo(0, 0).lineTo(34, 0).moveTo(11, 0).lineTo(13, -6).lineTo(21, -6).lineTo(23, 0);
    lid.rotation = this.#open ? -0.5 : 0;
  }
}
