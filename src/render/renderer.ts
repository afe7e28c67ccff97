import type { Faults } from '../events/faults';
import type { Color } from '../geom/color';
import { Matrix } from '../geom/matrix';
import { toByte } from '../geom/scalar';
import type { Backend, Batch, Frame } from './backend';
import { Culler } from './culler';
import type { DataTable } from './data-table';
import { unpremultiply, type Picture } from './picture';
import type { RenderContext } from './render-context';
import type { RetainedScene } from './retained-scene';
import type { Row } from './row-table';
import type { Stats } from './stats';

/** Takes a retained scene to a backend: it sends what changed, and draws if anything did. */
export class Renderer {
  readonly #scene: RetainedScene;
  readonly #context: RenderContext;
  readonly #backend: Backend;
  readonly #culler: Culler;
  readonly #frame: { -readonly [Key in keyof Frame]: Frame[Key] };
  readonly #batches: Batch[] = [];
  readonly #tables: readonly DataTable[];
  #needsDraw = true;
  #disposed = false;

  #drawCalls = 0;
  #recordsWritten = 0;
  #bytesUploaded = 0;
  #passes = 0;

  constructor(scene: RetainedScene, context: RenderContext, backend: Backend) {
    this.#scene = scene;
    this.#context = context;
    this.#backend = backend;
    this.#culler = new Culler(scene.store.tables);
    this.#frame = { background: [0, 0, 0, 1], tables: scene.store.tables, batches: this.#batches };
    this.#tables = Object.values(scene.store.tables);
  }

  get stats(): Stats {
    return {
      drawCalls: this.#drawCalls,
      recordsWritten: this.#recordsWritten,
      bytesUploaded: this.#bytesUploaded,
      passes: this.#passes,
      textures: this.#scene.store.textures.size,
      buffers: this.#scene.store.order.chunks.filter(({ count }) => count > 0).length,
    };
  }

  /** Sets the size in logical pixels, and in device pixels. */
  resize(width: number, height: number, pixelWidth: number, pixelHeight: number): void {
    const { store, view } = this.#scene;
    this.#backend.resize(pixelWidth, pixelHeight);
    this.#culler.resize(pixelWidth, pixelHeight);
    store.rows.setLocal(view, new Matrix().initScale(pixelWidth / width, pixelHeight / height), 1);
    for (const chunk of store.order.chunks) chunk.onScreen = null;
    this.#needsDraw = true;
  }

  setBackground({ r, g, b, a }: Color): void {
    // Rounded to bytes here, so that every backend rounds alike.
    const alpha = toByte(a) / 255;
    const channel = (value: number): number => toByte(Math.min(value, 1) * alpha) / 255;
    this.#frame.background = [channel(r), channel(g), channel(b), alpha];
    this.#needsDraw = true;
  }

  /**
   * Records what is invalid and draws what changed. Between frames it draws regardless, for a capture
   * or a cleared canvas, and leaves the counts alone.
   */
  render(isNewFrame: boolean, faults: Faults): void {
    const scene = this.#scene;
    const { order, records, rows, textures } = scene.store;
    scene.compact();
    scene.recorder.run(this.#context, isNewFrame, faults);
    if (this.#disposed) return;
    scene.applyMoves();
    textures.endFrame(this.#context.time, faults);

    const reordered = order.stale;
    const written = records.collect(order);
    if (reordered) order.rebuild(textures.images);
    rows.refresh(this.#rowMoved);
    let bytes = textures.images.flush(this.#backend);
    for (let i = 0; i < this.#tables.length; i++) bytes += this.#tables[i].flush(this.#backend);

    this.#needsDraw ||= !isNewFrame || reordered || bytes > 0;
    const draws = this.#needsDraw && this.#backend.ready;
    const drawCalls = draws ? this.#draw() : 0;
    if (!isNewFrame) return;
    this.#drawCalls = drawCalls;
    this.#passes = draws ? 1 : 0;
    this.#recordsWritten = written;
    this.#bytesUploaded = bytes;
  }

  /** Returns what `render` has just drawn. */
  read(): Picture {
    const { width, height, pixels } = this.#backend.read();
    return { width, height, data: unpremultiply(pixels) };
  }

  dispose(): void {
    this.#disposed = true;
    this.#scene.dispose();
    this.#backend.dispose();
  }

  /** The chunks that a moved branch spans may have come into view, or left it. */
  readonly #rowMoved = ({ node }: Row): void => {
    if (node === null) return;
    const { order } = this.#scene.store;
    const last = order.chunkOf(this.#scene.lastSlot(node)).ordinal;
    for (let i = order.chunkOf(node.slot).ordinal; i <= last; i++) order.chunks[i].onScreen = null;
  };

  /** Returns the number of draw calls. */
  #draw(): number {
    const { chunks } = this.#scene.store.order;
    const { frame } = this.#context;
    let count = 0;
    for (let c = 0; c < chunks.length; c++) {
      if (!this.#culler.isOnScreen(chunks[c], frame)) continue;
      const { batches } = chunks[c];
      for (let b = 0; b < batches.length; b++) this.#batches[count++] = batches[b];
    }
    if (this.#batches.length > count) this.#batches.length = count;
    this.#backend.draw(this.#frame);
    this.#needsDraw = false;
    return count;
  }
}
