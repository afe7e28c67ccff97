import { checkFinite, checkKeys, checkNotNegative, checkPositive, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { toByte } from '../geom/scalar';
import { Texture } from './texture';
import { TileShape, type PackedFrame } from './tile-shape';
import { Watchers } from './watchers';

/** The most tiles that one call cuts. Far above any sprite sheet, and reached only by a wrong size. */
const MAX_CUTS = 1 << 20;

/** A frame as its file gave it, and the version that a live update has put in its place. */
interface Origin {
  readonly shape: TileShape;
  next: Origin | null;
}

const PACKED_KEYS = ['x', 'y', 'width', 'height', 'offsetX', 'offsetY', 'fullWidth', 'fullHeight', 'turned'];

/**
 * A region of a texture, with a size to draw it at and a pivot.
 *
 * Objects can share a Tile. Editing it in place shows in all of them on the next frame, for the
 * cost of one write.
 */
export class Tile {
  readonly #shape: TileShape;
  /** The loaded frame that it is, or was cloned or cut from. */
  #origin: Origin | null = null;
  #version = 0;
  #entryHint = 0;
  #frozen: Tile | null = null;
  #watchers: Watchers<Tile> | null = null;

  private constructor(texture: Texture) {
    this.#shape = new TileShape(texture);
  }

  /** Makes a tile of the whole texture. */
  static fromTexture(texture: Texture): Tile {
    if (!(texture instanceof Texture)) {
      throw new TypeError(`Tile.fromTexture takes a Texture, but got ${describeWrong(texture)}.`);
    }
    texture.checkUsable();
    return new Tile(texture);
  }

  /**
   * Makes a tile of a frame that an atlas has trimmed or turned. It has the frame's full size, and
   * draws, measures and can be cut like the picture that was packed.
   */
  static fromPacked(texture: Texture, frame: PackedFrame): Tile {
    checkKeys(frame, PACKED_KEYS, 'A packed frame');
    const { x, y, width, height, offsetX = 0, offsetY = 0, turned = null } = frame;
    const { fullWidth = offsetX + width, fullHeight = offsetY + height } = frame;
    for (const [key, value] of Object.entries({ x, y, width, height, offsetX, offsetY })) {
      (key.startsWith('offset') ? checkFinite : checkNotNegative)(value, `A packed frame's ${key}`);
    }
    if (![null, 'clockwise', 'counterclockwise', 'half'].includes(turned)) {
      throw new RangeError(
        `A packed frame's turned is ${describeValue(turned)}. Use 'clockwise', 'counterclockwise', 'half' or null.`,
      );
    }
    const tile = Tile.fromTexture(texture).sub(x - offsetX, y - offsetY, fullWidth, fullHeight);
    if (turned !== null || offsetX !== 0 || offsetY !== 0 || fullWidth !== width || fullHeight !== height) {
      tile.shape.packed = { x, y, width, height, turned };
    }
    return tile;
  }

  /** Makes a rectangle of one colour. Any number of these share a draw call. */
  static fromColor(color: Color | number, width = 1, height = 1, alpha = 1): Tile {
    const { r, g, b, a } = new Color().copyFrom(color);
    const rgba = [r, g, b, a * checkFinite(alpha, 'Tile alpha')].map(toByte);
    return new Tile(Texture.fromPixels(1, 1, rgba)).scaleToSize(width, height);
  }

  get texture(): Texture {
    return this.shape.texture;
  }

  /** The region's left edge, in texels. */
  get x(): number {
    return this.shape.x;
  }

  /** The region's top edge, in texels. */
  get y(): number {
    return this.shape.y;
  }

  /** The width that it is drawn at. */
  get width(): number {
    return this.shape.width;
  }

  /** The height that it is drawn at. */
  get height(): number {
    return this.shape.height;
  }

  /** Where the left edge is drawn, from the object's origin. `-width / 2` centres it. */
  get dx(): number {
    return this.shape.dx;
  }

  set dx(value: number) {
    this.#setPivot(value, this.dy);
  }

  /** Where the top edge is drawn, from the object's origin. */
  get dy(): number {
    return this.shape.dy;
  }

  set dy(value: number) {
    this.#setPivot(this.dx, value);
  }

  /** Whether it is mirrored left to right. Changing it is a `flipX`. */
  get xFlip(): boolean {
    return this.shape.xFlip;
  }

  set xFlip(value: boolean) {
    if (Boolean(value) !== this.xFlip) this.flipX();
  }

  /** Whether it is mirrored top to bottom. Changing it is a `flipY`. */
  get yFlip(): boolean {
    return this.shape.yFlip;
  }

  set yFlip(value: boolean) {
    if (Boolean(value) !== this.yFlip) this.flipY();
  }

  /** @internal */
  get shape(): TileShape {
    if (this.#origin?.next) this.#catchUp();
    return this.#shape;
  }

  /** @internal Grows with every edit. */
  get version(): number {
    if (this.#origin?.next) this.#catchUp();
    return this.#version;
  }

  /** @internal */
  get watchers(): Watchers<Tile> {
    return (this.#watchers ??= new Watchers<Tile>(this));
  }

  /** @internal Where a table of tiles last had it. That is checked before it is trusted. */
  get entryHint(): number {
    return this.#entryHint;
  }

  /** @internal */
  set entryHint(index: number) {
    this.#entryHint = index;
  }

  /** @internal A copy that is never edited. It is the same one until this tile is. */
  get frozen(): Tile {
    if (this.#origin?.next) this.#catchUp();
    if (this.#frozen === null) (this.#frozen = this.clone()).#frozen = this.#frozen;
    return this.#frozen;
  }

  clone(): Tile {
    const tile = new Tile(this.texture);
    tile.shape.copyFrom(this.shape);
    tile.#origin = this.#origin;
    return tile;
  }

  /** @internal Marks it as a frame of a file, as it is now. Its clones and parts will follow `become`. */
  markLoaded(): this {
    this.#origin = { shape: this.clone().shape, next: null };
    return this;
  }

  /** @internal Moves this loaded frame, with its clones and parts, to where a newer version of its file has it. */
  become(next: Tile): void {
    this.#catchUp();
    const origin = this.#origin as Origin;
    if (origin.shape.equals(next.shape)) return;
    origin.next = { shape: next.clone().shape, next: null };
    origin.shape.texture.framesMoved();
  }

  /** Returns a new tile of a part of this one, in texels. It takes neither this one's pivot nor its flips. */
  sub(x: number, y: number, width: number, height: number, dx = 0, dy = 0): Tile {
    const part = new Tile(this.texture);
    part.shape.packed = this.shape.packed;
    part.#origin = this.#origin;
    return part
      .setPosition(this.x + checkFinite(x, 'Tile x'), this.y + checkFinite(y, 'Tile y'))
      .setSize(width, height)
      .#setPivot(dx, dy);
  }

  /** Returns a copy with its pivot in the middle. */
  center(): Tile {
    return this.clone().setCenterRatio();
  }

  /** Puts the pivot at a fraction of the size: (0.5, 1) is the middle of the bottom edge. */
  setCenterRatio(px = 0.5, py = 0.5): this {
    return this.#setPivot(0 - px * this.width, 0 - py * this.height);
  }

  /** Mirrors this tile about its pivot, left to right. */
  flipX(): this {
    this.shape.xFlip = !this.xFlip;
    return this.#setPivot(0 - this.dx - this.width, this.dy);
  }

  /** Mirrors this tile about its pivot, top to bottom. */
  flipY(): this {
    this.shape.yFlip = !this.yFlip;
    return this.#setPivot(this.dx, 0 - this.dy - this.height);
  }

  /** Moves the region to another place in the texture. */
  setPosition(x: number, y: number): this {
    checkFinite(x, 'Tile x');
    this.shape.y = checkFinite(y, 'Tile y');
    this.shape.x = x;
    return this.#changed();
  }

  /** Moves the picture inside the tile by some texels. With `tileWrap` it scrolls without end. */
  scrollDiscrete(dx: number, dy: number): this {
    return this.setPosition(this.x - dx, this.y - dy);
  }

  /** Crops or extends the region. One texel is then drawn as one pixel. */
  setSize(width: number, height: number): this {
    this.scaleToSize(width, height);
    this.shape.sourceWidth = width;
    this.shape.sourceHeight = height;
    return this;
  }

  /** Stretches the same region to another size. */
  scaleToSize(width: number, height: number): this {
    checkNotNegative(width, 'Tile width');
    this.shape.height = checkNotNegative(height, 'Tile height');
    this.shape.width = width;
    return this.#changed();
  }

  /** Cuts whole squares, indexed `[x][y]`, each with the pivot (`dx`, `dy`). */
  grid(size: number, dx = 0, dy = 0): Tile[][] {
    const [columns, rows] = this.#countSquares(size);
    return Array.from({ length: columns }, (_, x) =>
      Array.from({ length: rows }, (_, y) => this.sub(x * size, y * size, size, size, dx, dy)),
    );
  }

  /** Cuts whole squares, in reading order. */
  gridFlatten(size: number, dx = 0, dy = 0): Tile[] {
    const [columns, rows] = this.#countSquares(size);
    return Array.from({ length: columns * rows }, (_, i) =>
      this.sub((i % columns) * size, Math.floor(i / columns) * size, size, size, dx, dy),
    );
  }

  /**
   * Cuts a strip into equal frames.
   *
   * @param frames - How many. With 0, as many squares as fit.
   * @param subpixel - Let frames start between texels, instead of rounding their size down.
   */
  split(frames = 0, vertical = false, subpixel = false): Tile[] {
    const { sourceWidth, sourceHeight } = this.shape;
    const [along, across] = vertical ? [sourceHeight, sourceWidth] : [sourceWidth, sourceHeight];
    const count = checkCuts(frames === 0 ? Math.floor(along / across) : frames);
    const step = subpixel ? along / count : Math.floor(along / count);
    return Array.from({ length: count }, (_, i) =>
      vertical ? this.sub(0, i * step, across, step) : this.sub(i * step, 0, step, across),
    );
  }

  toString(): string {
    return `Tile(${this.x}, ${this.y}, ${this.width} × ${this.height})`;
  }

  #catchUp(): void {
    for (let origin = this.#origin; origin?.next; origin = this.#origin = origin.next) {
      this.#shape.follow(origin.shape, origin.next.shape);
      this.#changed();
    }
  }

  #countSquares(size: number): [columns: number, rows: number] {
    checkPositive(size, 'The size of a grid square');
    const columns = checkCuts(Math.floor(this.shape.sourceWidth / size));
    const rows = Math.floor(this.shape.sourceHeight / size);
    checkCuts(columns * rows);
    return [columns, rows];
  }

  #setPivot(dx: number, dy: number): this {
    checkFinite(dx, 'Tile dx');
    this.shape.dy = checkFinite(dy, 'Tile dy');
    this.shape.dx = dx;
    return this.#changed();
  }

  #changed(): this {
    this.#version++;
    this.#frozen = null;
    this.#watchers?.notify();
    return this;
  }
}

/** One white texel, for what is drawn in its colour alone. Never edit it. */
export const BLANK_TILE: Tile = /* @__PURE__ */ Tile.fromColor(0xffffff);

function checkCuts(count: number): number {
  if (Number.isInteger(count) && count >= 0 && count <= MAX_CUTS) return count;
  throw new RangeError(
    `Cannot cut ${describeValue(count)} tiles: the count must be a whole number up to ${MAX_CUTS}.`,
  );
}

function describeWrong(value: unknown): string {
  if (value instanceof Texture) return 'a Texture. Wrap it in Tile.fromTexture';
  return value instanceof Promise ? 'a Promise. Await it first' : describeValue(value);
}

/** Refuses anything but a Tile that can be drawn. */
export function checkTile(tile: Tile, what: string): Tile {
  if (!(tile instanceof Tile)) throw new TypeError(`${what} must be a Tile, but got ${describeWrong(tile)}.`);
  tile.texture.checkUsable();
  return tile;
}
