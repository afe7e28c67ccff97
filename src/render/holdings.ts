import type { Sampled, ShaderStage, UniformData } from './backend';
import { FilterImage } from './filter-image';
import type { RetainedScene } from './retained-scene';
import type { Section } from './section';
import { SHADER, type Shader } from './shader';
import { Texture } from './texture';
import type { TextureEntry } from './texture-table';
import type { FrozenUniform } from './uniforms';
import { NO_SOURCES, type Watchers } from './watchers';

const NOTHING = /* @__PURE__ */ Texture.create(1, 1);

/**
 * The shaders that one picture was drawn with, and their textures. It keeps those on the device, and
 * invalidates the picture's section when any of them changes.
 */
export class Holdings {
  readonly #scene: RetainedScene;
  readonly #section: Section;
  readonly #sources = new Set<Watchers>();
  #held: TextureEntry[] = [];
  #taken: TextureEntry[] = [];

  constructor(scene: RetainedScene, section: Section) {
    this.#scene = scene;
    this.#section = section;
  }

  /** Notes a shader for the picture being drawn, and returns it as a backend takes it. */
  stage(shader: Shader, overrides: Readonly<Record<string, FrozenUniform>> = {}): ShaderStage {
    const { code, values, watchers } = shader[SHADER];
    this.#sources.add(watchers);
    const resolved: Record<string, UniformData> = {};
    for (const [key, value] of Object.entries({ ...values, ...overrides })) {
      const isTexture = value === null || value instanceof Texture;
      if (value instanceof FilterImage && value.released) {
        throw new Error(
          `The uniform "${key}" of ${code.name} is a FilterImage from an earlier draw. Those cannot be kept.`,
        );
      }
      resolved[key] = isTexture ? this.#sampled(value ?? NOTHING) : value;
    }
    return { code, values: resolved };
  }

  stages(shaders: readonly Shader[]): ShaderStage[] {
    return shaders.map((shader) => this.stage(shader));
  }

  /** Ends a picture. What was noted since the last one takes its place. */
  commit(): void {
    if (this.#held.length > 0 || this.#taken.length > 0) {
      this.releaseTextures();
      [this.#held, this.#taken] = [this.#taken, this.#held];
    }
    this.#scene.dependencies.set(this, this.#sources.size === 0 ? NO_SOURCES : [...this.#sources]);
    if (this.#sources.size > 0) this.#sources.clear();
  }

  invalidate(): void {
    this.#section.invalidate();
  }

  releaseTextures(): void {
    for (const entry of this.#held.splice(0)) this.#scene.store.textures.release(entry);
  }

  dispose(): void {
    this.#sources.clear();
    this.commit();
    this.releaseTextures();
  }

  #sampled(texture: Texture): Sampled {
    const entry = this.#scene.store.textures.acquire(texture);
    this.#taken.push(entry);
    this.#sources.add(texture.watchers);
    const image = this.#scene.store.textures.ownImage(entry);
    return { image, width: image.width, height: image.height, repeats: true };
  }
}
