import type { Bounds } from '../geom/bounds';
import { checkNotNegative } from '../geom/checks';
import type { RenderContext } from './render-context';
import { checkTile, type Tile } from '../render/tile';
import type { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import { tileHolds } from './hit-shapes';
import { joinParent } from './tree-checks';

/** The length that keeps a tile's proportions when its other side is stretched. */
function inProportion(length: number, otherLength: number, otherStretched: number | null): number {
  return otherStretched === null || otherLength === 0 ? length : (length * otherStretched) / otherLength;
}

/** Shows one tile. */
export class Bitmap extends Drawable {
  static override readonly retained: boolean = true;

  #tile: Tile | null;
  #width: number | null = null;
  #height: number | null = null;

  constructor(tile: Tile | null = null, parent?: DisplayObject | null) {
    super();
    this.#tile = tile === null ? null : checkTile(tile, "A Bitmap's tile");
    joinParent(this, parent);
  }

  /** With null it shows nothing. */
  get tile(): Tile | null {
    return this.#tile;
  }

  set tile(value: Tile | null) {
    if (value === this.#tile) return;
    this.#tile = value === null ? null : checkTile(value, "A Bitmap's tile");
    this.invalidate();
  }

  /**
   * Its width before `scaleX`, which is the tile's unless set. Setting only one of `width` and
   * `height` keeps the tile's proportions, and null unsets it. The tile's pivot is not stretched.
   */
  get width(): number {
    return this.#width ?? inProportion(this.#tile?.width ?? 0, this.#tile?.height ?? 0, this.#height);
  }

  set width(value: number | null) {
    if (value === this.#width) return;
    this.#width = value === null ? null : checkNotNegative(value, "A Bitmap's width");
    this.invalidate();
  }

  /** Its height before `scaleY`. See `width`. */
  get height(): number {
    return this.#height ?? inProportion(this.#tile?.height ?? 0, this.#tile?.width ?? 0, this.#width);
  }

  set height(value: number | null) {
    if (value === this.#height) return;
    this.#height = value === null ? null : checkNotNegative(value, "A Bitmap's height");
    this.invalidate();
  }

  override containsPoint(x: number, y: number): boolean {
    return tileHolds(this.#tile, this.width, this.height, x, y, this.hitAlpha);
  }

  protected override draw(ctx: RenderContext): void {
    const tile = this.#tile;
    if (tile === null) return;
    if (this.#width === null && this.#height === null) this.emitTile(ctx, tile);
    else ctx.pen.sizedTile(checkTile(tile, 'What is drawn'), this.width, this.height);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    const tile = this.#tile;
    if (tile !== null) this.addBounds(relativeTo, out, tile.dx, tile.dy, this.width, this.height);
  }
}
