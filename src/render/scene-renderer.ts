import type { Faults } from '../events/faults';
import type { Backend } from './backend';
import type { DataTable } from './data-table';
import { Planner, type Destination } from './planner';
import type { Artist } from './recorder';
import type { RetainedScene } from './retained-scene';
import type { Lens } from './view';

/** Drawing may reshape the tree or change a scale, which asks for more drawing. Past this, that waits a frame. */
const MAX_ROUNDS = 8;

/** The work done since it was last reset. */
export class Tally {
  drawCalls = 0;
  recordsWritten = 0;
  bytesUploaded = 0;
  passes = 0;

  copyFrom({ drawCalls, recordsWritten, bytesUploaded, passes }: Tally): void {
    this.drawCalls = drawCalls;
    this.recordsWritten = recordsWritten;
    this.bytesUploaded = bytesUploaded;
    this.passes = passes;
  }

  reset(): void {
    this.drawCalls = this.recordsWritten = this.bytesUploaded = this.passes = 0;
  }
}

/** Takes one retained scene to a backend, in steps, since the application has work of its own between them. */
export class SceneRenderer {
  readonly scene: RetainedScene;

  readonly #backend: Backend;
  readonly #tally: Tally;
  readonly #planner: Planner;
  readonly #tables: readonly DataTable[];

  constructor(scene: RetainedScene, backend: Backend, tally: Tally) {
    this.scene = scene;
    this.#backend = backend;
    this.#tally = tally;
    this.#planner = new Planner(scene);
    this.#tables = Object.values(scene.store.tables);
  }

  /** Brings the tables up to date. It stops early if the user's code disposes the scene. */
  update(artist: Artist, lenses: readonly Lens[], isNewFrame: boolean, faults: Faults): void {
    const { scene } = this;
    const { root, recorder, cameras, store } = scene;
    const { order, rows, textures } = store;
    scene.compact();
    cameras.update(lenses, this.#backend);
    scene.takeInEdits();
    for (
      let round = 0;
      round === 0 || (round < MAX_ROUNDS && (recorder.hasWork || scene.reshaped.size > 0));
      round++
    ) {
      scene.applyReshapes(faults);
      if (root.scene !== null) recorder.run(artist, isNewFrame && round === 0, faults);
      if (root.scene !== null) cameras.askBands(faults);
      if (root.scene === null) return;
      scene.applyMoves();
      if (order.stale) order.rebuild(textures.images);
      rows.refresh();
    }
    this.#tally.recordsWritten += scene.collectRecords();
    scene.layers.findStale(faults);
  }

  /** Works out the passes. It runs the user's filters. */
  plan(destination: Destination, time: number, faults: Faults): void {
    this.scene.store.order.isPlanned = true;
    this.#planner.plan(destination, time, faults);
    this.scene.layers.sweep(time);
  }

  /** Sends what has changed. */
  upload(): void {
    const backend = this.#backend;
    const { strays } = this.scene.store.tables;
    let bytes = this.scene.store.textures.images.flush(backend);
    for (let i = 0; i < this.#tables.length; i++) bytes += this.#tables[i].flush(backend, strays);
    const { views } = this.scene.cameras;
    for (let i = 0; i < views.length; i++)
      bytes += views[i].rows.flush(backend) + views[i].clips.flush(backend);
    this.#tally.bytesUploaded += bytes;
  }

  /** Runs what was planned. */
  draw(faults: Faults): void {
    const { passes } = this.#planner;
    this.#backend.draw(passes, faults);
    this.scene.store.order.isPlanned = false;
    // A picture with a part left out must not be shown again without a word.
    if (faults.any || this.scene.store.order.stale) this.scene.layers.forgetPictures();
    this.#tally.passes += passes.length;
    for (let i = 0; i < passes.length; i++) this.#tally.drawCalls += passes[i].drawCalls;
  }

  /** Lets go of the shaders that were last drawn with, and of their textures. */
  releaseShaders(): void {
    this.#planner.dispose();
  }

  dispose(): void {
    this.scene.dispose();
    this.releaseShaders();
  }
}
