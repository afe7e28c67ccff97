import type { Drawable } from '../display/drawable';
import type { RenderContext } from '../display/render-context';
import { TileGroup } from '../display/tile-group';
import type { Bounds } from '../geom/bounds';
import { NODE } from '../render/scene-node';
import type { MapGrid } from './map-grid';
import type { Animated, TileClock } from './tile-clock';
import type { CellLooks, Look } from './tile-look';
import type { TileStore } from './tile-store';

/** What the pieces of a layer are filled from. */
export interface TileSupply {
  readonly store: TileStore;
  readonly grid: MapGrid;
  readonly looks: CellLooks;
  readonly clock: TileClock;
}

/** The tiles of one box of scan space. It is drawn with the colours of its field, which also measures and hits for it. */
export class TilePiece extends TileGroup implements Animated {
  static override readonly retained: boolean = true;

  readonly box: Bounds;
  /** False while it is there only to be drawn to a texture. */
  isSeen = false;
  isStale = true;

  readonly #field: Drawable;
  readonly #supply: TileSupply;
  readonly #animated = new Map<Look, { frame: number; readonly indexes: number[] }>();

  constructor(field: Drawable, supply: TileSupply, box: Bounds) {
    super();
    this.#field = field;
    this.#supply = supply;
    this.box = box;
  }

  fill(): void {
    const { store, grid, looks, clock } = this.#supply;
    let lastAlpha = NaN;
    this.isStale = false;
    this.clear();
    this.#animated.clear();
    store.scan(this.box, (cell, column, row, offsetX, offsetY, alpha) => {
      const look = looks.get(cell);
      if (look === null) return;
      if (alpha !== lastAlpha) this.setDefaultColor(0xffffff, (lastAlpha = alpha));
      const x = grid.boxX(column, row) + offsetX + look.x;
      const y = grid.boxY(column, row) + offsetY + look.y;
      const frame = clock.frameOf(look.tile.animation);
      const index = this.addTransform(x, y, look.scaleX, look.scaleY, look.rotation, look.frames[frame]);
      if (look.frames.length === 1) return;
      if (!this.#animated.has(look)) this.#animated.set(look, { frame, indexes: [] });
      this.#animated.get(look)?.indexes.push(index);
    });
    if (this.#animated.size > 0) clock.users.add(this);
    else clock.users.delete(this);
  }

  animate(): void {
    for (const [{ tile, frames }, shown] of this.#animated) {
      const frame = this.#supply.clock.frameOf(tile.animation);
      if (frame === shown.frame) continue;
      shown.frame = frame;
      for (const index of shown.indexes) this.setTile(index, frames[frame]);
    }
  }

  override containsPoint(): boolean {
    return false;
  }

  override dispose(): void {
    this.#supply.clock.users.delete(this);
    super.dispose();
  }

  protected override draw(ctx: RenderContext): void {
    if (!this.isSeen && !ctx.pen.keepsOutputs) return;
    ctx.pen.paint = this.#field[NODE].paint;
    super.draw(ctx);
  }

  protected override getBoundsRec(): void {}
}
