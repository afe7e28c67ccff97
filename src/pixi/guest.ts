import {
  Container,
  Filter,
  Matrix,
  Rectangle,
  RendererType,
  Sprite,
  STENCIL_MODES,
  Texture,
  TextureSource,
  type WebGLRenderer,
} from 'pixi.js';
import type { GlDevice } from '../backends/webgl/gl-device';
import { addExtensions, createGuestRenderer } from './guest-renderer';
import type { Sheet } from './pixi-pass';
import { forgetInstructions } from './pixi-tree';

/** How often pixi.js' collector is run, in milliseconds. It is pixi.js' own default. */
const COLLECT_EVERY = 30_000;

/** In pixels. pixi.js rounds a filter's area outwards, and would make a whole pixel of a rounding error. */
const INSET = 1 / 256;

const guests = /* @__PURE__ */ new WeakMap<GlDevice, Guest>();

/** The life of a context in which each container was last drawn. Its draw calls hold only for that one. */
const lastDrawnIn = /* @__PURE__ */ new WeakMap<Container, symbol>();

/** Sets a texture's pixels to a unit without resizing it, as pixi.js' pool does. */
function setResolution(source: TextureSource, resolution: number): void {
  source._resolution = resolution;
  source.width = source.pixelWidth / resolution;
  source.height = source.pixelHeight / resolution;
}

/** A picture in the top-left corner of a texture, or upside down at the far end of it. */
export interface Stamp {
  readonly source: TextureSource;
  readonly bottomUp: boolean;
}

/** pixi.js' scene graph at work on one application's device. */
export class Guest {
  readonly #device: GlDevice;
  readonly #renderer: WebGLRenderer;
  readonly #borrowed = new WeakMap<TextureSource, TextureSource>();
  readonly #stage = new Container();
  readonly #sprite = this.#stage.addChild(new Sprite());
  /** Runs the user's filter on exactly our picture, which has its padding and resolution already. */
  readonly #carrier = new Filter({
    resolution: 'inherit',
    clipToViewport: false,
    compatibleRenderers: RendererType.WEBGL,
  });
  #life = Symbol();
  #collectedAt = performance.now();

  private constructor(device: GlDevice) {
    this.#device = device;
    this.#renderer = createGuestRenderer(device);
    device.runners.contextChange.add({ contextChange: () => (this.#life = Symbol()) });
  }

  static of(device: GlDevice): Guest {
    let guest = guests.get(device);
    if (guest === undefined) guests.set(device, (guest = new Guest(device)));
    const renderer = guest.#renderer;
    addExtensions(renderer);
    // pixi.js' pool fits its textures to the screen.
    const { width, height } = device;
    if (renderer.width !== width || renderer.height !== height) renderer.resize(width, height);
    return guest;
  }

  /** Returns a source of the user's pixi.js for one of the device's. It has the same texture on the GPU, and the same life. */
  borrow(lent: TextureSource): TextureSource {
    const known = this.#borrowed.get(lent);
    if (known !== undefined) return known;
    const { width, height, format, alphaMode } = lent;
    const source = new TextureSource({ width, height, format, alphaMode, antialias: false });
    source._gpuData[this.#renderer.uid] = this.#device.texture.getGlSource(lent);
    lent.once('unload', () => {
      this.#borrowed.delete(lent);
      source.destroy();
    });
    this.#borrowed.set(lent, source);
    return source;
  }

  /** Draws a picture over the sheet of a target, pixel for pixel, through a filter if there is one. */
  stamp({ source, bottomUp }: Stamp, target: TextureSource, sheet: Sheet, filter: Filter | null): void {
    const { width, height, resolution } = sheet;
    const sprite = this.#sprite;
    const top = bottomUp ? source.pixelHeight - height : 0;
    const frame = new Rectangle(0, top, width, height).scale(1 / source._resolution);
    const texture = (sprite.texture = new Texture({ source, frame }));
    const scale = source._resolution / resolution;
    sprite.scale.set(scale, bottomUp ? -scale : scale);
    sprite.y = bottomUp ? height / resolution : 0;
    this.#stage.filterArea = new Rectangle(0, 0, width, height).pad(-INSET).scale(1 / resolution);
    this.#stage.filters = filter === null ? null : this.#carrier;
    if (filter !== null) this.#carrier.apply = (...pass): void => filter.apply(...pass);
    try {
      this.render(this.#stage, new Matrix(), target, sheet, filter !== null);
    } finally {
      this.#carrier.apply = Filter.prototype.apply;
      sprite.texture = Texture.EMPTY;
      texture.destroy();
    }
  }

  /** Draws a container on the sheet of a target, with `transform` in place of its own. */
  render(container: Container, transform: Matrix, target: TextureSource, sheet: Sheet, clear: boolean): void {
    const { width, height, resolution } = sheet;
    const { parent } = container;
    const own = container.localTransform.clone();
    const before = target._resolution;
    if (lastDrawnIn.get(container) !== this.#life) forgetInstructions(container);
    lastDrawnIn.set(container, this.#life);
    setResolution(target, resolution);
    const frame = new Rectangle(0, 0, width / resolution, height / resolution);
    const surface = new Texture({ source: target, frame });
    try {
      this.#renderer.render({ container, transform, target: surface, clear, clearColor: [0, 0, 0, 0] });
    } catch (error) {
      // pixi.js borrows these while it renders, and puts nothing back when the user's code throws.
      container.parent = parent;
      container.localTransform.copyFrom(own);
      lastDrawnIn.delete(container);
      this.#unwind(target);
      throw error;
    } finally {
      surface.destroy();
      setResolution(target, before);
    }
    this.#collect();
  }

  /** Empties the stacks of filters and masks that an error has left half way. */
  #unwind(target: TextureSource): void {
    const { filter, renderTarget } = this.#renderer;
    filter['_filterStackIndex'] = 0;
    const gpuTarget = renderTarget.getGpuRenderTarget(renderTarget.getRenderTarget(target));
    Object.assign(gpuTarget, { maskStackIndex: 0, stencilMode: STENCIL_MODES.DISABLED, stencilReference: 0 });
  }

  /** Frees what has been dropped without `destroy`. Our renderer has no timer to do that. */
  #collect(): void {
    const { gc } = this.#renderer;
    if (gc.now - this.#collectedAt < COLLECT_EVERY) return;
    this.#collectedAt = gc.now;
    gc.run();
  }
}
