import { CLEAR, type WebGLRenderer } from 'pixi.js';
import type { Backend, Batch, Frame, Image, Table, Tables } from '../../render/backend';
import { MAX_BATCH_IMAGES } from '../../render/layout';
import { BlendStates } from './blend-states';
import { DrawQueue } from './draw-queue';
import { GpuMirror } from './gpu-mirror';
import { QuadShaders, TABLE_UNITS, type BatchUniforms } from './quad-shaders';

/** Whether two batches need the same state. */
function drawsAlike(a: Batch, b: Batch): boolean {
  if (a.blend !== b.blend || a.someFlags !== b.someFlags || a.everyFlags !== b.everyFlags) return false;
  let same = 0;
  while (same < a.images.length && a.images[same] === b.images[same]) same++;
  return same === a.images.length && same === b.images.length;
}

/** Draws with pixi.js' WebGLRenderer as a bare device. No pixi.js Container takes part. */
export class WebGLBackend implements Backend {
  readonly maxImageSize: number;
  onRestored: (() => void) | null = null;

  readonly #renderer: WebGLRenderer;
  readonly #keepContext: boolean;
  readonly #mirror: GpuMirror;
  readonly #shaders = new QuadShaders();
  readonly #blends = new BlendStates();
  readonly #sizes = new Float32Array(MAX_BATCH_IMAGES * 4);
  readonly #listening = new AbortController();
  #queue: DrawQueue;
  /*
   * What the context is set up for, so that most frames are a clear and their draw calls.
   * Whatever may disturb that state sets these to null.
   */
  #background: Frame['background'] | null = null;
  #batch: Batch | null = null;

  constructor(renderer: WebGLRenderer, keepContext: boolean) {
    const { gl, canvas } = renderer;
    this.#renderer = renderer;
    this.#keepContext = keepContext;
    this.#mirror = new GpuMirror(renderer);
    this.maxImageSize = gl.getParameter(gl.MAX_TEXTURE_SIZE) as number;
    this.#queue = this.#prepareContext();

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
    this.#background = null;
  }

  updateTable(table: Table, start: number, end: number): void {
    if (!this.#mirror.updateTable(table, start, end)) this.#batch = null;
  }

  updateImage(image: Image): void {
    this.#mirror.updateImage(image);
    this.#batch = null;
  }

  releaseImage(image: Image): void {
    this.#mirror.release(image);
    this.#batch = null;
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

  #prepareContext(): DrawQueue {
    const renderer = this.#renderer;
    renderer.resetState();
    renderer.gl.disable(renderer.gl.DITHER);
    this.#blends.install(renderer);
    this.#background = null;
    return new DrawQueue(renderer.gl);
  }

  #restore(): void {
    this.#queue = this.#prepareContext();
    this.onRestored?.();
  }

  #draw({ background, tables, batches }: Frame): void {
    const { gl, renderTarget, view } = this.#renderer;
    if (background === this.#background) {
      gl.clear(gl.COLOR_BUFFER_BIT);
    } else {
      renderTarget.bind({ target: view.renderTarget, clear: CLEAR.COLOR, clearColor: [...background] });
      this.#background = background;
      this.#batch = null;
    }
    for (let i = 0; i < batches.length; i++) {
      const batch = batches[i];
      if (this.#batch === null) this.#bindTables(tables);
      if (this.#batch === null || !drawsAlike(batch, this.#batch))
        this.#bindBatch(batch, background[3] === 1);
      this.#queue.add(batch);
    }
    this.#queue.flush();
  }

  #bindTables(tables: Tables): void {
    for (const name of Object.keys(TABLE_UNITS) as (keyof Tables)[])
      this.#mirror.bindTable(tables[name], TABLE_UNITS[name]);
  }

  #bindBatch(batch: Batch, opaque: boolean): void {
    const renderer = this.#renderer;
    const { shader, imageCount, sampling } = this.#shaders.get(batch, this.#queue.multiDraw);
    this.#queue.flush();
    const sizes = this.#sizes;
    for (let unit = 0, at = 0; unit < imageCount; unit++, at += 4) {
      // Spare units get an image too: WebGL refuses to draw if one holds a table of integers.
      const image = batch.images[unit < batch.images.length ? unit : 0];
      this.#mirror.bindImage(image, unit, sampling === 'nearest');
      sizes[at + 2] = 1 / (sizes[at] = image.width);
      sizes[at + 3] = 1 / (sizes[at + 1] = image.height);
    }
    renderer.shader.bind(shader);
    renderer.geometry.bind(this.#mirror.quads, shader.glProgram);
    renderer.state.set(this.#blends.get(batch.blend, opaque));
    const uniforms = renderer.shader._getProgramData(shader.glProgram).uniformData as BatchUniforms;
    renderer.gl.uniform4fv(uniforms.uSizes.location, sizes, 0, imageCount * 4);
    this.#queue.firstEntries = uniforms.uFirstEntries.location;
    this.#batch = batch;
  }
}
