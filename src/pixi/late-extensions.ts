import { extensions, FilterPipe, FilterSystem, WebGLRenderer, type RendererConfig } from 'pixi.js';
import { onlyDraws } from '../backends/webgl/foreign-device';

/** What pixi.js does with its extensions when it makes a renderer, and keeps private. */
interface Assembly {
  _addSystems(systems: RendererConfig['systems']): void;
  _addPipes(pipes: RendererConfig['renderPipes'], adaptors: RendererConfig['renderPipeAdaptors']): void;
}

interface Part {
  init?(options: object): void;
  contextChange?(gl: WebGL2RenderingContext): void;
}

/** pixi.js' own lists, which grow as its modules are imported. */
let registered: RendererConfig | undefined;

/**
 * pixi.js gives a renderer only the systems and pipes that were imported before it was made. This adds
 * the rest, so the order of imports does not matter, and this entry point needs no side effects.
 */
export function addLateExtensions(renderer: WebGLRenderer): void {
  if (registered === undefined) {
    extensions.add(FilterSystem, FilterPipe);
    registered = new WebGLRenderer()['config'];
  }
  const lacking = (owner: object) => (extension: { name: string }) =>
    !(extension.name in owner) && onlyDraws(extension);
  const systems = registered.systems.filter(lacking(renderer));
  const pipes = registered.renderPipes.filter(lacking(renderer.renderPipes));
  if (systems.length + pipes.length === 0) return;

  const { init, contextChange } = renderer.runners;
  const ready = new Set<unknown>([...(init.items as Part[]), ...(contextChange.items as Part[])]);
  const isNew = (part: Part): boolean => !ready.has(part);
  const assembly = renderer as unknown as Assembly;
  assembly._addSystems(systems);
  assembly._addPipes(pipes, registered.renderPipeAdaptors);
  for (const part of (contextChange.items as Part[]).filter(isNew)) part.contextChange?.(renderer.gl);
  for (const part of (init.items as Part[]).filter(isNew))
    part.init?.({ ...(part.constructor as { defaultOptions?: object }).defaultOptions });
}
