import { describeValue } from '../geom/checks';
import type { Matrix } from '../geom/matrix';
import type { BlendMode } from './blend-mode';
import type { EmittedQuad } from './emission';
import type { QuadRun } from './quad-run';
import type { Recorder } from './recorder';
import { NODE, type SceneNode } from './scene-node';
import { checkTile, type Tile } from './tile';

/** What drawing code can ask of the scene. */
export interface SceneSettings {
  /** In logical pixels. */
  readonly width: number;
  /** In logical pixels. */
  readonly height: number;
  readonly defaultSmooth: boolean;
}

/** Any display object, as a RenderContext sees it. */
export interface DrawnObject {
  readonly blendMode: BlendMode;
  getAbsPos(out?: Matrix): Matrix;
  /** @internal */
  readonly [NODE]: SceneNode;
}

/** Passed to `sync` and `draw`. It tells the time, and takes the tiles that an object draws. */
export class RenderContext {
  readonly scene: SceneSettings;

  readonly #recorder: Recorder;
  #frame = 0;
  #time = 0;
  #dt = 0;

  private constructor(scene: SceneSettings, recorder: Recorder) {
    this.scene = scene;
    this.#recorder = recorder;
  }

  /** @internal */
  static create(scene: SceneSettings, recorder: Recorder): RenderContext {
    return new RenderContext(scene, recorder);
  }

  /** The number of this frame. The first is 1. */
  get frame(): number {
    return this.#frame;
  }

  /** The application's clock, in milliseconds. */
  get time(): number {
    return this.#time;
  }

  /** Seconds since the last frame. */
  get dt(): number {
    return this.#dt;
  }

  /**
   * Draws a tile at (`x`, `y`) in the space of `object`, with that object's colours and blend mode.
   *
   * `object` is normally the one that is drawing. Any other is taken as it is at this call, so one
   * object outside the tree can be moved about and stamped many times.
   */
  drawTile(object: DrawnObject, tile: Tile, x = 0, y = 0): void {
    const node = (object as Partial<DrawnObject> | null)?.[NODE];
    if (node === undefined)
      throw new TypeError(`drawTile takes a display object, but got ${describeValue(object)}.`);
    this.emit(node, tile, x, y, 1);
  }

  /** @internal */
  emit(node: SceneNode, tile: Tile, x: number, y: number, alpha: number): EmittedQuad {
    return this.#recorder.emission.add(this.#drawing(), node, checkTile(tile, 'What is drawn'), x, y, alpha);
  }

  /** @internal Draws a tile at another size, and has the node drawn again if the tile is edited. */
  emitSized(node: SceneNode, tile: Tile, width: number, height: number): void {
    const quad = this.emit(node, tile, 0, 0, 1);
    quad.shape.width = width;
    quad.shape.height = height;
    quad.tile = null;
    this.#recorder.emission.watchedTile = tile;
  }

  /** @internal */
  emitRun(run: QuadRun): void {
    this.#recorder.emission.addRun(this.#drawing(), run);
  }

  /** @internal */
  advance(ms: number): void {
    this.#frame++;
    this.#time += ms;
    this.#dt = ms / 1000;
  }

  #drawing(): SceneNode {
    const { drawing } = this.#recorder;
    if (drawing !== null) return drawing;
    throw new Error('Tiles can only be drawn inside draw(). Change state elsewhere, and emit tiles there.');
  }
}
