import type { Faults } from '../events/faults';
import type { Color } from '../geom/color';
import type { Backend } from './backend';
import { Painter } from './painter';
import { toRgba, unpremultiply, type Picture } from './picture';
import type { Destination } from './planner';
import type { Artist } from './recorder';
import { RetainedScene } from './retained-scene';
import type { SceneNode } from './scene-node';
import { SceneRenderer, Tally } from './scene-renderer';
import type { Stats } from './stats';
import type { Lens } from './view';

/** What a frame needs from above. */
export interface FrameSource extends Artist {
  readonly frame: number;
  readonly time: number;
  readonly lenses: readonly Lens[];
}

/** Makes an application's picture: it sends what changed, and draws if anything did. */
export class Renderer {
  readonly scene: RetainedScene;
  readonly painter: Painter;

  readonly #backend: Backend;
  readonly #main: SceneRenderer;
  readonly #tally = new Tally();
  readonly #lastFrame = new Tally();
  #destination: Destination = { target: null, clear: [0, 0, 0, 1] };
  /** The version of the scene that the picture shows. */
  #drawnAt = -1;
  #disposed = false;

  constructor(root: SceneNode, backend: Backend) {
    this.#backend = backend;
    this.painter = new Painter(backend, this.#tally);
    this.scene = new RetainedScene(root, this.painter.textures, this.painter.targets);
    this.#main = new SceneRenderer(this.scene, backend, this.#tally);
  }

  get stats(): Stats {
    return {
      ...this.#lastFrame,
      textures: this.painter.textures.size,
      targets: this.painter.targets.size,
      buffers: this.scene.store.order.chunks.filter(({ count }) => count > 0).length,
    };
  }

  /** Sets the size in device pixels. */
  resize(width: number, height: number): void {
    this.#backend.resize(width, height);
    this.#drawnAt = -1;
  }

  setBackground(color: Color): void {
    this.#destination = { target: null, clear: toRgba(color) };
    this.#drawnAt = -1;
  }

  /** Makes good what a lost context took with it, and asks for what only the user can. */
  restore(faults: Faults): void {
    this.scene.layers.forgetPictures();
    this.#drawnAt = -1;
    this.painter.restore(faults);
  }

  /**
   * Records what is invalid and draws what changed. Between frames it draws regardless, for a capture
   * or a cleared canvas, and leaves the counts alone.
   */
  render(source: FrameSource, isNewFrame: boolean, faults: Faults): void {
    const { scene, painter } = this;
    const tally = this.#tally;
    const before = isNewFrame ? null : { ...tally };
    scene.store.order.frame = source.frame;
    painter.time = source.time;
    this.#main.update(source, source.lenses, isNewFrame, faults);
    if (!this.#disposed) this.#draw(!isNewFrame, faults);
    if (before !== null) return void Object.assign(tally, before);
    // What a hit test takes in from now on belongs to the next frame.
    scene.store.order.frame++;
    this.#lastFrame.copyFrom(tally);
    tally.reset();
  }

  /** Brings each node's `shapeAt` up to date, and starts a new tick of that clock. Call it before a hit test. */
  takeInShapes(): void {
    const { scene } = this;
    scene.takeInEdits();
    scene.applyMoves();
    this.#tally.recordsWritten += scene.collectRecords();
    scene.shapeClock++;
  }

  /** Returns what `render` has just drawn. */
  read(): Picture {
    const { width, height, pixels } = this.#backend.read(null);
    return { width, height, data: unpremultiply(pixels) };
  }

  dispose(): void {
    this.#disposed = true;
    this.#main.dispose();
    this.painter.dispose();
    this.#backend.dispose();
  }

  #draw(regardless: boolean, faults: Faults): void {
    const { scene, painter } = this;
    const { time } = painter;
    const { version } = scene.section;
    const draws = (regardless || version !== this.#drawnAt) && this.#backend.ready;
    if (draws) {
      this.#drawnAt = version;
      this.#main.plan(this.#destination, time, faults);
      if (!this.#disposed) painter.catchUp(faults);
      if (this.#disposed) return;
    }
    painter.textures.endFrame(time, faults);
    this.#main.upload();
    if (draws) this.#main.draw(faults);
    painter.targets.endFrame(time);
  }
}
