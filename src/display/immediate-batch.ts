import type { Bounds } from '../geom/bounds';
import { checkFinite } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import type { Texture } from '../render/texture';
import { BLANK_TILE, checkTile, type Tile } from '../render/tile';
import type { DisplayObject } from './display-object';
import { Drawable } from './drawable';
import { NO_OPTIONS, type QuadOptions, type TriangleOptions } from './immediate-options';
import { ImmediatePicture } from './immediate-picture';
import { RegionCache } from './region-cache';
import { checkRect, checkTexture } from './region-checks';
import { RenderContext } from './render-context';
import { checkMatrix } from './tile-matrix';
import { joinParent } from './tree-checks';

/** The frame of a start that the next may replace without an error. */
const GIVEN_UP = -1;

// Numbers that are passed in an object are not boxed.
const place = /* @__PURE__ */ new Rectangle();
const region = /* @__PURE__ */ new Rectangle();

/**
 * Draws quads and triangles by calls, with no object for each: `start()`, draw, `finish()`.
 *
 * What was drawn shows, in that order, from `finish` until the next one. Only what differs from the
 * last picture is written, so drawing the same again leaves the frame idle. Sampling, blending and
 * shaders are those of any Drawable, and apply to the whole picture.
 */
export class ImmediateBatch extends Drawable {
  static override readonly retained: boolean = true;

  readonly #picture = new ImmediatePicture();
  readonly #caches = new WeakMap<Texture, RegionCache>();
  #regions: RegionCache | null = null;
  #projection: Matrix | null = null;
  /** Null while it is not started. */
  #startFrame: number | null = null;

  constructor(texture: Texture | null = null, parent?: DisplayObject | null) {
    super();
    this.texture = texture;
    joinParent(this, parent);
  }

  /** What the next draws take their texels from, `drawTile` aside. With null they are plain colour. */
  get texture(): Texture | null {
    return this.#regions?.whole.texture ?? null;
  }

