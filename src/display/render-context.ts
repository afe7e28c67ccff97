import { Bounds } from '../geom/bounds';
import { checkFinite, checkNotNegative, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { Emission } from '../render/emission';
import { Likeness } from '../render/likeness';
import { checkTargets, paintTextures } from '../render/paint-job';
import { Pen } from '../render/pen';
import { roundScaleUp, scaleOf } from '../render/scale-watch';
import { NODE, type SceneNode } from '../render/scene-node';
import { Texture } from '../render/texture';
import { checkTile, type Tile } from '../render/tile';
import type { Camera } from './camera';
import type { DisplayObject } from './display-object';
import type { DrawCalls } from './draw-calls';
import type { Drawable } from './drawable';

/** What drawing code can ask of the scene. */
export interface SceneSettings {
  /** In logical pixels, or with a `scaleMode` in the units that this gives. */
  readonly width: number;
  readonly height: number;
  readonly defaultSmooth: boolean;
}

function checkHook<Hook>(hook: Hook | null, name: string): Hook | null {
  if (hook === null || typeof hook === 'function') return hook;
  throw new TypeError(`${name} must be a function or null, but got ${describeValue(hook)}.`);
}

/**
 * Passed to `sync` and `draw`, and found at `scene.renderer`. It tells the time, and takes what an object draws.
 *
 * What a `draw` sets or pushes here lasts until it returns.
 */
export class RenderContext {
  readonly scene: SceneSettings;

  readonly #calls: DrawCalls;
  readonly #targets = new Map<string, Texture>();

  private constructor(scene: SceneSettings, calls: DrawCalls) {
    this.scene = scene;
    this.#calls = calls;
  }

  /** @internal */
  static create(scene: SceneSettings, calls: DrawCalls): RenderContext {
    return new RenderContext(scene, calls);
  }

  /** The number of this frame. The first is 1. */
  get frame(): number {
    return this.#calls.frame;
  }

  /** The application's clock, in milliseconds. */
  get time(): number {
    return this.#calls.time;
  }

  /** Seconds since the last frame. */
  get dt(): number {
    return this.#calls.dt;
  }

  /**
   * Inside `draw`, the camera that it is for. Otherwise, and for a texture, null.
   * A `draw` that reads it is called for each camera, on every frame.
   */
  get currentCamera(): Camera | null {
    return this.#calls.askCamera();
  }

  /** Inside `draw`, the object's alpha times its ancestors'. Lowering it fades what is drawn next. */
  get globalAlpha(): number {
    const pen = this.#calls.current;
    return pen === null ? 1 : pen.alpha * (pen.node.alphaOnTarget() || Number.MIN_VALUE);
  }

  set globalAlpha(value: number) {
    const { pen } = this;
    pen.alpha = Math.min(
      checkFinite(value, 'globalAlpha') / (pen.node.alphaOnTarget() || Number.MIN_VALUE),
      1,
    );
  }

  /**
   * Whether pixels with an alpha below 0.001 are dropped, which shows with the blend mode `none`.
   * Set outside any `draw`, it is for the whole scene.
   */
  get killAlpha(): boolean {
    return (this.#calls.current ?? this.#calls).killAlpha;
  }

  set killAlpha(value: boolean) {
    (this.#calls.current ?? this.#calls).killAlpha = Boolean(value);
  }

  /** Whether children are drawn last to first: inside `draw` for that branch, and outside for the whole scene. */
  get front2back(): boolean {
    const pen = this.#calls.current;
    return pen?.emission.reversed ?? pen?.node.parent?.row?.reversed ?? this.#calls.front2back;
  }

  set front2back(value: boolean) {
    const pen = this.#calls.current;
    if (pen === null) this.#calls.front2back = Boolean(value);
    else pen.emission.reversed = Boolean(value);
  }

  /** Called before each Drawable is drawn, and false leaves it out. While it is set, all are drawn every frame. */
  get onBeginDraw(): ((drawable: Drawable) => boolean) | null {
    return this.#calls.onBeginDraw;
  }

  set onBeginDraw(hook: ((drawable: Drawable) => boolean) | null) {
    this.#calls.onBeginDraw = checkHook(hook, 'onBeginDraw');
  }

  /** Called on every frame before an object with a filter is drawn. False leaves out its whole branch. */
  get onEnterFilter(): ((object: DisplayObject) => boolean) | null {
    return this.#calls.onEnterFilter;
  }

  set onEnterFilter(hook: ((object: DisplayObject) => boolean) | null) {
    this.#calls.onEnterFilter = checkHook(hook, 'onEnterFilter');
  }

  /** Called after the branch of an object with a filter, unless `onEnterFilter` left it out. */
  get onLeaveFilter(): ((object: DisplayObject) => void) | null {
    return this.#calls.onLeaveFilter;
  }

  set onLeaveFilter(hook: ((object: DisplayObject) => void) | null) {
    this.#calls.onLeaveFilter = checkHook(hook, 'onLeaveFilter');
  }

  /** @internal What the running `draw` emits to. */
  get pen(): Pen {
    if (this.#calls.current !== null) return this.#calls.current;
    throw new Error(
      'Tiles, targets and zones can only be used inside draw(). Change state elsewhere, and draw there.',
    );
  }

  /**
   * Draws a tile at (`x`, `y`) in the space of `object`, with that object's colours, shaders and blend mode.
   *
   * `object` is normally the one that is drawing. Any other is taken as it is at this call, so one
   * object outside the tree can be moved about and stamped many times.
   *
   * @returns False if `onBeginDraw` refused that other object.
   */
  drawTile(object: DisplayObject, tile: Tile, x = 0, y = 0): boolean {
    const node = (object as Partial<DisplayObject> | null)?.[NODE];
    if (node === undefined)
      throw new TypeError(`drawTile takes a display object, but got ${describeValue(object)}.`);
    const { pen } = this;
    checkTile(tile, 'What is drawn');
    if (node !== pen.node && !this.#calls.allows(object)) return false;
    pen.tile(tile, x, y, node);
    return true;
  }

  /** Replaces all that has been drawn to the current target, within the current zone. Null is transparent. */
  clear(color: Color | number | null = null): void {
    this.pen.fill(color === null ? new Color(0, 0, 0, 0) : new Color().copyFrom(color));
  }

  /** Has what is drawn next cut to a rectangle in the world, in place of any zone or Mask around it. */
  pushRenderZone(x: number, y: number, width: number, height: number): void {
    this.#pushZone(x, y, width, height, false);
  }

  /** Like `pushRenderZone`, but within the zones and Masks around it. */
  clipRenderZone(x: number, y: number, width: number, height: number): void {
    this.#pushZone(x, y, width, height, true);
  }

  popRenderZone(): void {
    const { pen } = this;
    if (pen.zone === null) {
      throw new Error(
        `The draw of ${pen.node.toString()} calls popRenderZone with no zone pushed. Balance each pop with a push.`,
      );
    }
    pen.zone = pen.zone.previous;
  }

  /** Returns a texture of the scene's size. It is the same one for the same name, until the scene is resized. */
  allocTarget(name: string): Texture {
    const [width, height] = [Math.ceil(this.scene.width), Math.ceil(this.scene.height)];
    const old = this.#targets.get(name);
    if (old?.width === width && old.height === height && !old.disposed) return old;
    const texture = Object.assign(Texture.create(width, height), { name });
    this.#targets.set(name, texture);
    return texture;
  }

  /**
   * Sends what is drawn next to a texture, at one texel to a unit of the scene.
   *
   * @param startX - The place in the scene that is drawn at the texture's left edge.
   * @param width - How much of the texture may be drawn on. The default is all of it.
   */
  pushTarget(texture: Texture, startX = 0, startY = 0, width = -1, height = -1): void {
    const outputs = checkTargets([texture], undefined);
    const matrix = new Matrix().initTranslate(-checkFinite(startX, 'startX'), -checkFinite(startY, 'startY'));
    const size = (given: number, whole: number): number =>
      given === -1 ? whole : Math.round(checkNotNegative(given, "A target's size"));
    const box = new Bounds().addRect(0, 0, size(width, texture.width), size(height, texture.height));
    this.#pushTargets([texture], outputs, matrix, box);
  }

  /** Sends what is drawn next to several textures. See `DisplayObject.drawToTextures` for `outputs`. */
  pushTargets(textures: readonly Texture[], outputs?: readonly string[]): void {
    this.#pushTargets(textures, checkTargets(textures, outputs), new Matrix(), null);
  }

  /** Draws to the last texture pushed, and goes back to the target before it. */
  popTarget(): void {
    this.#calls.popTarget(this.pen);
  }

  /** Inside `draw`, the pixels that the nearest filter gives to one unit of its object. With none it is (1, 1). */
  getFilterScale(out: Point = new Point()): Point {
    const pen = this.#calls.current;
    const { node, zoom } = pen ?? { node: null, zoom: () => 1 };
    const measure = (): Point => {
      let above: SceneNode | null = node;
      while (above !== null && !above.extras?.filter?.enable) above = above.parent;
      return above === null
        ? new Point(1, 1)
        : scaleOf(above, zoom() * (above.extras?.filter?.resolution ?? 1));
    };
    const { x, y } = pen?.readScale(measure) ?? measure();
    return out.setTo(x, y);
  }

  /** @internal The scene's units to one of the drawing object's. It is drawn again when that changes. */
  getSceneScale(): Point {
    const { node } = this.pen;
    return this.pen.readScale(() => scaleOf(node));
  }

  /** @internal The same for the pixels of the closest camera, rounded up to a power of √2. */
  getPixelScale(): Point {
    const { node, zoom } = this.pen;
    return this.pen.readScale(() => {
      const { x, y } = scaleOf(node, zoom());
      return new Point(roundScaleUp(x), roundScaleUp(y));
    });
  }

  #pushZone(x: number, y: number, width: number, height: number, nested: boolean): void {
    const { pen } = this;
    const what = "A render zone's place or size";
    const [across, down] = [width, height].map((length) => Math.max(checkFinite(length, what), 0));
    const matrix = new Matrix(across, 0, 0, down, checkFinite(x, what), checkFinite(y, what));
    pen.zone = { matrix, local: false, nested, previous: pen.zone };
  }

  #pushTargets(
    textures: readonly Texture[],
    outputs: readonly string[],
    matrix: Matrix,
    box: Bounds | null,
  ): void {
    const outer = this.pen;
    const { node } = outer;
    const pen = new Pen(new Emission());
    pen.begin(node, true);
    Object.assign(pen, {
      keepsOutputs: true,
      defaultSmooth: outer.defaultSmooth,
      killAlpha: outer.killAlpha,
      alpha: outer.alpha,
    });
    const targets = [...textures];
    this.#calls.pushTarget(pen, () => {
      const likeness = Object.assign(new Likeness(node.owner).placeLike(node), {
        alpha: node.alphaOnTarget(),
      });
      likeness.keep(pen.emission);
      const drawing = { roots: [likeness], likenesses: new Map([[node, likeness]]), matrix, box };
      paintTextures(drawing, targets, outputs, this.#calls.easel);
    });
  }
}
