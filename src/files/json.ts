import { Fields, MAX_NESTING } from './fields';
import { sniff } from './sniff';
import type { Source } from './source';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** An object in a JSON file. Only its own keys count, so `__proto__` and `constructor` are keys like any other. */
export class JsonObject extends Fields {
  readonly value: Readonly<Record<string, unknown>>;
  readonly #parent: JsonObject | null;
  readonly #key: string;
  readonly #index: number | null;
  readonly #depth: number;

  constructor(
    source: Source,
    value: Record<string, unknown>,
    parent: JsonObject | null = null,
    key = '',
    index: number | null = null,
  ) {
    super(source);
    this.value = value;
    this.#parent = parent;
    this.#key = key;
    this.#index = index;
    this.#depth = parent === null ? 0 : parent.#depth + 1;
    if (this.#depth > MAX_NESTING) {
      throw source.error(`it is nested over the limit of ${MAX_NESTING} levels.`, { code: 'limit' });
    }
  }

  /** Such as `frames["hero.png"].frame`. */
  get place(): string {
    if (this.#parent === null) return 'the top level';
    const above = this.#depth === 1 ? '' : this.#parent.place;
    const step = /^[a-z_]\w*$/i.test(this.#key)
      ? `${above && '.'}${this.#key}`
      : `[${JSON.stringify(this.#key)}]`;
    return above + step + (this.#index === null ? '' : `[${this.#index}]`);
  }

  raw(key: string): unknown {
    return Object.hasOwn(this.value, key) ? (this.value[key] ?? undefined) : undefined;
  }

  /** As JavaScript orders them: those that look like indexes come first. */
  keys(): string[] {
    return Object.keys(this.value);
  }

  object<Fallback = never>(key: string, fallback?: Fallback): JsonObject | Fallback {
    const value = this.raw(key);
    if (isObject(value)) return new JsonObject(this.source, value, this, key);
    if (value === undefined && fallback !== undefined) return fallback;
    throw this.mismatch(key, value, 'an object');
  }

  /** A list of anything. It is empty if the key is absent. */
  list(key: string): readonly unknown[] {
    const value = this.raw(key) ?? [];
    if (Array.isArray(value)) return value;
    throw this.mismatch(key, value, 'a list');
  }

  /** A list of objects. It is empty if the key is absent. */
  objects(key: string): JsonObject[] {
    return this.list(key).map((item, index) => {
      if (isObject(item)) return new JsonObject(this.source, item, this, key, index);
      throw this.mismatch(`${key}[${index}]`, item, 'an object');
    });
  }
}

export async function readJson(source: Source): Promise<unknown> {
  const text = await source.text();
  try {
    return JSON.parse(text);
  } catch (cause) {
    const bytes = await source.bytes();
    if (!['json', 'text'].includes(sniff(bytes))) throw source.wrongKind(bytes, 'JSON');
    const { findJsonFault } = await import('./json-fault');
    const { problem, place } = findJsonFault(text);
    throw source.error(problem, { place, cause });
  }
}

/** @param wanted - What the file should be, such as `an atlas`. */
export async function readJsonObject(source: Source, wanted: string): Promise<JsonObject> {
  const value = await readJson(source);
  if (isObject(value)) return new JsonObject(source, value);
  throw source.error(`it is JSON with no object at its top level, so it is not ${wanted}.`);
}