  set texture(value: Texture | null) {
    if (value !== null && !this.#caches.has(checkTexture(value, "An ImmediateBatch's texture")))
      this.#caches.set(value, new RegionCache(value));
    this.#regions = value && (this.#caches.get(value) as RegionCache);
  }

  /**
   * Takes the coordinates of draws, clips and children to pixels, before the batch's own transform.
   * It is copied, in and out. A change applies to the picture that shows, and writes no record.
   */
  get projection(): Matrix | null {
    return this.#projection?.clone() ?? null;
  }

  set projection(value: Matrix | null) {
    if (value !== null) checkMatrix(value, "An ImmediateBatch's projection");
    if (value === null ? this.#projection === null : this.#projection?.equals(value)) return;
    this.#projection = value && (this.#projection ?? new Matrix()).copyFrom(value);
    this[NODE].setInner(this.#projection);
  }

  /** Whether there has been a `start`, and no `finish` or `cancel` since. */
  isStarted(): boolean {
    return this.#startFrame !== null;
  }

  /** Begins an empty picture. One left unfinished in an earlier frame, as by an error, is dropped. */
  start(): void {
    if (this.disposed) throw new Error(`Cannot start ${this.toString()}: it has been disposed.`);
    const frame = this[NODE].stage?.calls.frame ?? 0;
    if (this.#startFrame === frame) {
      // Outside a scene no frame passes, and this would otherwise throw for good.
      this.#startFrame = GIVEN_UP;
      throw new Error(
        `${this.toString()} has already been started. Call finish() or cancel() before the next start().`,
      );
    }
    this.#startFrame = frame;
    this.#picture.restart();
  }

  /** Shows what was drawn since `start`, in place of the last picture. */
  finish(): void {
    this.#checkStarted('finish');
    this.#startFrame = null;
    if (this.#picture.commit()) this.invalidate();
  }

  /** Drops what was drawn since `start`, if it is started. The last picture stays. */
  cancel(): void {
    this.#startFrame = null;
  }

  /**
   * Stretches a region of the texture over a rectangle. A negative size, in either, mirrors it.
   *
   * @param source - In texels. The default is the whole texture.
   */
  drawRegion(
    destination: Rectangle,
    source: Rectangle | null = null,
    options: QuadOptions = NO_OPTIONS,
  ): void {
    this.#checkStarted('drawRegion');
    checkRect(destination, 'The destination');
    if (source === null) region.setTo(0, 0, this.texture?.width ?? 0, this.texture?.height ?? 0);
    else checkRect(source, 'The source');
    this.#picture.addQuad(this.#tileOf(source ?? region), destination, options);
  }

  /** Draws a quad with the texture coordinates (`u1`, `v1`) at its top left, and (`u2`, `v2`) at its bottom right. */
  drawQuad(
    x: number,
    y: number,
    width: number,
    height: number,
    u1 = 0,
    v1 = 0,
    u2 = 1,
    v2 = 1,
    options: QuadOptions = NO_OPTIONS,
  ): void {
    this.#checkStarted('drawQuad');
    place.setTo(
      checkFinite(x, 'x'),
      checkFinite(y, 'y'),
      checkFinite(width, 'width'),
      checkFinite(height, 'height'),
    );
    const { texture } = this;
    const across = texture?.width ?? 0;
    const down = texture?.height ?? 0;
    region.x = checkFinite(u1, 'u1') * across;
    region.y = checkFinite(v1, 'v1') * down;
    region.width = (checkFinite(u2, 'u2') - u1) * across;
    region.height = (checkFinite(v2, 'v2') - v1) * down;
    this.#picture.addQuad(this.#tileOf(region), place, options);
  }

  /** Draws a Tile of any texture, as it is now, with its pivot at (`x`, `y`). */
  drawTile(tile: Tile, x = 0, y = 0, options: QuadOptions = NO_OPTIONS): void {
    this.#checkStarted('drawTile');
    place.setTo(checkFinite(x, 'x'), checkFinite(y, 'y'), 1, 1);
    this.#picture.addQuad(checkTile(tile, 'What is drawn'), place, options);
  }

  /**
   * Draws triangles. Both arrays are copied.
   *
   * @param vertices - Eight numbers for each: x, y, u, v, and red, green, blue and alpha of 0..1.
   * @param indices - Three for each triangle. By default every three vertices make one.
   */
  drawTriangles(
    vertices: ArrayLike<number>,
    indices: ArrayLike<number> | null = null,
    options: TriangleOptions = NO_OPTIONS,
  ): void {
    this.#checkStarted('drawTriangles');
    this.texture?.checkUsable();
    this.#picture.addTriangles(this.#regions?.whole ?? null, vertices, indices, options);
  }

  override dispose(): void {
    this.cancel();
    this.#picture.restart();
    this.#picture.commit();
    super.dispose();
  }

  /** Whether a quad or a triangle of its picture holds a point. */
  override containsPoint(x: number, y: number): boolean {
    return this.#picture.containsPoint(x, y, this.hitAlpha);
  }

  protected override draw(ctx: RenderContext): void {
    if (!(ctx instanceof RenderContext)) {
      throw new TypeError(
        'draw is for the renderer to call. Use drawRegion, drawQuad, drawTile or drawTriangles.',
      );
    }
    this.#picture.emit(ctx.pen);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    this.#picture.measure(this[NODE].matrixTo(relativeTo?.[NODE] ?? null, new Matrix()), out);
  }

  #checkStarted(method: string): void {
    if (this.#startFrame !== null) return;
    throw new Error(
      `Cannot call ${method} on ${this.toString()}: it has not been started. Call start(), draw, and then finish().`,
    );
  }

  #tileOf(source: Rectangle): Tile {
    this.texture?.checkUsable();
    return this.#regions?.get(source, this.#picture.number) ?? BLANK_TILE;
  }
}
