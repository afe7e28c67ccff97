import { Buffer, BufferImageSource, BufferUsage, Geometry, ImageSource, TextureSource } from 'pixi.js';
import type { Image, Table } from '../../render/backend';
import { LINE_TEXELS, LINE_WORDS, MAX_CHUNK_SIZE } from '../../render/layout';
import type { GlDevice } from './gl-device';

/** pixi.js keeps a key for each destroyed resource until its collector runs, so it is run this often. */
const RELEASES_PER_SWEEP = 4096;

/** A texture unit that no shader reads: the last of the 32 that WebGL 2 promises. */
const UPLOAD_UNIT = 31;

const QUAD_CORNERS = [0, 1, 2, 2, 1, 3];

/** pixi.js would evict what has not been drawn for a minute. Lifetimes are ours to decide. */
function pinned<Resource extends { autoGarbageCollect: boolean }>(resource: Resource): Resource {
  resource.autoGarbageCollect = false;
  return resource;
}

/** Returns pixels with their rows in the opposite order. */
export function flipRows(pixels: Uint8Array, height: number): Uint8Array {
  const flipped = new Uint8Array(pixels.length);
  const stride = pixels.length / height;
  for (let y = 0; y < height; y++)
    flipped.set(pixels.subarray(y * stride, (y + 1) * stride), (height - 1 - y) * stride);
  return flipped;
}

function createQuads(): Geometry {
  const vertices = new Uint32Array(MAX_CHUNK_SIZE * 4).map((_, i) => i);
  const indexes = new Uint16Array(MAX_CHUNK_SIZE * 6).map(
    (_, i) => Math.floor(i / 6) * 4 + QUAD_CORNERS[i % 6],
  );
  const buffer = pinned(new Buffer({ data: vertices, usage: BufferUsage.VERTEX | BufferUsage.STATIC }));
  const indexBuffer = pinned(new Buffer({ data: indexes, usage: BufferUsage.INDEX | BufferUsage.STATIC }));
  const aVertex = { buffer, format: 'uint32', stride: 4, offset: 0 } as const;
  return pinned(new Geometry({ attributes: { aVertex }, indexBuffer }));
}

/**
 * The GPU's copies of tables and images.
 *
 * A copy is made when it is first drawn, from data that the CPU keeps. So recovering from a lost
 * context is only a matter of forgetting them all.
 *
 * Targets are stored bottom up, as the canvas is, so that ties at the edges of pixels fall alike on both.
 */
export class GpuMirror {
  readonly #renderer: GlDevice;
  readonly #sources = new Map<Table | Image, TextureSource>();
  readonly #bottomUp = new Set<Table | Image>();
  readonly #framebuffers = new Map<Table | Image, WebGLFramebuffer>();
  #quads: Geometry | null = null;
  #releases = 0;

  constructor(renderer: GlDevice) {
    this.#renderer = renderer;
  }

