import type { Shader } from 'pixi.js';
import type { Faults } from '../../events/faults';
import type {
  Backend,
  Batch,
  Draw,
  ForeignWork,
  Image,
  Pass,
  Rgba,
  Table,
  Tables,
} from '../../render/backend';
import { LINE_TEXELS, LINE_WORDS, MAX_BATCH_IMAGES } from '../../render/layout';
import { sameItems } from '../../render/same-items';
import { BlendStates } from './blend-states';
import { DrawQueue } from './draw-queue';
import type { ForeignDevice } from './foreign-device';
import type { GlDevice } from './gl-device';
import { flipRows, GpuMirror } from './gpu-mirror';
import { programOf, QuadShaders, TABLE_NAMES } from './quad-shaders';
import { SCATTER_FRAGMENT, SCATTER_VERTEX } from './scatter-glsl';
import { setUserUniforms, type UniformLocations } from './user-uniforms';

/** Whether two batches need the same state. */
function drawsAlike(a: Batch, b: Batch): boolean {
  if (a.blend !== b.blend || a.someFlags !== b.someFlags || a.everyFlags !== b.everyFlags) return false;
  return a.ofBlits === b.ofBlits && sameItems(a.images, b.images);
}

/** Draws with pixi.js' GL systems as a bare device. Our tree is not mirrored in its Containers. */
export class WebGLBackend implements Backend {
  readonly maxImageSize: number;
  onRestored: (() => void) | null = null;

  readonly #renderer: GlDevice;
  readonly #keepContext: boolean;
  readonly #mirror: GpuMirror;
  readonly #shaders: QuadShaders;
  readonly #scatterer = { glProgram: programOf(SCATTER_VERTEX, SCATTER_FRAGMENT) };
  readonly #blends = new BlendStates();
  readonly #sizes = new Float32Array(MAX_BATCH_IMAGES * 4);
  readonly #listening = new AbortController();
  #queue: DrawQueue;
  /*
   * What the context is set up for, so that most frames are a clear and their draw calls.
   * Whatever may disturb that state sets these to null.
   */
  #pass: Pass | null = null;
  #clear: Rgba | null = null;
  #tables: Tables | null = null;
  #batch: Batch | null = null;
  #turnedClips = false;
  #opaque = false;
  /** Whether another library has textures here. pixi.js binds them whenever their owners update them. */
  #shared = false;

  constructor(renderer: GlDevice, keepContext: boolean) {
    const { gl, canvas } = renderer;
    this.#renderer = renderer;
    this.#keepContext = keepContext;
    this.#mirror = new GpuMirror(renderer);
    this.#shaders = new QuadShaders(gl);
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
    this.#renderer.resize(width, height);
    this.#pass = null;
  }

  updateTable(table: Table, start: number, end: number): void {
    if (!this.#mirror.updateTable(table, start, end)) this.#tables = null;
  }

  scatter(table: Table, strays: Table, count: number): void {
    const { gl } = this.#renderer;
    const mirror = this.#mirror;
    // Without a copy, it goes up whole when it is next drawn.
    if (!mirror.holds(table)) return;
    this.#pass = this.#batch = null;
    try {
      mirror.bindFramebuffer(table);
      mirror.bindTable(strays, 0);
      this.#use(this.#scatterer);
      gl.viewport(0, 0, LINE_TEXELS, table.words.length / LINE_WORDS);
      gl.disable(gl.SCISSOR_TEST);
      gl.drawArrays(gl.POINTS, 0, count);
    } catch (error) {
      if (this.ready) throw error;
    }
  }

  updateImage(image: Image): void {
    this.#mirror.updateImage(image);
    this.#pass = this.#tables = null;
  }

  release(resource: Image | Table): void {
    this.#mirror.release(resource);
    this.#pass = this.#tables = null;
  }

  draw(passes: readonly Pass[], faults: Faults): void {
    if (this.#shared) this.#tables = null;
    for (let i = 0; i < passes.length; i++) {
      const pass = passes[i];
      for (let at = -1; at < pass.draws.length; at++) {
        try {
          if (at < 0) this.#begin(pass);
          else this.#add(pass.draws[at], pass);
        } catch (error) {
          // A context can go at any moment, and pixi.js then trips over the nulls that it returns.
          if (!this.ready) return;
          this.#batch = null;
          faults.add(error);
        }
      }
      this.#queue.flush();
    }
  }

  read(target: Image | null): Image {
    const { gl } = this.#renderer;
    const { width, height } = target ?? this.#renderer;
    const bottomUp = new Uint8Array(width * height * 4);
    this.#pass = null;
    if (this.ready) this.#mirror.bindFramebuffer(target);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bottomUp);
    if (this.ready) return { width, height, pixels: flipRows(bottomUp, height) };
    throw new Error(
      'The WebGL context is lost, so there is no picture to capture. Try again once it is restored.',
    );
  }

  dispose(): void {
    const renderer = this.#renderer;
    this.#listening.abort();
    this.#mirror.clear();
    if (this.#keepContext) {
      // pixi.js would lose the context on purpose, and its owner could never use the canvas again.
      renderer.context.extensions.loseContext = undefined;
      const { gl } = renderer;
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
      gl.disable(gl.SCISSOR_TEST);
      gl.clearColor(0, 0, 0, 0);
      gl.clear(gl.COLOR_BUFFER_BIT);
    }
    renderer.destroy();
  }

  #prepareContext(): DrawQueue {
    const renderer = this.#renderer;
    renderer.resetState();
    renderer.gl.disable(renderer.gl.DITHER);
    this.#blends.install(renderer);
    this.#pass = this.#tables = this.#clear = null;
    return new DrawQueue(renderer.gl);
  }

  #restore(): void {
    this.#queue = this.#prepareContext();
    this.onRestored?.();
  }

