import {
  extensions,
  FilterPipe,
  FilterSystem,
  GlContextSystem,
  WebGLRenderer,
  type GlProgram,
  type GlProgramData,
  type RendererConfig,
} from 'pixi.js';
// Swaps pixi.js' generated code for plain functions, which a strict Content Security Policy allows.
import 'pixi.js/unsafe-eval';
import type { GlDevice } from '../backends/webgl/gl-device';

/** What pixi.js does with its extensions when it makes a renderer, and keeps private. */
interface Assembly {
  _addSystems(systems: RendererConfig['systems']): void;
  _addPipes(pipes: RendererConfig['renderPipes'], adaptors: RendererConfig['renderPipeAdaptors']): void;
}

interface Part {
  init?(options: object): void;
  contextChange?(gl: WebGL2RenderingContext): void;
}

/** A pixi.js application on the same page registers these for every renderer. They would listen, add elements and run a ticker. */
const NOT_FOR_DRAWING = ['events', 'accessibility', 'dom'];

/** What a texture system remembers of the context's state. */
const TEXTURE_STATE = ['_boundTextures', '_activeTextureLocation', '_premultiplyAlpha'] as const;

/** pixi.js would compile ever smaller shaders until one works, which never ends if the context is lost meanwhile. */
function readLimits({ gl, limits }: WebGLRenderer): void {
  const read = (name: number, promised: number): number =>
    (gl.getParameter(name) as number | null) ?? promised;
  limits.maxTextures = read(gl.MAX_TEXTURE_IMAGE_UNITS, 16);
  limits.maxBatchableTextures = 16;
  limits.maxUniformBindings = read(gl.MAX_UNIFORM_BUFFER_BINDINGS, 24);
  limits.minUniformBufferOffsetAlignment = read(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT, 256);
}

/**
 * Gives a renderer the systems and pipes that pixi.js has and it lacks. pixi.js registers them as its
 * modules are imported, and would give a renderer only those that came before it was made.
 */
export function addExtensions(renderer: WebGLRenderer, options: object = {}): void {
  const registered = renderer['config'];
  const lacking =
    (owner: object) =>
    ({ name }: { name: string }) =>
      !(name in owner) && !NOT_FOR_DRAWING.includes(name);
  const systems = registered.systems.filter(lacking(renderer));
  const pipes = registered.renderPipes.filter(lacking(renderer.renderPipes));
  if (systems.length + pipes.length === 0) return;

  const { init, contextChange } = renderer.runners;
  const ready = new Set<unknown>([...(init.items as Part[]), ...(contextChange.items as Part[])]);
  const isNew = (part: Part): boolean => !ready.has(part);
  const assembly = renderer as unknown as Assembly;
  assembly._addSystems(systems);
  assembly._addPipes(pipes, registered.renderPipeAdaptors);
  renderer.limits['contextChange'] = (): void => readLimits(renderer);
  for (const part of (contextChange.items as Part[]).filter(isNew)) part.contextChange?.(renderer.gl);
  for (const part of (init.items as Part[]).filter(isNew))
    part.init?.({ ...(part.constructor as { defaultOptions?: object }).defaultOptions, ...options });
}

/**
 * pixi.js uploads a texture whenever its owner updates it, between our frames too. So both texture
 * systems have to know what either has bound.
 */
function shareTextureState({ texture }: WebGLRenderer, device: GlDevice): void {
  for (const key of TEXTURE_STATE) {
    Object.defineProperty(texture, key, {
      get: (): unknown => Reflect.get(device.texture, key),
      // Its `destroy` sets one to null, and the device's comes later.
      set: (value: unknown) => value !== null && Reflect.set(device.texture, key, value),
    });
  }
}

/**
 * A program that is linked as the context is lost seems to have no uniforms or attributes. pixi.js would remember
 * that for good, and for every renderer on the page, so the frame ends there.
 */
function refuseLostPrograms({ gl, shader }: WebGLRenderer): void {
  const create = (shader['_createProgramData'] as (program: GlProgram) => GlProgramData).bind(shader);
  shader['_createProgramData'] = (program: GlProgram): GlProgramData => {
    const { _attributeData, _uniformData, _uniformBlockData } = program;
    try {
      const data = gl.isContextLost() ? null : create(program);
      if (data === null || gl.isContextLost()) throw new Error('The WebGL context is lost.');
      return data;
    } catch (error) {
      Object.assign(program, { _attributeData, _uniformData, _uniformBlockData });
      throw error;
    }
  };
}

/**
 * Makes a whole renderer on a device's context, which recovers and ends with it. It does the work of
 * `init`, which cannot be awaited in the middle of a frame.
 */
export function createGuestRenderer(device: GlDevice): WebGLRenderer {
  const { gl, context, runners } = device;
  // The build trims the device's context system to what the backend needs, which is one extension of the dozen.
  Object.setPrototypeOf(context, GlContextSystem.prototype);
  context['getExtensions']();
  extensions.add(FilterSystem, FilterPipe);
  const renderer = Object.assign(new WebGLRenderer(), { gl, context, _roundPixels: 0 });
  // It draws only to textures, so its canvas is a spare one that never gets a context.
  addExtensions(renderer, { width: 1, height: 1, resolution: 1, backgroundAlpha: 0, gcActive: false });
  // It serves only the collector, and would keep a frame callback running for ever.
  renderer.scheduler.destroy();
  // Lets filters that read their backdrop run. The buffer itself is only used for a canvas.
  renderer.backBuffer.useBackBuffer = true;
  shareTextureState(renderer, device);
  refuseLostPrograms(renderer);

  const life = {
    contextChange(): void {
      // pixi.js lists the formats once, and a context that was lost by then had no compressed ones.
      renderer.texture['_mapFormatToInternalFormat'] = null;
      renderer.runners.contextChange.emit(gl);
    },
    resetState(): void {
      renderer.resetState();
      // A mask that an error cut short leaves colour switched off.
      renderer.colorMask.setMask(0b1111);
      // pixi.js would read its last target after we have freed it.
      renderer.renderTarget.renderTarget = null as never;
    },
    destroy: () => renderer.destroy(),
  };
  for (const runner of Object.values(runners)) runner.add(life);
  device.resetState();
  return renderer;
}
