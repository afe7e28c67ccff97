import { Buffer, BufferImageSource, BufferUsage, Geometry, type WebGLRenderer } from 'pixi.js';
import type { DrawList, Image, Table } from '../../render/backend';
import { LINE_TEXELS, LINE_WORDS, MAX_CHUNK_SIZE } from '../../render/layout';

/** pixi.js keeps a key for each destroyed resource until its collector runs, so it is run this often. */
const RELEASES_PER_SWEEP = 4096;

const QUAD_CORNERS = [0, 1, 2, 2, 1, 3];

interface ListMirror {
  readonly geometry: Geometry;
  readonly buffer: Buffer;
  /** Each entry, once for each corner of its quad. */
  readonly vertices: Uint32Array;
}

/** pixi.js would evict what has not been drawn for a minute. Lifetimes are ours to decide. */
function pinned<Resource extends { autoGarbageCollect: boolean }>(resource: Resource): Resource {
  resource.autoGarbageCollect = false;
  return resource;
}

function spread({ entries, count }: DrawList, start: number, vertices: Uint32Array): void {
  for (let i = start, at = start * 4; i < count; i++, at += 4) {
    vertices[at] = vertices[at + 1] = vertices[at + 2] = vertices[at + 3] = entries[i];
  }
}

/**
 * The GPU's copies of tables, images and draw lists.
 *
 * A copy is made when it is first drawn, from data that the CPU keeps. So recovering from a lost
 * context is only a matter of forgetting them all.
 */
export class GpuMirror {
  readonly #renderer: WebGLRenderer;
  readonly #sources = new Map<Table | Image, BufferImageSource>();
  readonly #lists = new Map<DrawList, ListMirror>();
  #indexes: Buffer | null = null;
  #releases = 0;

  constructor(renderer: WebGLRenderer) {
    this.#renderer = renderer;
  }

  table(table: Table): BufferImageSource {
    return this.#sources.get(table) ?? this.#createTable(table);
  }

  image(image: Image): BufferImageSource {
    return this.#sources.get(image) ?? this.#createImage(image);
  }

  list(list: DrawList): Geometry {
    return (this.#lists.get(list) ?? this.#createList(list)).geometry;
  }

  updateTable(table: Table, start: number, end: number): void {
    const source = this.#sources.get(table);
    if (source?.resource === table.words) source.update(start / 4, end / 4);
    else this.releaseSource(table);
  }

  updateImage(image: Image): void {
    const source = this.#sources.get(image);
    if (source?.width !== image.width || source.height !== image.height) return this.releaseSource(image);
    source.resource = image.pixels;
    source.update();
  }

  updateList(list: DrawList, start: number): void {
    const mirror = this.#lists.get(list);
    if (mirror?.vertices.length !== list.entries.length * 4) return this.releaseList(list);
    const quadBytes = 4 * mirror.vertices.BYTES_PER_ELEMENT;
    spread(list, start, mirror.vertices);
    mirror.buffer.update((list.count - start) * quadBytes, start * quadBytes);
    // pixi.js remembers only the latest range, and a culled list may not be bound before the next.
    this.#renderer.buffer.updateBuffer(mirror.buffer);
  }

  releaseSource(key: Table | Image): void {
    this.#sources.get(key)?.destroy();
    if (this.#sources.delete(key)) this.#countRelease();
  }

  releaseList(list: DrawList): void {
    const mirror = this.#lists.get(list);
    mirror?.geometry.destroy();
    mirror?.buffer.destroy();
    if (this.#lists.delete(list)) this.#countRelease();
  }

  clear(): void {
    for (const key of this.#sources.keys()) this.releaseSource(key);
    for (const list of this.#lists.keys()) this.releaseList(list);
    this.#indexes?.destroy();
    this.#indexes = null;
  }

  #countRelease(): void {
    if (++this.#releases % RELEASES_PER_SWEEP === 0) this.#renderer.gc.run();
  }

  #createTable(table: Table): BufferImageSource {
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

  #createImage(image: Image): BufferImageSource {
    const source = new BufferImageSource({
      resource: image.pixels,
      width: image.width,
      height: image.height,
      format: 'rgba8unorm',
      alphaMode: 'premultiplied-alpha',
      scaleMode: 'linear',
      addressMode: 'repeat',
    });
    this.#sources.set(image, source);
    return source;
  }

  #createList(list: DrawList): ListMirror {
    this.#indexes ??= pinned(
      new Buffer({
        data: Uint16Array.from(
          { length: MAX_CHUNK_SIZE * 6 },
          (_, i) => Math.floor(i / 6) * 4 + QUAD_CORNERS[i % 6],
        ),
        usage: BufferUsage.INDEX | BufferUsage.STATIC,
      }),
    );
    const vertices = new Uint32Array(list.entries.length * 4);
    spread(list, 0, vertices);
    const buffer = pinned(new Buffer({ data: vertices, usage: BufferUsage.VERTEX | BufferUsage.COPY_DST }));
    const attributes = { aEntry: { buffer, format: 'uint32' } } as const;
    const mirror = {
      geometry: pinned(new Geometry({ attributes, indexBuffer: this.#indexes })),
      buffer,
      vertices,
    };
    this.#lists.set(list, mirror);
    return mirror;
  }
}