  /** Binds and clears a pass's target. */
  #begin(pass: Pass): void {
    const { gl } = this.#renderer;
    const { target, clear, box, originX, originY } = pass;
    const { width, height } = target ?? this.#renderer;
    const whole = box.width === width && box.height === height;
    // Only a camera's pass comes again, and then nothing but its box can differ.
    if (pass !== this.#pass || target !== null || !whole) {
      this.#mirror.bindFramebuffer(target);
      gl.viewport(0, 0, width, height);
      gl.disable(gl.SCISSOR_TEST);
      this.#batch = null;
    }
    this.#pass = whole && target === null ? pass : null;
    if (clear !== null) {
      if (clear !== this.#clear) gl.clearColor(...clear);
      this.#clear = clear;
      gl.clear(gl.COLOR_BUFFER_BIT);
    }
    if (target !== null) this.#mirror.setBottomUp(target, pass.foreign === null);
    if (pass.foreign !== null) return this.#runForeign(pass.foreign, target as Image);
    if (whole) return;
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(box.x - originX, height - (box.y - originY) - box.height, box.width, box.height);
  }

  #runForeign(work: ForeignWork, target: Image): void {
    const renderer = this.#renderer;
    const mirror = this.#mirror;
    const { image } = work.input;
    const device: ForeignDevice = {
      renderer,
      input: mirror.sourceOf(image),
      inputIsBottomUp: mirror.isBottomUp(image),
      target: mirror.sourceOf(target),
    };
    this.#shared = true;
    renderer.resetState();
    try {
      work.run(device as never);
    } finally {
      // resetState leaves what masks use.
      renderer.gl.disable(renderer.gl.STENCIL_TEST);
      this.#queue = this.#prepareContext();
    }
  }

  #add(draw: Draw, pass: Pass): void {
    const { batch, stages } = draw;
    if (pass.tables !== this.#tables) {
      this.#batch = null;
      for (let i = 0; i < TABLE_NAMES.length; i++)
        this.#mirror.bindTable(pass.tables[TABLE_NAMES[i]], MAX_BATCH_IMAGES + i);
      this.#tables = pass.tables;
    }
    const samePass = pass.hasTurnedClips === this.#turnedClips && pass.opaque === this.#opaque;
    if (this.#batch === null || stages !== null || !samePass || !drawsAlike(batch, this.#batch))
      this.#bind(draw, pass);
    this.#queue.add(draw);
  }

  #use(shader: Pick<Shader, 'glProgram'>): void {
    this.#renderer.shader.bind(shader as Shader);
    this.#renderer.geometry.bind(this.#mirror.quads, shader.glProgram);
  }

  #bind({ batch, stages }: Draw, pass: Pass): void {
    const renderer = this.#renderer;
    const { gl } = renderer;
    this.#queue.flush();
    const shader = this.#shaders.get(batch, stages, pass.hasTurnedClips, this.#queue.multiDraw);
    const { glProgram, imageCount } = shader;
    const sizes = this.#sizes;
    for (let unit = 0, at = 0; unit < imageCount; unit++, at += 4) {
      // Spare units get an image too: WebGL refuses to draw if one holds a table of integers, or the target.
      const image = batch.images[unit < batch.images.length ? unit : 0];
      const up = this.#mirror.bindImage(image, unit);
      sizes[at + 2] = 1 / (sizes[at] = image.width);
      sizes[at + 3] = up / (sizes[at + 1] = image.height);
    }
    this.#use(shader);
    renderer.state.set(this.#blends.get(batch.blend, pass.opaque));
    const locations = renderer.shader._getProgramData(glProgram).uniformData as UniformLocations;
    const { width, height } = pass.target ?? renderer;
    gl.uniform4f(locations['uTarget']?.location ?? null, pass.originX, pass.originY, width, height);
    gl.uniform4fv(locations['uSizes']?.location ?? null, sizes, 0, imageCount * 4);
    if (stages !== null) setUserUniforms(gl, this.#mirror, locations, stages);
    this.#queue.firstEntries = locations['uFirstEntries']?.location ?? null;
    this.#batch = stages === null ? batch : null;
    this.#turnedClips = pass.hasTurnedClips;
    this.#opaque = pass.opaque;
  }
}
