import { Event } from '../events/event';
import { Faults } from '../events/faults';
import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import type { Backend } from './backend';
import { Likeness } from './likeness';
import type { PaintJob } from './paint-job';
import type { Artist } from './recorder';
import { RetainedScene } from './retained-scene';
import { SceneRenderer, type Tally } from './scene-renderer';
import { TargetPool } from './target-pool';
import type { Easel, Texture } from './texture';
import { TextureTable, type TextureEntry } from './texture-table';
import type { Lens } from './view';

/** A scene of its own, which holds one job's likenesses for as long as it takes to draw them. */
interface Studio {
  readonly renderer: SceneRenderer;
  readonly lens: Lens;
}

/** Not a closure, which would keep a job's objects alive. */
const itself = <Node>(node: Node): Node => node;

function replaying(output: string): Artist {
  return {
    hooks: 'none',
    draw: (pen) => (pen.node as Likeness).replay(pen, output),
    enterFilter: () => true,
    leaveFilter: () => {},
  };
}

/**
 * Holds an application's textures and targets, and draws to users' textures.
 *
 * While such a texture is on the device, the device has its newest pixels. They are read back when
 * something else needs them or when it leaves, so it stays a plain value.
 */
export class Painter implements Easel {
  readonly textures: TextureTable;
  readonly targets: TargetPool;
  /** The application's clock. */
  time = 0;

  readonly #backend: Backend;
  readonly #tally: Tally;
  /** One job can need another done first, so there may be several. */
  readonly #idle: Studio[] = [];
  /** Textures that left the device while it was lost. */
  readonly #lost = new Set<Texture>();
  #disposed = false;

  constructor(backend: Backend, tally: Tally) {
    this.#backend = backend;
    this.#tally = tally;
    this.textures = new TextureTable(backend.maxImageSize, (texture) => this.#handBack(texture));
    this.targets = new TargetPool(backend);
  }

  paint(job: PaintJob, texture: Texture): void {
    const faults = new Faults();
    this.#paint([...texture.waiting, job], texture, faults);
    faults.rethrow();
  }

  read(texture: Texture): Uint8Array | null {
    const { image } = this.textures.entryOf(texture) as TextureEntry;
    return this.#backend.ready ? this.#backend.read(image).pixels : null;
  }

  /** Does the jobs that wait in the textures that are now in use. */
  catchUp(faults: Faults): void {
    if (this.textures.waiting.size > 0) this.#paintWaiting(faults);
  }

  #paintWaiting(faults: Faults): void {
    for (const texture of this.textures.waiting) {
      this.textures.waiting.delete(texture);
      if (texture.waiting.length > 0)
        faults.guard(() => this.#paint(texture.waiting, texture, faults), texture);
    }
  }

  /** Puts back the pixels last known of each texture that was drawn to, and tells its owner. */
  restore(faults: Faults): void {
    for (const entry of this.textures.targets()) {
      if (entry.texture.easel !== this) continue;
      entry.texture.easel = null;
      entry.texture.changed();
      this.#lost.add(entry.texture);
    }
    const lost = [...this.#lost];
    this.#lost.clear();
    for (const texture of lost)
      faults.guard((event) => texture.dispatchEvent(event), new Event('contentLost'));
  }

  dispose(): void {
    this.#disposed = true;
    for (const { renderer } of this.#idle.splice(0)) renderer.dispose();
    this.textures.dispose();
  }

  #handBack(texture: Texture): void {
    if (texture.easel !== this) return;
    if (this.#backend.ready) void texture.pixels;
    else this.#lost.add(texture);
    texture.easel = null;
  }

  #paint(jobs: readonly PaintJob[], texture: Texture, faults: Faults): void {
    const { textures } = this;
    if (Math.max(texture.width, texture.height) > this.#backend.maxImageSize) {
      throw new RangeError(
        `${texture.toString()} is over this GPU's limit of ${this.#backend.maxImageSize} pixels a side, and cannot be drawn to.`,
      );
    }
    texture.waiting = [];
    textures.refresh();
    const entry = textures.acquire(texture);
    if (!entry.image.isTarget) {
      // A copy, since the software backend draws on it.
      const pixels = (entry.image.held ?? entry.image).pixels.slice();
      Object.assign(entry.image, { isTarget: true, pixels, held: null });
      textures.images.markChanged(entry.image);
    }
    const studio = this.#idle.pop() ?? this.#createStudio();
    try {
      for (const job of jobs) if (!this.#disposed) this.#run(job, entry, studio, faults);
    } finally {
      this.#idle.push(studio);
      textures.release(entry);
    }
    if (this.#disposed || texture.disposed) return;
    texture.easel = this;
    texture.changed();
    entry.version = texture.version;
  }

  #run(
    { clear, drawing }: PaintJob,
    { image }: TextureEntry,
    { renderer, lens }: Studio,
    faults: Faults,
  ): void {
    const { root, layers, reshaped, store } = renderer.scene;
    lens.matrix.copyFrom(drawing?.matrix ?? new Matrix());
    lens.box.clear().addRect(0, 0, image.width, image.height);
    if (drawing?.box) lens.box.intersect(drawing.box);
    layers.findMask = (node) => drawing?.likenesses.get(node) ?? node;
    for (const likeness of drawing?.roots ?? []) root.insertChild(likeness, root.childCount);
    try {
      renderer.update(replaying(drawing?.output ?? ''), [lens], true, faults);
      if (!this.#backend.ready) return;
      renderer.plan({ target: image, clear }, this.time, faults);
      this.catchUp(faults);
      if (this.#disposed) return;
      renderer.upload();
      renderer.draw(faults);
    } finally {
      for (const likeness of drawing?.roots ?? []) root.removeChild(likeness);
      // No frame follows here, and until one did these would hold the job's objects.
      reshaped.clear();
      store.order.rebuild(store.textures.images);
      renderer.releaseShaders();
      layers.findMask = itself;
    }
  }

  #createStudio(): Studio {
    const scene = new RetainedScene(new Likeness(this), this.textures, this.targets);
    const lens = { matrix: new Matrix(), box: new Bounds(), unit: new Point(1, 1), showsBand: null };
    return { renderer: new SceneRenderer(scene, this.#backend, this.#tally), lens };
  }
}
