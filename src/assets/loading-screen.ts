import { DisplayObject } from '../display/display-object';
import { Graphics } from '../display/graphics';
import type { RenderContext } from '../display/render-context';
import type { SceneRoot } from '../display/stage';
import { joinParent } from '../display/tree-checks';
import { checkRgb, describeValue } from '../geom/checks';
import { Point } from '../geom/point';
import { Interactive } from '../input/interactive';
import { ResourceLoader } from './resource-loader';

const BAR_HEIGHT = 6;
const MAX_BAR_WIDTH = 320;
const FAILED_COLOR = 0xf0605a;

/** How quickly the bar catches up with the true progress, in shares of the gap a second. */
const CATCH_UP_RATE = 12;

/** Covers the scene, and shows a loader's progress as a bar in the middle. It needs no file itself. */
export class LoadingScreen extends DisplayObject {
  readonly #loader: ResourceLoader;
  readonly #graphics = new Graphics(this);
  readonly #shield = new Interactive(0, 0, this);
  #color = 0x6cb8ff;
  #backgroundColor: number | null = 0x14181f;
  #shown = 0;
  #failed = false;
  #drawn = '';

  constructor(loader: ResourceLoader, parent?: DisplayObject | null) {
    super();
    if (!(loader instanceof ResourceLoader)) {
      throw new TypeError(
        `A LoadingScreen takes a ResourceLoader and then a parent, but got ${describeValue(loader)}.`,
      );
    }
    this.#loader = loader;
    this.#graphics.smoothEdges = true;
    this.#shield.cursor = 'progress';
    joinParent(this, parent);
  }

  /** The bar's colour. */
  get color(): number {
    return this.#color;
  }

  set color(value: number) {
    this.#color = checkRgb(value, "A LoadingScreen's color");
  }

  /** With null, the scene shows behind the bar. */
  get backgroundColor(): number | null {
    return this.#backgroundColor;
  }

  set backgroundColor(value: number | null) {
    this.#backgroundColor = value === null ? null : checkRgb(value, "A LoadingScreen's backgroundColor");
  }

  /** Waits for some work, and then disposes the screen. If the work fails the screen stays, with a red bar. */
  async until<Value>(work: PromiseLike<Value>): Promise<Value> {
    if (typeof (work as Partial<PromiseLike<Value>> | null)?.then !== 'function') {
      throw new TypeError(`until takes a promise, such as Promise.all([…]), but got ${describeValue(work)}.`);
    }
    this.#failed = false;
    try {
      const value = await work;
      this.dispose();
      return value;
    } catch (error) {
      this.#failed = true;
      throw error;
    }
  }

  protected override sync({ dt }: RenderContext): void {
    const scene = this.getScene();
    if (scene === null) return;
    this.#cover(scene);
    const loader = this.#loader;
    // An idle loader has either not begun, or is between two steps of the work. The bar never goes back.
    const goal = Math.max(loader.loading || this.#shown > 0 ? loader.progress : 0, this.#shown);
    if (!this.#failed) this.#shown += (goal - this.#shown) * Math.min(dt * CATCH_UP_RATE, 1);
    const width = Math.round(Math.min(scene.width * 0.6, MAX_BAR_WIDTH));
    const filled = this.#failed ? width : Math.round(this.#shown * width);
    const color = this.#failed ? FAILED_COLOR : this.#color;
    const state = [scene.width, scene.height, filled, color, this.#backgroundColor].join();
    if (state === this.#drawn) return;
    this.#drawn = state;

    const [x, y] = [Math.round((scene.width - width) / 2), Math.round((scene.height - BAR_HEIGHT) / 2)];
    const graphics = this.#graphics.clear();
    // Wide, as a camera that follows an object moves after this.
    if (this.#backgroundColor !== null)
      graphics
        .beginFill(this.#backgroundColor)
        .drawRect(-scene.width, -scene.height, scene.width * 3, scene.height * 3);
    graphics.beginFill(color, 0.2).drawRoundedRect(x, y, width, BAR_HEIGHT, BAR_HEIGHT / 2);
    if (filled > 0)
      graphics
        .beginFill(color)
        .drawRoundedRect(x, y, Math.max(filled, BAR_HEIGHT), BAR_HEIGHT, BAR_HEIGHT / 2);
    graphics.endFill();
  }

  /** Undoes the camera, and comes in front of what has been added since. */
  #cover(scene: SceneRoot): void {
    Object.assign(this.#shield, { width: scene.width, height: scene.height });
    if (this.parent !== scene) return;
    if (scene.getChildAt(scene.numChildren - 1) !== this) scene.add(this);
    const camera = scene.cameras.at(0);
    if (camera === undefined) return;
    const { x, y } = camera.sceneToCamera(new Point());
    Object.assign(this, {
      x,
      y,
      rotation: 0 - camera.rotation,
      scaleX: 1 / camera.scaleX,
      scaleY: 1 / camera.scaleY,
    });
  }
}
