import { Bounds } from '../geom/bounds';
import { checkFinite, checkNumber, describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import type { Rectangle } from '../geom/rectangle';
import { checkBlendMode, type BlendMode } from '../render/blend-mode';
import { placementMatrix } from '../render/placement';
import { NODE } from '../render/scene-node';
import type { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import { tileHolds } from './hit-shapes';
import { checkRegion } from './region-checks';
import type { RenderContext } from './render-context';
import { checkMatrix, skewMatrix, splitMatrix, type Skew } from './tile-matrix';
import { holdsTiles, inheritedPaint } from './tile-paint';
import { checkTileset, type Tileset } from './tileset';
import { joinParent } from './tree-checks';

export const COPY_TO: unique symbol = Symbol('copyTo');

export const NO_ID = -1;

const ownBox = /* @__PURE__ */ new Bounds();
const otherBox = /* @__PURE__ */ new Bounds();
const scratch = /* @__PURE__ */ new Matrix();

/**
 * Shows one rectangle of a Tileset. It takes its tileset, colours, blend mode and shaders from the
 * TileContainers that it is in, up to and including its Tilemap.
 */
export class TileSprite extends Drawable {
  static override readonly retained: boolean = true;

  /** Yours to use. */
  data: unknown = null;

  #id = 0;
  #rect: Rectangle | null = null;
  #tileset: Tileset | null = null;
  #blendMode: BlendMode | null = null;
  #originX = 0;
  #originY = 0;
  #skew: Skew | null = null;

  /** @param rotation - In radians. */
  constructor(
    id = 0,
    x = 0,
    y = 0,
    scaleX = 1,
    scaleY = 1,
    rotation = 0,
    originX = 0,
    originY = 0,
    parent?: DisplayObject | null,
  ) {
    super();
    // Not through the setters, which a subclass may override with code that needs its own fields.
    const node = this[NODE];
    this.#id = checkId(id);
    node.x = checkNumber(x, 'x');
    node.y = checkNumber(y, 'y');
    node.scaleX = checkNumber(scaleX, 'scaleX');
    node.scaleY = checkNumber(scaleY, 'scaleY');
    node.rotation = checkNumber(rotation, 'rotation');
    this.#originX = checkFinite(originX, 'originX');
    this.#originY = checkFinite(originY, 'originY');
    joinParent(this, parent);
  }

  /** Which of the tileset's rectangles it shows. With -1, or one that the tileset lacks, it shows nothing. */
  get id(): number {
    return this.#id;
  }

  set id(value: number) {
    if (value === this.#id && this.#rect === null) return;
    this.#id = checkId(value);
    if (value !== NO_ID) this.#rect = null;
    this[NODE].invalidate();
  }

  /** A region of the tileset's texture to show instead, until an `id` is assigned. It is copied, in and out. */
  get rect(): Rectangle | null {
    return this.#rect?.clone() ?? null;
  }

  set rect(value: Rectangle | null) {
    if (value !== null) checkRegion(value, "A TileSprite's rect");
    if (value === null ? this.#rect === null : this.#rect?.equals(value)) return;
    this.#rect = value?.clone() ?? null;
    this[NODE].invalidate();
  }

  /** With null, the default, it uses that of the nearest container that has one. */
  get tileset(): Tileset | null {
    return this.#tileset;
  }

  set tileset(value: Tileset | null) {
    if (value === this.#tileset) return;
    this.#tileset = checkTileset(value);
    this.invalidate();
  }

  /** It reads as the mode in use, which is its container's until one is assigned. Null unsets it. */
  override get blendMode(): BlendMode {
    if (this.#blendMode !== null) return this.#blendMode;
    const container = this.#container();
    // A flattened container is blended as a whole.
    return container === null || container[NODE].extras?.needsLayer ? 'alpha' : container.blendMode;
  }

  override set blendMode(value: BlendMode | null) {
    if (value === this.#blendMode) return;
    this.#blendMode = value === null ? null : checkBlendMode(value);
    this[NODE].blendMode = this.blendMode;
    this.invalidate();
  }

  /** The point that lies at `x`, and that it scales and turns about, in pixels from its left edge. */
  get originX(): number {
    return this.#originX;
  }

  set originX(value: number) {
    this.#setOrigin(checkFinite(value, 'originX'), this.#originY);
  }

  /** The same for `y`, from its top edge. */
  get originY(): number {
    return this.#originY;
  }

  set originY(value: number) {
    this.#setOrigin(this.#originX, checkFinite(value, 'originY'));
  }

  override get scaleX(): number {
    return this[NODE].scaleX;
  }

  override set scaleX(value: number) {
    this[NODE].setScaleX(+value);
    if (this.#skew !== null) this.#fitInner();
  }

  override get scaleY(): number {
    return this[NODE].scaleY;
  }

  override set scaleY(value: number) {
    this[NODE].setScaleY(+value);
    if (this.#skew !== null) this.#fitInner();
  }

  /**
   * Its position, scale, rotation and skew, without the origin. It is copied, in and out.
   * A skew stays through changes to the rest, until another matrix is assigned.
   */
  get matrix(): Matrix {
    const matrix = placementMatrix(this[NODE], new Matrix());
    return this.#skew === null
      ? matrix
      : matrix.multiply(skewMatrix(this.#skew, this.scaleX, this.scaleY), matrix);
  }

  set matrix(value: Matrix) {
    const { rotation, scaleX, scaleY, skew } = splitMatrix(checkMatrix(value, "A TileSprite's matrix"));
    const wasSkewed = this.#skew !== null;
    this.#skew = null;
    this.setPosition(value.tx, value.ty);
    this.rotation = rotation;
    this.scaleX = scaleX;
    this.scaleY = scaleY;
    this.#skew = skew;
    if (wasSkewed || skew !== null) this.#fitInner();
  }

  /** The width of its box once scaled and turned. Assigning it sets `scaleX`, unless the box is empty. */
  get width(): number {
    return this.#placedBox().width;
  }

  set width(value: number) {
    checkFinite(value, 'width');
    const { width } = this.getBounds(this, ownBox);
    if (width > 0) this.scaleX = value / width;
  }

  /** The height of its box once scaled and turned. Assigning it sets `scaleY`, unless the box is empty. */
  get height(): number {
    return this.#placedBox().height;
  }

  set height(value: number) {
    checkFinite(value, 'height');
    const { height } = this.getBounds(this, ownBox);
    if (height > 0) this.scaleY = value / height;
  }

  /** Whether the two boxes share some area, in this tile's space. It is false if either has no parent. */
  hitTestTile(other: TileSprite | null): boolean {
    if (other === null) return false;
    if (!(other instanceof TileSprite)) {
      throw new TypeError(
        `hitTestTile takes a TileSprite or a TileContainer, but got ${describeValue(other)}.`,
      );
    }
    if (other.parent === null || this.parent === null) return false;
    return this.getBounds(this, ownBox).intersects(other.getBounds(this, otherBox));
  }

  /** Returns a copy with no parent, children, listeners or mask. It shares the tileset, shaders, filter and `data`. */
  clone(): TileSprite {
    return this[COPY_TO](new TileSprite());
  }

  override containsPoint(x: number, y: number): boolean {
    const tileset = this.#findTileset();
    const region = tileset && (this.#rect ?? tileset.rectOf(this.#id));
    if (tileset === null || region === null) return false;
    const tile = holdsTiles(this[NODE])
      ? tileset.cut(region, 0, 0)
      : tileset.cut(region, this.#originX, this.#originY);
    return tileHolds(tile, region.width, region.height, x, y, this.hitAlpha);
  }

  protected override draw(ctx: RenderContext): void {
    const node = this[NODE];
    node.blendMode = this.blendMode;
    const tileset = this.#findTileset();
    if (tileset === null) return;
    const { pen } = ctx;
    const region = this.#rect ?? tileset.rectOf(this.#id);
    if (region === null) {
      // It may yet be added.
      if (this.#id !== NO_ID && !pen.live) pen.emission.sources.push(tileset.watchers);
      return;
    }
    tileset.texture.checkUsable();
    const x = holdsTiles(node) ? 0 : this.#originX;
    const y = holdsTiles(node) ? 0 : this.#originY;
    const shared = this.#rect === null ? tileset.share(this.#id, x, y) : null;
    pen.paint = inheritedPaint(node);
    const item = pen.tile(shared ?? tileset.cut(region, x, y));
    // Kept by value, so that drawing it again with another Tile like it changes nothing.
    if (shared === null) item.tile = null;
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    const tileset = this.#findTileset();
    const region = tileset && (this.#rect ?? tileset.rectOf(this.#id));
    if (region === null) return;
    if (holdsTiles(this[NODE])) this.addBounds(relativeTo, out, 0, 0, region.width, region.height);
    else this.addBounds(relativeTo, out, 0 - this.#originX, 0 - this.#originY, region.width, region.height);
  }

  /** @internal */
  [COPY_TO]<Copy extends TileSprite>(copy: Copy): Copy {
    const { name, data, x, y, rotation, scaleX, scaleY, alpha, visible, groupAlpha, cacheAsBitmap } = this;
    Object.assign(copy, { name, data, x, y, rotation, scaleX, scaleY, alpha, visible });
    Object.assign(copy, { groupAlpha, cacheAsBitmap, filter: this.filter, blendMode: this.#blendMode });
    copy.#id = this.#id;
    copy.#rect = this.#rect;
    copy.#tileset = this.#tileset;
    copy.#originX = this.#originX;
    copy.#originY = this.#originY;
    copy.#skew = this.#skew;
    copy.#fitInner();
    const { paint } = this[NODE];
    if (paint === null) return copy;
    const { color, colorAdd, colorKey, colorMatrix, smooth, tileWrap, shaders } = paint;
    Object.assign(copy, { colorAdd, colorKey, colorMatrix, smooth, tileWrap }, color && { color });
    for (const shader of shaders) copy.addShader(shader);
    return copy;
  }

  #container(): TileSprite | null {
    const { parent } = this[NODE];
    return holdsTiles(parent) ? (parent?.owner as TileSprite) : null;
  }

  #findTileset(): Tileset | null {
    if (this.#tileset !== null) return this.#tileset;
    const container = this.#container();
    return container === null ? null : container.#findTileset();
  }

  #placedBox(): Bounds {
    const box = this.getBounds(this, ownBox);
    return otherBox.clear().addBounds(box, this[NODE].localMatrix(scratch));
  }

  #setOrigin(x: number, y: number): void {
    if (x === this.#originX && y === this.#originY) return;
    this.#originX = x;
    this.#originY = y;
    if (holdsTiles(this[NODE])) this.#fitInner();
    else this[NODE].invalidate();
  }

  /** A container's origin moves its whole space. A sprite's is only the pivot of its Tile, which needs no row. */
  #fitInner(): void {
    const node = this[NODE];
    const skew = this.#skew && skewMatrix(this.#skew, node.scaleX, node.scaleY);
    const shifts = holdsTiles(node) && (this.#originX !== 0 || this.#originY !== 0);
    node.setInner(shifts ? (skew ?? new Matrix()).prependTranslate(-this.#originX, -this.#originY) : skew);
  }
}

function checkId(id: number): number {
  if (Number.isInteger(id) && id >= NO_ID) return id;
  throw new RangeError(
    `A TileSprite's id is ${describeValue(id)}. It must be a whole number from 0, as addRect returns, or -1 for none.`,
  );
}
