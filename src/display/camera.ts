import { AnimationTarget } from '../animation/animation-target';
import { Bounds } from '../geom/bounds';
import { checkFinite, checkNotNegative, describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { Rectangle } from '../geom/rectangle';
import { sharedTurn } from '../geom/turn';
import { toWholePixels } from '../render/clips';
import { NODE } from '../render/scene-node';
import type { Lens } from '../render/view';
import type { DisplayObject } from './display-object';
import type { SceneRoot, Stage } from './stage';
import { checkPoint, nodeOf } from './tree-checks';

export const LENS: unique symbol = Symbol('lens');
export const STAGE: unique symbol = Symbol('stage');
export const SHOWS: unique symbol = Symbol('shows');

/** The scene's layer for pop-ups. Only the stage's `overlayCamera` shows it, whatever `layerVisible` says. */
export const OVERLAY_LAYER = 0x3fffffff;

const scratch = /* @__PURE__ */ new Matrix();

/**
 * A view of the scene. Moving it writes nothing for the objects that it sees.
 *
 * It shows the point (`x`, `y`) at its anchor, scaled and then turned about that. Three spaces are
 * involved: the *camera's* is the world that objects are in, the *scene's* runs from 0 to
 * `scene.width` whatever the camera does, and the *screen's* is the canvas, in logical pixels.
 */
export class Camera extends AnimationTarget {
  /** The point of the world that is at the anchor. */
  x = 0;
  y = 0;
  /** 2 shows everything twice as large. */
  scaleX = 1;
  scaleY = 1;
  /** In radians. A positive one turns the world clockwise. */
  rotation = 0;
  /** As a fraction of the viewport: 0.5 is its middle. */
  anchorX = 0;
  anchorY = 0;
  /** Whether it draws only inside its viewport. */
  clipViewport = false;
  visible = true;
  /** Whether pointers hit what it shows. Turn it off for a minimap. */
  mouseEnabled = true;
  /** Whether `follow` also keeps that object upright. */
  followRotation = false;
  /** @internal */
  [STAGE]: Stage | null = null;

  #follow: DisplayObject | null = null;
  /** As fractions of the scene. */
  readonly #viewport = new Rectangle(0, 0, 1, 1);
  readonly #lens: { -readonly [Key in keyof Lens]: Lens[Key] } = {
    matrix: new Matrix(),
    box: new Bounds(),
    unit: new Point(),
    showsBand: null,
  };
  readonly #showsBand = (band: number): boolean => this[SHOWS](band);

  constructor(scene?: SceneRoot | null) {
    super();
    if (scene === undefined || scene === null) return;
    if (typeof scene.addCamera !== 'function') {
      throw new TypeError(`A Camera takes a scene, such as app.scene, but got ${describeValue(scene)}.`);
    }
    scene.addCamera(this);
  }

  get scene(): SceneRoot | null {
    return this[STAGE]?.root ?? null;
  }

  /** An object whose place in the world it takes, just before each picture, while that is in the scene. */
  get follow(): DisplayObject | null {
    return this.#follow;
  }

  set follow(value: DisplayObject | null) {
    this.#follow = value === null ? null : nodeOf(value, "A camera's follow").owner;
  }

  /** In the scene's space. The viewport keeps its share of the scene when that is resized. */
  get viewportX(): number {
    return this.#viewport.x * this.#stage().root.width;
  }

  set viewportX(value: number) {
    this.#viewport.x = checkFinite(value, 'viewportX') / this.#stage().root.width;
  }

  get viewportY(): number {
    return this.#viewport.y * this.#stage().root.height;
  }

  set viewportY(value: number) {
    this.#viewport.y = checkFinite(value, 'viewportY') / this.#stage().root.height;
  }

  get viewportWidth(): number {
    return this.#viewport.width * this.#stage().root.width;
  }

  set viewportWidth(value: number) {
    this.#viewport.width = checkNotNegative(value, 'viewportWidth') / this.#stage().root.width;
  }

  get viewportHeight(): number {
    return this.#viewport.height * this.#stage().root.height;
  }

  set viewportHeight(value: number) {
    this.#viewport.height = checkNotNegative(value, 'viewportHeight') / this.#stage().root.height;
  }

  /** Replace or override it to hide some of the scene's numbered layers. It is asked on every frame. */
  layerVisible(_layer: number): boolean {
    return true;
  }

  setPosition(x: number, y: number): void {
    checkFinite(x, "A camera's x");
    this.y = checkFinite(y, "A camera's y");
    this.x = x;
  }

  /** Moves it along the world's axes. */
  move(dx: number, dy: number): void {
    this.setPosition(this.x + checkFinite(dx, 'dx'), this.y + checkFinite(dy, 'dy'));
  }

  setScale(x: number, y: number = x): void {
    checkFinite(x, "A camera's scale");
    this.scaleY = checkFinite(y, "A camera's scale");
    this.scaleX = x;
  }

  /** Multiplies its scale. */
  scale(x: number, y: number = x): void {
    this.setScale(this.scaleX * x, this.scaleY * y);
  }

  /** Adds to `rotation`. */
  rotate(radians: number): void {
    this.rotation += checkFinite(radians, 'The angle');
  }

  setAnchor(x: number, y: number): void {
    checkFinite(x, 'anchorX');
    this.anchorY = checkFinite(y, 'anchorY');
    this.anchorX = x;
  }

  /** In the scene's space. A width or height of 0 is the scene's. */
  setViewport(x = 0, y = 0, width = 0, height = 0): void {
    const { root } = this.#stage();
    const share = (length: number, whole: number): number =>
      checkNotNegative(length, "A viewport's size") / whole || 1;
    this.setRawViewport(
      checkFinite(x, 'viewportX') / root.width,
      checkFinite(y, 'viewportY') / root.height,
      share(width, root.width),
      share(height, root.height),
    );
  }

  /** As fractions of the scene. */
  setRawViewport(x = 0, y = 0, width = 1, height = 1): void {
    const [across, down] = [width, height].map((length) => checkNotNegative(length, "A viewport's size"));
    this.#viewport.setTo(checkFinite(x, 'viewportX'), checkFinite(y, 'viewportY'), across, down);
  }

  /** Converts a point of the world to the scene's space, in place. */
  cameraToScene(point: Point): Point {
    return this.#toScene(scratch).transformVector(checkPoint(point), point);
  }

  /** Converts a point of the scene's space to the world, in place. */
  sceneToCamera(point: Point): Point {
    return this.#toScene(scratch).invert().transformVector(checkPoint(point), point);
  }

  /** Converts a point of the world to the canvas, in place. */
  cameraToScreen(point: Point): Point {
    return this.#toScene(scratch).concat(this.#stage().toScreen).transformVector(checkPoint(point), point);
  }

  /** Converts a point of the canvas to the world, in place. */
  screenToCamera(point: Point): Point {
    return this.#toScene(scratch)
      .concat(this.#stage().toScreen)
      .invert()
      .transformVector(checkPoint(point), point);
  }

  /** Takes it from its scene. It can be added again. */
  remove(): void {
    this.scene?.removeCamera(this);
  }

  /** @internal */
  [SHOWS](layer: number): boolean {
    return layer === OVERLAY_LAYER ? this[STAGE]?.overlayCamera === this : this.layerVisible(layer) !== false;
  }

  /** @internal Follows its object, and returns what the renderer needs. */
  [LENS](): Lens {
    if (this.#follow?.disposed) this.#follow = null;
    if (this.#follow !== null && this.#follow.getScene() === this.scene) {
      const { tx, ty } = this.#follow[NODE].matrixTo(null, scratch);
      [this.x, this.y] = [tx, ty];
      if (this.followRotation) this.rotation = 0 - this.#follow.rotation;
    }
    const lens = this.#lens;
    const { toPixels, pixels, overlayCamera } = this.#stage();
    this.#toScene(lens.matrix).concat(toPixels);
    lens.unit.setTo(toPixels.a, toPixels.d);
    const showsAll = this.layerVisible === Camera.prototype.layerVisible && (overlayCamera ?? this) === this;
    lens.showsBand = showsAll ? null : this.#showsBand;
    if (this.clipViewport) {
      lens.box
        .clear()
        .addRect(this.viewportX, this.viewportY, this.viewportWidth, this.viewportHeight, toPixels);
      toWholePixels(lens.box).intersect(pixels);
    } else {
      lens.box.copyFrom(pixels);
    }
    return lens;
  }

  #toScene(out: Matrix): Matrix {
    const { width, height } = this.#stage().root;
    const { cos, sin } = sharedTurn.setRadians(this.rotation);
    const { x, y, scaleX, scaleY } = this;
    const viewport = this.#viewport;
    out.setTo(cos * scaleX, sin * scaleX, 0 - sin * scaleY, cos * scaleY, 0, 0);
    out.tx = (viewport.x + this.anchorX * viewport.width) * width - (out.a * x + out.c * y);
    out.ty = (viewport.y + this.anchorY * viewport.height) * height - (out.b * x + out.d * y);
    return out;
  }

  #stage(): Stage {
    if (this[STAGE] !== null) return this[STAGE];
    throw new Error(
      'This camera is in no scene, so it has no viewport to measure. Call scene.addCamera first.',
    );
  }
}
