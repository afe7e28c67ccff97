import type { Faults } from '../events/faults';
import type { Color } from '../geom/color';
import { Matrix } from '../geom/matrix';
import { toByte } from '../geom/scalar';
import type { Backend, Frame } from './backend';
import type { Chunk } from './chunk';
import { Culler } from './culler';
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
  readonly #visible: Chunk[] = [];
  #needsDraw = true;
  #disposed = false;

  #drawCalls = 0;
  #recordsWritten = 0;
  #bytesUploaded = 0;
  #passes = 0;
  #buffers = 0;

  constructor(scene: RetainedScene, context: RenderContext, backend: Backend) {
    this.#scene = scene;
    this.#context = context;
    this.#backend = backend;
    this.#culler = new Culler(scene.store.tables);
    this.#frame = { background: [0, 0, 0, 1], tables: scene.store.tables, lists: this.#visible };
  }

  get stats(): Stats {
    return {
      drawCalls: this.#drawCalls,
      recordsWritten: this.#recordsWritten,
      bytesUploaded: this.#bytesUploaded,
      passes: this.#passes,
      textures: this.#scene.store.textures.size,
      buffers: this.#buffers,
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
    textures.endFrame(this.#context.time, faults);

    const reordered = order.stale;
    const written = records.collect(order);
    let bytes = reordered ? this.#rebuildLists() : 0;
    rows.refresh(this.#rowMoved);
    bytes += this.#flushTables();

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
    this.#buffers = 0;
    this.#scene.dispose();
    this.#backend.dispose();
  }

  /** Returns the number of bytes sent. */
  #rebuildLists(): number {
    const { order, textures } = this.#scene.store;
    for (const chunk of order.rebalance()) this.#setUploaded(chunk, false);
    let bytes = 0;
    for (const chunk of order.chunks) {
      if (!chunk.listStale) continue;
      const firstChanged = chunk.rebuild(order.next, order.styles, textures.images);
      this.#setUploaded(chunk, chunk.count > 0);
      if (firstChanged === chunk.count) continue;
      this.#backend.updateList(chunk, firstChanged);
      bytes += (chunk.count - firstChanged) * chunk.entries.BYTES_PER_ELEMENT;
    }
    return bytes;
  }

  #setUploaded(chunk: Chunk, uploaded: boolean): void {
    if (uploaded === chunk.uploaded) return;
    chunk.uploaded = uploaded;
    this.#buffers += uploaded ? 1 : -1;
    if (!uploaded) this.#backend.releaseList(chunk);
  }

  /** Returns the number of bytes sent. */
  #flushTables(): number {
    const { records, rows, tiles, textures } = this.#scene.store;
    const backend = this.#backend;
    const tableBytes =
      records.table.flush(backend) +
      rows.table.flush(backend) +
      rows.effects.flush(backend) +
      tiles.table.flush(backend);
    return tableBytes + textures.images.flush(backend);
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
    const visible = this.#visible;
    let count = 0;
    let drawCalls = 0;
    for (const chunk of this.#scene.store.order.chunks) {
      if (!this.#culler.isOnScreen(chunk, this.#context.frame)) continue;
      visible[count++] = chunk;
      drawCalls += chunk.batches.length;
    }
    visible.length = count;
    this.#backend.draw(this.#frame);
    this.#needsDraw = false;
    return drawCalls;
  }
}
