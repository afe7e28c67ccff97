import { HOST } from '../animation/host';
import { Camera, STAGE } from '../display/camera';
import type { DisplayObject } from '../display/display-object';
import type { InputEvent } from '../display/input-events';
import { Layers } from '../display/layers';
import type { RenderContext } from '../display/render-context';
import { Stage, type SceneRoot } from '../display/stage';
import { nodeOf } from '../display/tree-checks';
import { setStage } from '../display/tree-edits';
import { Event } from '../events/event';
import { Bounds } from '../geom/bounds';
import { checkNumber, describeValue } from '../geom/checks';
import type { Rectangle } from '../geom/rectangle';
import { InputRouter } from '../input/input-router';
import type { InteractiveObject } from '../input/interactive-object';
import { toWholePixels } from '../render/clips';
import { NODE } from '../render/scene-node';
import { checkScaleMode, layOutScene, type CanvasSize, type ScaleMode } from './scale-mode';

/** The root of an application's tree, which Flash calls the stage. Get it from `app.scene`. */
export class Scene extends Layers implements SceneRoot {
  /** @internal */
  readonly stage: Stage = new Stage(this);

  /** @internal */
  readonly router: InputRouter = (this.stage.input = new InputRouter(this.stage));

  #width = 0;
  #height = 0;
  #defaultSmooth = false;
  #scaleMode: ScaleMode = checkScaleMode({ type: 'resize' });
  #canvas: CanvasSize = { width: 1, height: 1, pixelWidth: 1, pixelHeight: 1 };
  #cameras: readonly Camera[] = [];

  private constructor() {
    super();
    setStage(this[NODE], this.stage);
    new Camera(this);
  }

  /** @internal */
  static create(): Scene {
    return new Scene();
  }

  /** The canvas's, in logical pixels, unless `scaleMode` says otherwise. */
  get width(): number {
    return this.#width;
  }

  get height(): number {
    return this.#height;
  }

  /** The `smooth` of every drawable that has not set its own. Starts as false, which keeps pixel art sharp. */
  get defaultSmooth(): boolean {
    return this.#defaultSmooth;
  }

  set defaultSmooth(value: boolean) {
    if (value === this.#defaultSmooth) return;
    this.#defaultSmooth = value;
    this.stage.calls.invalidateAll();
  }

  /** Starts as `{ type: 'resize' }`. If it changes the scene's size, the scene gets a `resize` event. */
  get scaleMode(): ScaleMode {
    return this.#scaleMode;
  }

  set scaleMode(value: ScaleMode) {
    const { width, height } = this;
    this.#scaleMode = checkScaleMode(value);
    this.fitTo(this.#canvas);
    if (width !== this.#width || height !== this.#height) this.dispatchEvent(new Event('resize'));
  }

  /** The context that `sync` and `draw` are given, for its hooks and its settings. */
  get renderer(): RenderContext {
    return this.stage.calls.context;
  }

  /** The first camera. A scene starts with one. */
  get camera(): Camera {
    if (this.#cameras.length > 0) return this.#cameras[0];
    throw new Error('The scene has no camera, as all have been removed. Add one with new Camera(scene).');
  }

  /** Each draws the scene in turn, over the one before. */
  get cameras(): readonly Camera[] {
    return this.#cameras;
  }

  /** The object that gets the keys. With null, the scene does. Assigning one that is hidden or elsewhere does nothing. */
  get focus(): InteractiveObject | null {
    return this.router.focus.object;
  }

  set focus(value: InteractiveObject | null) {
    this.router.focus.set(value);
  }

  /** The `focusRect` of every object that has not set its own. Starts as true. */
  get stageFocusRect(): boolean {
    return this.router.focus.showsRings;
  }

  set stageFocusRect(value: boolean) {
    this.router.focus.showsRings = Boolean(value);
    this.router.focus.updateRing();
  }

  /** The part of the canvas that an on-screen keyboard covers, in logical pixels. It is empty if there is none. */
  get softKeyboardRect(): Rectangle {
    return this.router.focus.softKeyboardRect.clone();
  }

  /**
   * Keeps Tab and presses from taking the focus out of a branch, as a modal dialog does, and focuses its first stop.
   *
   * @returns A function that ends this, as removing or hiding the branch does. The focus then goes back to where it was.
   */
  trapFocus(container: DisplayObject): () => void {
    return this.router.focus.trap(container);
  }

  /**
   * Returns what a pointer would target at a place on the canvas: an object, or the scene.
   *
   * @param without - A branch to look past, such as one that is being moved.
   */
  getTargetAt(screenX: number, screenY: number, without: DisplayObject | null = null): DisplayObject {
    if (without !== null) nodeOf(without, 'What getTargetAt looks past');
    return this.router.hits.find(checkNumber(screenX, 'x'), checkNumber(screenY, 'y'), { without }).target;
  }

  /** As `Interactive.startCapture`, in the scene's space. */
  startCapture(callback: (event: InputEvent) => void, onCancel?: () => void, touchPointID?: number): void {
    this.router.capture.start(this, callback, onCancel, touchPointID);
  }

  /** Ends any capture. */
  stopCapture(): void {
    this.router.capture.stop();
  }

  /** Adds a camera, taking it from any scene that it is in. By default it draws last. */
  addCamera(camera: Camera, index?: number): void {
    if (!(camera instanceof Camera))
      throw new TypeError(`addCamera takes a Camera, but got ${describeValue(camera)}.`);
    const others = this.#cameras.filter((other) => other !== camera);
    if (index !== undefined && !(Number.isInteger(index) && index >= 0 && index <= others.length)) {
      throw new RangeError(
        `Camera index ${describeValue(index)} is out of range. It must be from 0 to ${others.length}.`,
      );
    }
    camera.remove();
    camera[STAGE] = this.stage;
    camera[HOST].setClock(this.stage.clock);
    others.splice(index ?? others.length, 0, camera);
    this.#cameras = Object.freeze(others);
  }

  /** Does nothing if the camera is not this scene's. */
  removeCamera(camera: Camera): void {
    if (!this.#cameras.includes(camera)) return;
    camera[STAGE] = null;
    camera[HOST].setClock(null);
    this.#cameras = Object.freeze(this.#cameras.filter((other) => other !== camera));
  }

  /** @internal */
  fitTo(canvas: CanvasSize): void {
    const { width, height, toPixels } = layOutScene(this.#scaleMode, canvas);
    const { pixelWidth, pixelHeight } = canvas;
    const { stage } = this;
    this.#canvas = this.router.size = canvas;
    this.#width = width;
    this.#height = height;
    stage.toPixels.copyFrom(toPixels);
    stage.toScreen.copyFrom(toPixels).scale(canvas.width / pixelWidth, canvas.height / pixelHeight);
    toWholePixels(stage.pixels.clear().addRect(0, 0, width, height, toPixels));
    stage.pixels.intersect(new Bounds().addRect(0, 0, pixelWidth, pixelHeight));
  }
}
