import { describeValue } from '../geom/checks';
import { Tile } from '../render/tile';
import type { InlinePicture } from '../text/styles';
import type { TextPicture } from '../text/text-format';
import type { PictureLoader } from './field-types';

export function checkPictureLoader(loader: PictureLoader | null): PictureLoader | null {
  if (loader === null || typeof loader === 'function' || typeof loader?.load === 'function') return loader;
  throw new TypeError(
    `pictureLoader must be a ResourceLoader, a function or null, but got ${describeValue(loader)}.`,
  );
}

export interface PictureListener {
  arrived(src: string): void;
  failed(src: string, error: unknown): void;
}

/** Asks a loader for each of a field's pictures once. */
export class Pictures {
  readonly loader: PictureLoader | null;

  readonly #listener: PictureListener;
  /** Null while one is on its way, or if it will not come. */
  #tiles = new Map<string, Tile | null>();
  /** Those of the text before, which a live preview is about to ask for again. */
  #earlier = new Map<string, Tile | null>();

  constructor(loader: PictureLoader | null, listener: PictureListener) {
    this.loader = loader;
    this.#listener = listener;
  }

  /** The whole text has been replaced. What the new one does not use is forgotten next time. */
  age(): void {
    if (this.#tiles.size === 0) return;
    this.#earlier = this.#tiles;
    this.#tiles = new Map();
  }

  /** One with no size of its own shrinks to `room`. */
  place(picture: TextPicture, room: number): InlinePicture {
    const tile = this.#tile(picture.src);
    const [hspace, vspace] = [picture.hspace ?? 0, picture.vspace ?? 0];
    const shape = tile !== null && tile.width * tile.height > 0 ? tile.width / tile.height : 0;
    const natural = Math.min(tile?.width ?? 0, Math.max(room - 2 * hspace, 1));
    const width = picture.width ?? (typeof picture.height === 'number' ? picture.height * shape : natural);
    return { tile, width, height: picture.height ?? (shape && width / shape), hspace, vspace };
  }

  #tile(src: string): Tile | null {
    if (!this.#tiles.has(src)) {
      this.#tiles.set(src, this.#earlier.get(src) ?? null);
      if (!this.#earlier.has(src)) this.#load(src);
    }
    return this.#tiles.get(src) ?? null;
  }

  #load(src: string): void {
    const { loader } = this;
    if (loader === null) return;
    // The promise is made at once, and turns what the loader throws into a rejection.
    new Promise<Tile | null>((resolve) => {
      const answer = typeof loader === 'function' ? loader(src) : loader.load(src).toTile();
      if (answer instanceof Tile) this.#tiles.set(src, answer);
      resolve(answer instanceof Tile ? null : answer);
    }).then(
      (tile) => {
        if (tile === null || tile === undefined) return;
        if (!(tile instanceof Tile))
          return this.#listener.failed(
            src,
            new TypeError(`The loader gave ${describeValue(tile)}, not a Tile.`),
          );
        for (const tiles of [this.#tiles, this.#earlier]) if (tiles.has(src)) tiles.set(src, tile);
        this.#listener.arrived(src);
      },
      (error: unknown) => this.#listener.failed(src, error),
    );
  }
}
