import type { Container, Filter, TextureSource } from 'pixi.js';
import { isContainer, isFilter, isTexture, isTextureSource, isUniformGroup } from './kinds';

/** Filters nest about three deep. These two end the walk of one that refers to itself, or to a whole game. */
const MAX_DEPTH = 8;
const MAX_VALUES = 20_000;

/** What every pixi.js filter has that is no setting, or that is read in another way. */
const NOT_SETTINGS = /* @__PURE__ */ new Set([
  '_events',
  '_eventsCount',
  '_ownedBindGroups',
  '_uniformBindMap',
  'glProgram',
  'gpuProgram',
  'groups',
  'resources',
]);

const watches = /* @__PURE__ */ new WeakMap<Filter, SettingsWatch>();
const updateCounts = /* @__PURE__ */ new WeakMap<TextureSource, number>();

function countUpdate(source: TextureSource): void {
  updateCounts.set(source, (updateCounts.get(source) ?? 0) + 1);
}

function updatesOf(source: TextureSource): number {
  if (!updateCounts.has(source)) countUpdate(source.on('update', countUpdate).on('styleChange', countUpdate));
  return updateCounts.get(source) as number;
}

/**
 * Finds out that a pixi.js filter has changed, which it does not announce, by comparing its values
 * with those of last time. Uniforms alone would not do: many filters copy their fields to them only as they run.
 */
export class SettingsWatch {
  /** The pixi.js objects that it takes a place from, such as the sprite of a displacement map. */
  readonly containers: Container[] = [];

  readonly #filter: Filter;
  readonly #values: unknown[] = [];
  #count = 0;
  #differs = false;
  #version = 0;

  private constructor(filter: Filter) {
    this.#filter = filter;
  }

  /** There is one for each filter, or else two users would each take the other's run for a change. */
  static of(filter: Filter): SettingsWatch {
    let watch = watches.get(filter);
    if (watch === undefined) watches.set(filter, (watch = new SettingsWatch(filter)));
    return watch;
  }

  /** Returns a number that grows when a setting has changed. */
  check(): number {
    if (this.#compare()) this.#version++;
    return this.#version;
  }

  /** Runs the filter. What it writes to itself meanwhile is not a change. */
  ignoring(run: () => void): void {
    this.check();
    try {
      run();
    } finally {
      this.#compare();
    }
  }

  #compare(): boolean {
    this.#count = this.containers.length = 0;
    this.#differs = false;
    this.#visit(this.#filter, MAX_DEPTH);
    if (this.#count === this.#values.length) return this.#differs;
    this.#values.length = this.#count;
    return true;
  }

  #note(value: unknown): void {
    if (!Object.is(this.#values[this.#count], value)) this.#differs = true;
    this.#values[this.#count++] = value;
  }

  /** Data is compared by content, so that assigning an equal point on every frame is no change. */
  #visit(value: unknown, depth: number): void {
    if (typeof value !== 'object' || value === null || depth === 0 || this.#count > MAX_VALUES) {
      this.#note(value);
    } else if (Array.isArray(value) || ArrayBuffer.isView(value)) {
      const items = value as unknown[];
      this.#note(items.length);
      for (let i = 0; i < items.length && this.#count <= MAX_VALUES; i++) this.#visit(items[i], depth - 1);
    } else if (isFilter(value)) {
      this.#visitFilter(value, depth - 1);
    } else if (isUniformGroup(value)) {
      this.#visit(value.uniforms, depth - 1);
    } else if (isTextureSource(value)) {
      this.#note(value);
      this.#note(updatesOf(value));
    } else if (isTexture(value)) {
      this.#note(value);
      this.#visit(value.source, depth - 1);
    } else if (isContainer(value)) {
      this.#visitContainer(value, depth - 1);
    } else {
      this.#visitFields(value, depth - 1);
    }
  }

  #visitFilter(filter: Filter, depth: number): void {
    this.#note(filter.glProgram);
    for (const key in filter)
      if (Object.hasOwn(filter, key) && !NOT_SETTINGS.has(key))
        this.#visit(filter[key as keyof Filter], depth);
    for (const index in filter.groups) {
      // The first group is the renderer's, and holds the input of whichever filter ran last.
      if (index !== '0') this.#visit(filter.groups[index].resources, depth);
    }
  }

  #visitContainer(container: Container, depth: number): void {
    this.containers.push(container);
    this.#note(container._didViewChangeTick);
    this.#visit((container as { texture?: unknown }).texture, depth);
    for (let node: Container | null = container; node !== null; node = node.parent) {
      this.#note(node);
      this.#note(node._didContainerChangeTick);
    }
  }

  /** Of a class, such as Point or Color, only the numbers are read. Its references may lead anywhere. */
  #visitFields(object: object, depth: number): void {
    const prototype: unknown = Object.getPrototypeOf(object);
    const isPlain = prototype === null || prototype === Object.prototype;
    for (const key in object) {
      if (!Object.hasOwn(object, key)) continue;
      const field = (object as Record<string, unknown>)[key];
      this.#visit(field, isPlain || ArrayBuffer.isView(field) ? depth : 0);
    }
  }
}
