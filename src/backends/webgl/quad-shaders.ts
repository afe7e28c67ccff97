import { GlProgram, Shader, UniformGroup, type UniformData } from 'pixi.js';
import type { Batch } from '../../render/backend';
import { FLAG_EFFECT, FLAG_SMOOTH, FLAG_WRAP, MAX_BATCH_IMAGES } from '../../render/layout';
import { fragmentSource, vertexSource, type ShaderFeatures } from './quad-glsl';

/** The texture units of the tables, after those of a batch's images. */
export const TABLE_UNITS = {
  records: MAX_BATCH_IMAGES,
  rows: MAX_BATCH_IMAGES + 1,
  tiles: MAX_BATCH_IMAGES + 2,
  effects: MAX_BATCH_IMAGES + 3,
  lists: MAX_BATCH_IMAGES + 4,
  details: MAX_BATCH_IMAGES + 5,
} as const;

/** The uniforms that change from batch to batch, which are set directly. */
export interface BatchUniforms {
  readonly uFirstEntries: { readonly location: WebGLUniformLocation };
  readonly uSizes: { readonly location: WebGLUniformLocation };
}

function samplingFor({ someFlags, everyFlags }: Batch): ShaderFeatures['sampling'] {
  if ((someFlags & FLAG_WRAP) !== 0 || ((someFlags ^ everyFlags) & FLAG_SMOOTH) !== 0) return 'mixed';
  return (someFlags & FLAG_SMOOTH) !== 0 ? 'smooth' : 'nearest';
}

export interface QuadShader extends ShaderFeatures {
  readonly shader: Shader;
}

/** Makes, on first use, the smallest shader that a batch needs. */
export class QuadShaders {
  readonly #viewport = new Float32Array(2);
  readonly #uniforms: UniformGroup;
  readonly #shaders = new Map<number, QuadShader>();

  constructor() {
    const unit = (value: number): UniformData => ({ value, type: 'i32' });
    const uniforms: Record<string, UniformData> = {
      uViewport: { value: this.#viewport, type: 'vec2<f32>' },
      uRecords: unit(TABLE_UNITS.records),
      uDetails: unit(TABLE_UNITS.details),
      uRows: unit(TABLE_UNITS.rows),
      uTiles: unit(TABLE_UNITS.tiles),
      uLists: unit(TABLE_UNITS.lists),
      uEffects: unit(TABLE_UNITS.effects),
    };
    for (let i = 0; i < MAX_BATCH_IMAGES; i++) uniforms[`uImage${i}`] = unit(i);
    this.#uniforms = new UniformGroup(uniforms, { isStatic: true });
  }

  setViewport(width: number, height: number): void {
    this.#viewport.set([width, height]);
    this.#uniforms.update();
  }

  get(batch: Batch, multiDraw: boolean): QuadShader {
    // Rounded up to a power of two, which keeps the number of shaders small.
    const imageCount = 1 << (32 - Math.clz32(batch.images.length - 1));
    const whiten = batch.blend === 'min';
    const key =
      (imageCount << 8) |
      (Number(multiDraw) << 7) |
      (batch.someFlags << 4) |
      (batch.everyFlags << 1) |
      Number(whiten);
    const effects = (batch.someFlags & FLAG_EFFECT) !== 0;
    return (
      this.#shaders.get(key) ??
      this.#create(key, { imageCount, sampling: samplingFor(batch), effects, whiten, multiDraw })
    );
  }

  dispose(): void {
    for (const { shader } of this.#shaders.values()) shader.destroy();
    this.#shaders.clear();
  }

  #create(key: number, features: ShaderFeatures): QuadShader {
    const sources = { vertex: vertexSource(features), fragment: fragmentSource(features) };
    // The sources are put back as written: pixi.js adds lines at the top, where #extension has to be.
    const glProgram = Object.assign(GlProgram.from(sources), sources);
    const shader = new Shader({ glProgram, resources: { quads: this.#uniforms } });
    const made = { ...features, shader };
    this.#shaders.set(key, made);
    return made;
  }
}