  /** The one geometry: as many quads as a batch can have, whose vertices know only their own number. */
  get quads(): Geometry {
    return (this.#quads ??= createQuads());
  }

  holds(table: Table): boolean {
    return this.#sources.has(table);
  }

  bindTable(table: Table, unit: number): void {
    this.#renderer.texture.bindSource(this.#sources.get(table) ?? this.#createTable(table), unit);
  }

  /** Returns 1, or -1 if it is stored bottom up. */
  bindImage(image: Image, unit: number): number {
    this.#renderer.texture.bindSource(this.sourceOf(image), unit);
    return this.isBottomUp(image) ? -1 : 1;
  }

  sourceOf(image: Image): TextureSource {
    return this.#sources.get(image) ?? this.#createImage(image);
  }

  isBottomUp(image: Image): boolean {
    return this.#bottomUp.has(image);
  }

  setBottomUp(image: Image, bottomUp: boolean): void {
    if (bottomUp) this.#bottomUp.add(image);
    else this.#bottomUp.delete(image);
  }

  /** With null, that of the canvas. */
  bindFramebuffer(image: Table | Image | null): void {
    const { gl, texture } = this.#renderer;
    const known = image === null ? null : this.#framebuffers.get(image);
    if (known !== undefined) return gl.bindFramebuffer(gl.FRAMEBUFFER, known);
    const source = this.sourceOf(image as Image);
    const framebuffer = gl.createFramebuffer();
    this.#framebuffers.set(image as Image, framebuffer);
    texture.bindSource(source, UPLOAD_UNIT);
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(
      gl.FRAMEBUFFER,
      gl.COLOR_ATTACHMENT0,
      gl.TEXTURE_2D,
      texture.getGlSource(source).texture,
      0,
    );
  }

  /**
   * Returns false if the table has to be bound again. It goes straight to GL, as it runs on every
   * frame and pixi.js' events cost more than a small upload does.
   */
  updateTable(table: Table, start: number, end: number): boolean {
    const source = this.#sources.get(table);
    if (source?.resource !== table.words) {
      this.release(table);
      return false;
    }
    const { gl, texture } = this.#renderer;
    // Another library's upload may have left this on, and with integers it crashes Chromium's tab.
    if (texture['_premultiplyAlpha']) texture.resetState();
    texture.bindSource(source, UPLOAD_UNIT);
    (texture['_activateLocation'] as (unit: number) => void).call(texture, UPLOAD_UNIT);
    const x = (start % LINE_WORDS) / 4;
    const y = Math.floor(start / LINE_WORDS);
    const width = Math.min((end - start) / 4, LINE_TEXELS);
    const height = Math.ceil((end - start) / LINE_WORDS);
    gl.texSubImage2D(
      gl.TEXTURE_2D,
      0,
      x,
      y,
      width,
      height,
      gl.RGBA_INTEGER,
      gl.UNSIGNED_INT,
      table.words,
      start,
    );
    return true;
  }

  updateImage(image: Image): void {
    const source = this.#sources.get(image);
    const fits = source?.width === image.width && source.height === image.height;
    if (!fits || image.isTarget || this.isBottomUp(image)) return this.release(image);
    // A video's next frame is the one case where the element stays.
    if (image.held ? source.resource !== image.held.element : !(source instanceof BufferImageSource)) {
      return this.release(image);
    }
    if (!image.held) source.resource = image.pixels;
    source.update();
  }

  release(key: Table | Image): void {
    const framebuffer = this.#framebuffers.get(key);
    if (framebuffer !== undefined) this.#renderer.gl.deleteFramebuffer(framebuffer);
    this.#framebuffers.delete(key);
    this.#bottomUp.delete(key);
    this.#sources.get(key)?.destroy();
    if (this.#sources.delete(key) && ++this.#releases % RELEASES_PER_SWEEP === 0) this.#renderer.gc.run();
  }

  clear(): void {
    for (const key of this.#sources.keys()) this.release(key);
    this.#quads?.destroy(true);
    this.#quads = null;
  }

  #createTable(table: Table): BufferImageSource {
    const { gl } = this.#renderer;
    const maxLines = (gl.getParameter(gl.MAX_TEXTURE_SIZE) as number | null) ?? Infinity;
    if (table.words.length > maxLines * LINE_WORDS) {
      throw new RangeError(
        `The scene has more objects than this GPU's largest texture (${maxLines} lines) can list. Remove some.`,
      );
    }
    const source = new BufferImageSource({
      resource: table.words,
      width: LINE_TEXELS,
      height: table.words.length / LINE_WORDS,
      format: 'rgba32uint',
      scaleMode: 'nearest',
    });
    this.#sources.set(table, source);
    return source;
  }

  #createImage(image: Image): TextureSource {
    const { width, height, pixels, held, isTarget = false } = image;
    const options = {
      width,
      height,
      format: 'rgba8unorm',
      alphaMode: 'premultiplied-alpha',
      scaleMode: 'linear',
      addressMode: 'repeat',
    } as const;
    let source: TextureSource;
    if (held?.element) {
      // A bitmap is premultiplied already and ignores the mode, which is for video.
      const alphaMode = 'premultiply-alpha-on-upload';
      source = pinned(new ImageSource({ ...options, alphaMode, resource: held.element }));
    } else if (held || pixels.length === 0) source = new TextureSource({ ...options, antialias: false });
    else
      source = new BufferImageSource({ ...options, resource: isTarget ? flipRows(pixels, height) : pixels });
    this.#sources.set(image, source);
    this.setBottomUp(image, isTarget);
    return source;
  }
}
