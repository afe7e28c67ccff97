import { Faults } from '../events/faults';
import { Bounds } from '../geom/bounds';
import { describeValue } from '../geom/checks';
import { NODE } from '../render/scene-node';
import type { DisplayObject } from './display-object';
import { ContainerPaint } from './tile-paint';
import { COPY_TO, NO_ID, TileSprite } from './tile-sprite';
import { checkIndex, joinParent } from './tree-checks';
import { reportReordered } from './tree-edits';

/**
 * A group of tiles, which are its children. They inherit its tileset, colours, blend mode and shaders.
 *
 * Its `id` starts as -1. Given one, it shows that rectangle behind its tiles.
 */
export class TileContainer extends TileSprite {
  /** @param rotation - In radians. */
  constructor(
    x = 0,
    y = 0,
    scaleX = 1,
    scaleY = 1,
    rotation = 0,
    originX = 0,
    originY = 0,
    parent?: DisplayObject | null,
  ) {
    super(NO_ID, x, y, scaleX, scaleY, rotation);
    this[NODE].paint = new ContainerPaint(this);
    this.originX = originX;
    this.originY = originY;
    joinParent(this, parent);
  }

  get numTiles(): number {
    return this.numChildren;
  }

  /** Adds a tile on top of the others, taking it from any parent that it has. Returns it. */
  addTile<Type extends TileSprite>(tile: Type): Type {
    return this.addChild(tile);
  }

  /** Adds a tile at an index from 0 to `numTiles`. One that it holds already is taken out first. */
  addTileAt<Type extends TileSprite>(tile: Type, index: number): Type {
    return this.addChildAt(tile, index);
  }

  /** Adds tiles on top, in order, and returns them. If one is not a tile, none is added. */
  addTiles<Type extends TileSprite>(tiles: Iterable<Type>): Type[] {
    if (tiles instanceof TileSprite || typeof tiles?.[Symbol.iterator] !== 'function') {
      throw new TypeError(`addTiles takes an array, but got ${describeValue(tiles)}. For one, use addTile.`);
    }
    return Array.from(tiles, (tile) => this.#checkHolds(tile)).map((tile) => this.addTile(tile));
  }

  /** Returns the tile. It does nothing to one that it does not hold. */
  removeTile<Type extends TileSprite>(tile: Type): Type {
    this.removeChild(tile);
    return tile;
  }

  /** Returns the tile that was removed, or null if there is none at that index. */
  removeTileAt(index: number): TileSprite | null {
    const tile = this.getTileAt(index);
    return tile && this.removeTile(tile);
  }

  /** Removes the tiles from `beginIndex` to `endIndex`, both included. By default that is all of them. */
  removeTiles(beginIndex = 0, endIndex = Infinity): void {
    for (const index of [beginIndex, endIndex]) {
      if (Number.isInteger(index) || index === Infinity) continue;
      throw new RangeError(`removeTiles takes whole numbers, but got ${describeValue(index)}.`);
    }
    const tiles = [...this].slice(Math.max(beginIndex, 0), Math.max(endIndex + 1, 0));
    const faults = new Faults();
    for (const tile of tiles) faults.guard(() => this.removeTile(tile), tile);
    faults.rethrow();
  }

  /** Returns null if there is no tile at that index. */
  getTileAt(index: number): TileSprite | null {
    return this.getChildAt(index) as TileSprite | null;
  }

  /** Returns -1 if it does not hold that tile. */
  getTileIndex(tile: TileSprite): number {
    return this.getChildIndex(tile);
  }

  /** Moves one of its tiles to an index from 0 to `numTiles - 1`. */
  setTileIndex(tile: TileSprite, index: number): void {
    this.setChildIndex(tile, index);
  }

  swapTiles(first: TileSprite, second: TileSprite): void {
    this.swapChildren(first, second);
  }

  swapTilesAt(first: number, second: number): void {
    const at = (index: number): TileSprite =>
      this.getTileAt(checkIndex(this[NODE], index, this.numTiles - 1)) as TileSprite;
    this.swapTiles(at(first), at(second));
  }

  /** Sorts its tiles from back to front, as `Array.sort` would. Ties keep their order. It writes no record. */
  sortTiles(compare: (first: TileSprite, second: TileSprite) => number): void {
    if (typeof compare !== 'function') {
      throw new TypeError(
        `sortTiles takes a function such as (a, b) => a.y - b.y, but got ${describeValue(compare)}.`,
      );
    }
    const node = this[NODE];
    const sorted = [...this].sort(compare).map((tile) => tile[NODE]);
    if (sorted.length !== node.childCount || sorted.some(({ parent }) => parent !== node)) {
      throw new Error(
        `Tiles were added to or removed from ${this.toString()} during sortTiles. Only compare there.`,
      );
    }
    const moved = sorted.filter((child, index) => child !== node.children?.at(index));
    if (moved.length === 0) return;
    node.arrangeChildren(0, sorted);
    reportReordered(moved);
  }

  override addChild<Child extends DisplayObject>(child: Child): Child {
    return super.addChild(this.#checkHolds(child));
  }

  override addChildAt<Child extends DisplayObject>(child: Child, index: number): Child {
    return super.addChildAt(this.#checkHolds(child), index);
  }

  override [Symbol.iterator](): IterableIterator<TileSprite> {
    return super[Symbol.iterator]() as IterableIterator<TileSprite>;
  }

  /** With no tiles and no picture of its own, the bounds are empty, and read as zeros. */
  override getBounds(relativeTo: DisplayObject | null = null, out: Bounds = new Bounds()): Bounds {
    const { width, height } = super.getBounds(relativeTo, out);
    return this.numTiles === 0 && width === 0 && height === 0 ? out.clear() : out;
  }

  /** Has it and all its tiles drawn again. Changes to what they inherit call it. */
  override invalidate(): void {
    super.invalidate();
    const { scene, children } = this[NODE];
    if (scene === null || children === null) return;
    for (let i = 0; i < children.size; i++) children.at(i).owner.invalidate();
  }

  /** Returns a copy that holds clones of its tiles. */
  override clone(): TileContainer {
    return this[COPY_TO](new TileContainer());
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    // As in Flash, hidden tiles count, so that one which blinks does not change the container's size.
    const { children } = this[NODE];
    for (let i = 0; children !== null && i < children.size; i++) {
      const child = children.at(i);
      if (!child.visible) child.owner['getBoundsRec'](relativeTo, out, forSize);
    }
  }

  /** @internal */
  override [COPY_TO]<Copy extends TileSprite>(copy: Copy): Copy {
    for (const tile of this) copy.addChild(tile.clone());
    return super[COPY_TO](copy);
  }

  #checkHolds<Child extends DisplayObject>(child: Child): Child {
    if (child instanceof TileSprite) return child;
    throw new TypeError(
      `${this.toString()} holds only TileSprites and TileContainers, but got ${describeValue(child)}. ` +
        'Put other objects beside it, or inside a TileSprite.',
    );
  }
}
