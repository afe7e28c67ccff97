import type { Bounds } from '../geom/bounds';
import { checkNotNegative } from '../geom/checks';
import { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import type { DisplayObject } from './display-object';
import { TileContainer } from './tile-container';
import { COPY_TO } from './tile-sprite';
import type { Tileset } from './tileset';
import { joinParent } from './tree-checks';

/** A TileContainer with a size of its own. It shows only what lies within that, which is also its bounds. */
export class Tilemap extends TileContainer {
  readonly #window = new Rectangle();

  constructor(width: number, height: number, tileset: Tileset | null = null, parent?: DisplayObject | null) {
    super();
    this.width = width;
    this.height = height;
    this.tileset = tileset;
    this[NODE].setClip(this.#window);
    joinParent(this, parent);
  }

  /** Before `scaleX`. Assigning it shows more or less of the tiles, and does not stretch them. */
  override get width(): number {
    return this.#window.width;
  }

  override set width(value: number) {
    this.#resize(checkNotNegative(value, "A Tilemap's width"), this.height);
  }

  /** Before `scaleY`. */
  override get height(): number {
    return this.#window.height;
  }

  override set height(value: number) {
    this.#resize(this.width, checkNotNegative(value, "A Tilemap's height"));
  }

  override clone(): Tilemap {
    return this[COPY_TO](new Tilemap(this.width, this.height));
  }

  /** All of its rectangle is hit, with tiles there or not. */
  override containsPoint(x: number, y: number): boolean {
    return this.#window.contains(x, y);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds): void {
    this.addBounds(relativeTo, out, 0, 0, this.width, this.height);
  }

  #resize(width: number, height: number): void {
    if (width !== this.width || height !== this.height)
      this[NODE].setClip(this.#window.setTo(0, 0, width, height));
  }
}
