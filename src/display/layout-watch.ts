import type { Texture } from '../render/texture';
import type { Tile } from '../render/tile';

/** Finds out whether a live update has moved or resized any of many tiles, by looking only at their textures. */
export class LayoutWatch {
  readonly #layouts = new Map<Texture, number>();
  #last: Texture | null = null;

  get isStale(): boolean {
    for (const [texture, layout] of this.#layouts) if (texture.layout !== layout) return true;
    return false;
  }

  add({ texture }: Tile): void {
    if (texture === this.#last) return;
    this.#last = texture;
    if (!this.#layouts.has(texture)) this.#layouts.set(texture, texture.layout);
  }

  /** Watches these tiles instead, as they are now. */
  reset(tiles: readonly Tile[] = []): void {
    this.#layouts.clear();
    this.#last = null;
    for (const tile of tiles) this.add(tile);
  }
}
