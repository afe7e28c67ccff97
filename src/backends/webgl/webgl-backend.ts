import { CLEAR, type WebGLRenderer } from 'pixi.js';
import type { Backend, DrawList, Frame, Image, Table } from '../../render/backend';
import { LINE_TEXELS, LINE_WORDS, RECORD_WORDS } from '../../render/layout';
import { BlendStates } from './blend-states';
import { GpuMirror } from './gpu-mirror';
import { QuadShaders, TABLE_UNITS, unitsFor } from './quad-shaders';

/** Draws with pixi.js' WebGLRenderer as a bare device. No pixi.js Container takes part. */
export class WebGLBackend implements Backend {
  readonly maxImageSize: number;
  onRestored: (() => void) | null = null;

  readonly #renderer: WebGLRenderer;
  readonly #keepContext: boolean;
  readonly #mirror: GpuMirror;
  readonly #shaders = new QuadShaders();
  readonly #blends = new BlendStates();
  readonly #listening = new AbortController();

  constructor(renderer: WebGLRenderer, keepContext: boolean) {
    const { gl, canvas } = renderer;
    this.#renderer = renderer;
    this.#keepContext = keepContext;
    this.#mirror = new GpuMirror(renderer);
    this.maxImageSize = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
    this.#prepareContext();

    // pixi.js listened first, so its own systems are ready by the time these run.
    const { signal } = this.#listening;
    canvas.addEventListener('webglcontextlost', () => this.#mirror.clear(), { signal });
    canvas.addEventListener('webglcontextrestored', () => this.#restore(), { signal });
  }

  get ready(): boolean {
    return !this.#renderer.gl.isContextLost();
  }

  resize(width: number, height: number): void {
    this.#renderer.resize(width, height, 1);
    this.#shaders.setViewport(width, height);
  }

  updateTable(table: Table, start: number, end: number): void {
    this.#mirror.updateTable(table, start, end);
  }

  updateList(list: DrawList, start: number): void {
    this.#mirror.updateList(list, start);
  }

  updateImage(image: Image): void {
    this.#mirror.updateImage(image);
  }

  releaseList(list: DrawList): void {
    this.#mirror.releaseList(list);
  }

  releaseImage(image: Image): void {
    this.#mirror.releaseSource(image);
  }

  draw(frame: Frame): void {
    try {
      this.#draw(frame);
    } catch (error) {
      // A context can go at any moment, and pixi.js then trips over the nulls that it returns.
      if (this.ready) throw error;
    }
  }

  read(): Image {
    const { gl, width, height } = this.#renderer;
    const bottomUp = new Uint8Array(width * height * 4);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bottomUp);
    if (!this.ready) {
      throw new Error(
        'The WebGL context is lost, so there is no picture to capture. Try again once it is restored.',
      );
    }
    const pixels = new Uint8Array(bottomUp.length);
    const stride = width * 4;
    for (let y = 0; y < height; y++)
      pixels.set(bottomUp.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
    return { width, height, pixels };
  }

  dispose(): void {
    const renderer = this.#renderer;
    this.#listening.abort();
    this.#mirror.clear();
    this.#shaders.dispose();
    if (this.#keepContext) {
      // pixi.js would lose the context on purpose, and its owner could never use the canvas again.
      renderer.context.extensions.loseContext = undefined;
      renderer.renderTarget.bind({
        target: renderer.view.renderTarget,
        clear: CLEAR.COLOR,
        clearColor: [0, 0, 0, 0],
      });
    }
    renderer.destroy();
  }

  #prepareContext(): void {
    const renderer = this.#renderer;
    renderer.resetState();
    renderer.gl.disable(renderer.gl.DITHER);
    this.#blends.install(renderer);
  }

  #restore(): void {
    this.#prepareContext();
    this.onRestored?.();
  }

  #draw({ background, tables, lists }: Frame): void {
    const { renderTarget, texture, encoder, view } = this.#renderer;
    const mirror = this.#mirror;
    renderTarget.bind({ target: view.renderTarget, clear: CLEAR.COLOR, clearColor: [...background] });
    if (lists.length === 0) return;

    this.#bindTable(tables.records, TABLE_UNITS.records);
    this.#bindTable(tables.rows, TABLE_UNITS.rows);
    this.#bindTable(tables.tiles, TABLE_UNITS.tiles);
    this.#bindTable(tables.effects, TABLE_UNITS.effects);
    for (const list of lists) {
      const geometry = mirror.list(list);
      for (const batch of list.batches) {
        const { images, start, count } = batch;
        // Spare units get an image too: WebGL refuses to draw if one holds a table of integers.
        for (let unit = unitsFor(batch) - 1; unit >= 0; unit--) {
          texture.bindSource(mirror.image(images[unit < images.length ? unit : 0]), unit);
        }
        const state = this.#blends.get(batch.blend, background[3] === 1);
        encoder.draw({
          geometry,
          shader: this.#shaders.get(batch),
          state,
          start: start * 6,
          size: count * 6,
        });
      }
    }
  }

  #bindTable(table: Table, unit: number): void {
    if (table.words.length > this.maxImageSize * LINE_WORDS) {
      const limit = (this.maxImageSize * LINE_TEXELS * 4) / RECORD_WORDS;
      throw new RangeError(
        `The scene has outgrown this GPU, which holds at most ${limit} quads. Remove some.`,
      );
    }
    this.#renderer.texture.bindSource(this.#mirror.table(table), unit);
  }
}
