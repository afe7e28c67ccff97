import { Bounds } from '../geom/bounds';
import { checkFinite, checkRgb, describeValue } from '../geom/checks';
import { packColor, toByte } from '../geom/scalar';
import { NO_SHUFFLES, QuadList, WHITE } from '../render/quad-list';
import { checkTile, type Tile } from '../render/tile';
import type { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import { LayoutWatch } from './layout-watch';
import { quadsHold } from './part-hits';
import type { RenderContext } from './render-context';
import { encloses, readTileBox } from './tile-boxes';
import { TileSorter } from './tile-sorter';
import { joinParent } from './tree-checks';

/** A map of 2,048 × 2,048. */
const MAX_TILES = 1 << 22;

const oldBox = /* @__PURE__ */ new Bounds();
const newBox = /* @__PURE__ */ new Bounds();

/**
 * Draws many tiles that stay where they are put: maps, scenery, decals. Later ones are on top.
 *
 * Each is uploaded once and takes no object, and only those near the view are drawn, whatever order
 * they were added in. A tile is taken as it is at the call, so later edits to it do not show.
 */
export class TileGroup extends Drawable {
  static override readonly retained: boolean = true;

  #list = new QuadList();
  #sorter = new TileSorter(this.#list);
  readonly #layouts = new LayoutWatch();
  #tile: Tile | null = null;
  #defaultColor: number = WHITE;
  /** The box around the first `#measured` tiles. */
  readonly #bounds = new Bounds();
  #measured = 0;
  /** The list's edition when it was last drawn, and the frame in which that was last found changed. */
  #drawnEdition = 0;
  #refilledAt = -Infinity;

  constructor(tile: Tile | null = null, parent?: DisplayObject | null) {
    super();
    this.tile = tile;
    joinParent(this, parent);
  }

  /** The tile that is added when a call gives none. The others may be of any texture. */
  get tile(): Tile | null {
    return this.#tile;
  }

  set tile(value: Tile | null) {
    this.#tile = value === null ? null : checkTile(value, "A TileGroup's tile");
  }

  /** How many tiles have been added since the last `clear`, which is the index that the next will get. */
  count(): number {
    return this.#list.count;
  }

  /** Sets the tint of the tiles that are added from now on. It starts as opaque white. */
  setDefaultColor(rgb: number, alpha = 1): void {
    checkRgb(rgb, 'The default colour');
    checkFinite(alpha, 'The default alpha');
    this.#defaultColor = packColor((rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255, alpha);
  }

  /** Adds a tile in the default colour, with its pivot at (`x`, `y`). Returns its index, for `setTile`. */
  add(x: number, y: number, tile: Tile | null = this.#tile): number {
    return this.#add(x, y, tile, this.#defaultColor, 0, 1, 1);
  }

  /** Like `add`, with a tint of 0..1 in place of the default colour. */
  addColor(
    x: number,
    y: number,
    r: number,
    g: number,
    b: number,
    a: number,
    tile: Tile | null = this.#tile,
  ): number {
    const what = "A channel of a tile's colour";
    const color = packColor(
      checkFinite(r, what),
      checkFinite(g, what),
      checkFinite(b, what),
      checkFinite(a, what),
    );
    return this.#add(x, y, tile, color, 0, 1, 1);
  }

  /** Like `add`, with this alpha in place of the default colour's. */
  addAlpha(x: number, y: number, alpha: number, tile: Tile | null = this.#tile): number {
    const color = (this.#defaultColor & 0xffffff) | (toByte(checkFinite(alpha, "A tile's alpha")) << 24);
    return this.#add(x, y, tile, color >>> 0, 0, 1, 1);
  }

  /** Like `add`, but scales the tile about its pivot and then turns it, in radians. */
  addTransform(
    x: number,
    y: number,
    scaleX: number,
    scaleY: number,
    rotation: number,
    tile: Tile | null = this.#tile,
  ): number {
    checkFinite(scaleX, "A tile's scaleX");
    checkFinite(scaleY, "A tile's scaleY");
    checkFinite(rotation, "A tile's rotation");
    return this.#add(x, y, tile, this.#defaultColor, rotation, scaleX, scaleY);
  }

  /**
   * Shows another tile in the place of one that was added, with the same transform, tint and depth.
   * Null leaves the place empty. No index changes, and nor does `count`.
   */
  setTile(index: number, tile: Tile | null): void {
    const list = this.#list;
    if (!(Number.isInteger(index) && index >= 0 && index < list.count)) {
      throw new RangeError(
        `Tile index ${describeValue(index)} is out of range, as ${this.toString()} has ${list.count} tiles. ` +
          'Use an index that add returned since the last clear.',
      );
    }
    if (tile !== null) this.#layouts.add(checkTile(tile, 'The new tile'));
    const showed = list.shows(index);
    readTileBox(list, index, oldBox);
    list.replace(index, tile);
    readTileBox(list, index, newBox);
    if (!encloses(oldBox, newBox)) this.#sorter.tileGrew(index);
    if (index < this.#measured) {
      const shrank = showed && (tile === null || !encloses(newBox, oldBox));
      if (shrank && this.#reachesEdge(oldBox)) this.#forgetBounds();
      else this.#measure(index);
    }
    this.invalidate();
  }

  /** Removes every tile. The default colour stays. */
  clear(): void {
    this.#list.clear();
    this.#sorter.clear();
    this.#layouts.reset();
    this.#forgetBounds();
    this.invalidate();
  }

  override dispose(): void {
    try {
      super.dispose();
    } finally {
      this.#list = new QuadList();
      this.#sorter = new TileSorter(this.#list);
      this.#layouts.reset();
      this.#forgetBounds();
    }
  }

  /** Whether one of its tiles holds a point. The gaps between them do not count. */
  override containsPoint(x: number, y: number): boolean {
    this.#catchUp();
    return quadsHold(this.#list, x, y, this.hitAlpha);
  }

  protected override draw(ctx: RenderContext): void {
    this.#catchUp();
    const list = this.#list;
    const refilled = list.edition !== this.#drawnEdition;
    // Sorting is wasted on a group that is filled anew on every frame, so it waits for one in which it is not.
    if (refilled && ctx.frame === this.#refilledAt + 1 && this.#sorter.isBehind) this.invalidate();
    else this.#sorter.sort();
    if (refilled) this.#refilledAt = ctx.frame;
    this.#drawnEdition = list.edition;
    if (list.count > 0) ctx.pen.part(list);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    this.#catchUp();
    while (this.#measured < this.#list.count) this.#measure(this.#measured++);
    const { x, y, width, height } = this.#bounds;
    this.addBounds(relativeTo, out, x, y, width, height);
  }

  #add(
    x: number,
    y: number,
    tile: Tile | null,
    color: number,
    rotation: number,
    scaleX: number,
    scaleY: number,
  ): number {
    const list = this.#list;
    checkFinite(x, "A tile's x");
    checkFinite(y, "A tile's y");
    checkTile(tile as Tile, 'What is added to a TileGroup');
    if (this.disposed) throw new Error(`Cannot add a tile to ${this.toString()}: it has been disposed.`);
    if (list.count === MAX_TILES) {
      throw new RangeError(
        `${this.toString()} is full, with ${MAX_TILES} tiles. Put the rest in another group.`,
      );
    }
    list.add(tile as Tile, x, y, color, rotation, scaleX, scaleY);
    this.#layouts.add(tile as Tile);
    this.invalidate();
    return list.count - 1;
  }

  /** A live update can resize tiles, which spoils all that was worked out from their boxes. */
  #catchUp(): void {
    if (!this.#layouts.isStale) return;
    const list = this.#list;
    this.#layouts.reset(list.tiles);
    this.#sorter.clear();
    this.#forgetBounds();
    list.shuffles = NO_SHUFFLES;
    list.edition++;
  }

  #measure(index: number): void {
    const { width, height } = readTileBox(this.#list, index, newBox);
    if (this.#list.shows(index) && width > 0 && height > 0) this.#bounds.addBounds(newBox);
  }

  #reachesEdge({ xMin, yMin, xMax, yMax }: Bounds): boolean {
    const bounds = this.#bounds;
    return xMin <= bounds.xMin || yMin <= bounds.yMin || xMax >= bounds.xMax || yMax >= bounds.yMax;
  }

  #forgetBounds(): void {
    this.#bounds.clear();
    this.#measured = 0;
  }
}
