import {
  cleanHash,
  GlBufferSystem,
  GlContextSystem,
  GlGeometrySystem,
  GlShaderSystem,
  GlStateSystem,
  GlTextureSystem,
  SystemRunner,
  uid,
  type Shader,
  type WebGLRenderer,
} from 'pixi.js';
import { SAMPLER_NAMES } from './quad-shaders';
import type { UniformLocations } from './user-uniforms';

/** Gives a program's samplers their units. Once is enough. */
function setUnitsOnce(): (renderer: WebGLRenderer, shader: Shader) => void {
  let done = false;
  return ({ gl, shader: shaders }, { glProgram }) => {
    if (done) return;
    done = true;
    const locations = shaders._getProgramData(glProgram).uniformData as UniformLocations;
    SAMPLER_NAMES.forEach((name, unit) => gl.uniform1i(locations[name]?.location ?? null, unit));
  };
}

interface ShaderSystemState {
  readonly _gl: WebGL2RenderingContext;
  readonly _programDataHash: Record<string, { program: WebGLProgram }>;
}

/** pixi.js would generate code here, which a strict Content Security Policy forbids. */
class ShaderSystem extends GlShaderSystem {
  override _generateShaderSync = setUnitsOnce;

  /** pixi.js leaves its programs in the context, which a canvas of the user's keeps. */
  override destroy(): void {
    const { _gl: gl, _programDataHash: made } = this as unknown as ShaderSystemState;
    for (const { program } of Object.values(made)) gl.deleteProgram(program);
    super.destroy();
  }
}

/** Stands in for pixi.js' collector. Lifetimes are ours to decide, so it evicts nothing. */
class Sweeper {
  readonly now = 0;

  readonly #lists: { items: Record<string, unknown> }[] = [];

  addResourceHash(list: { items: Record<string, unknown> }): void {
    this.#lists.push(list);
  }

  /** Drops the keys that the systems keep for destroyed resources. */
  run(): void {
    for (const list of this.#lists) list.items = cleanHash(list.items);
  }
}

/**
 * pixi.js' systems for a context and its buffers, textures, programs and state, without its scene graph.
 * They take this for their WebGLRenderer, so it has the members of one that they read.
 */
export class GlDevice {
  readonly uid = uid('renderer');
  readonly gl: WebGL2RenderingContext;
  readonly canvas: HTMLCanvasElement;
  /** The canvas's, in pixels. */
  width = 1;
  height = 1;

  readonly runners = {
    contextChange: new SystemRunner('contextChange'),
    resetState: new SystemRunner('resetState'),
    destroy: new SystemRunner('destroy'),
  };
  readonly view = this;
  readonly gc = new Sweeper();
  /** The units that WebGL 2 promises. */
  readonly limits = { maxTextures: 32 };
  /** We bind our own framebuffers, so the systems never hear of a target. */
  readonly renderTarget = {
    renderTarget: null,
    onRenderTargetChange: new SystemRunner('onRenderTargetChange'),
    adaptor: { setFragmentOutputs(): void {} },
  };

  readonly #renderer = this as unknown as WebGLRenderer;
  readonly context = this.#add(new GlContextSystem(this.#renderer));
  readonly buffer = this.#add(new GlBufferSystem(this.#renderer));
  readonly texture = this.#add(new GlTextureSystem(this.#renderer));
  readonly geometry = this.#add(new GlGeometrySystem(this.#renderer));
  readonly shader: GlShaderSystem = this.#add(new ShaderSystem(this.#renderer));
  readonly state = this.#add(new GlStateSystem(this.#renderer));

  constructor(canvas: HTMLCanvasElement, gl: WebGL2RenderingContext) {
    this.canvas = canvas;
    this.gl = gl;
    this.resize(1, 1);
    this.context.init({ ...GlContextSystem.defaultOptions, context: gl });
  }

  resize(width: number, height: number): void {
    const { canvas } = this;
    this.width = width;
    this.height = height;
    // Setting either clears the canvas, even to the value that it has.
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  }

  /** Forgets what is bound, as it must when other code has used the context. */
  resetState(): void {
    this.runners.resetState.emit();
  }

  destroy(): void {
    const { destroy } = this.runners;
    destroy.items.reverse();
    destroy.emit();
  }

  #add<System>(system: System): System {
    for (const runner of Object.values(this.runners)) runner.add(system);
    return system;
  }
}
