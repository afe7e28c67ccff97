import type { Tile } from '../render/tile';
import { Watchers } from '../render/watchers';

/** Four thicknesses, each measured inwards from its own side. */
export interface Insets {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A tile with the borders that its atlas gives it, for a ScaleGrid. Only a live update changes it. */
export class NinePatch {
  /** @internal Told of a live update. */
  readonly watchers: Watchers = new Watchers(this);

  #tile: Tile;
  #borders: Insets;
  #padding: Insets;

  private constructor(tile: Tile, borders: Insets, padding: Insets) {
    this.#tile = tile;
    this.#borders = borders;
    this.#padding = padding;
  }

  /** @internal */
  static create(tile: Tile, borders: Insets, padding: Insets): NinePatch {
    return new NinePatch(tile, borders, padding);
  }

  get tile(): Tile {
    return this.#tile;
  }

  /** The parts that keep their size, in the tile's pixels. */
  get borders(): Insets {
    return this.#borders;
  }

  /** The room to leave around what is put on it. It is the borders, unless the file says otherwise. */
  get padding(): Insets {
    return this.#padding;
  }

  /** @internal Takes the tile and measures of a newer version of its file. */
  become(next: NinePatch): void {
    this.#tile = next.tile;
    this.#borders = next.borders;
    this.#padding = next.padding;
    this.watchers.notify();
  }
}
