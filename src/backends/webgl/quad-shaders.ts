import type { GlProgram } from 'pixi.js';
import type { Batch, ShaderStage, Tables } from '../../render/backend';
import { MAX_BATCH_IMAGES } from '../../render/layout';
import type { ShaderCode } from '../../render/shader-code';
import { linkShaders } from '../../render/shader-linker';
import { fragmentSource } from './fragment-glsl';
import { featuresKey, featuresOf, type ShaderFeatures } from './shader-features';
import { vertexSource } from './vertex-glsl';

/** The tables take the texture units after those of a batch's images, in this order. */
export const TABLE_NAMES: readonly (keyof Tables)[] = [
  'records',
  'details',
  'vertices',
  'rows',
  'links',
  'clips',
  'tiles',
  'effects',
  'lists',
  'blits',
];

/** The uniform that reads each texture unit. */
export const SAMPLER_NAMES: readonly string[] = [
  ...Array.from({ length: MAX_BATCH_IMAGES }, (_, i) => `uImage${i}`),
  ...TABLE_NAMES.map((name) => `u${name[0].toUpperCase()}${name.slice(1)}`),
];

export interface QuadShader extends ShaderFeatures {
  readonly glProgram: GlProgram;
}

/** This is all that the systems read. A real GlProgram would add lines at the top, where #extension has to be. */
export function programOf(vertex: string, fragment: string): GlProgram {
  // The source is its own key, as pixi.js' table of ids would keep it for the life of the page.
  return { vertex, fragment, _key: vertex + fragment } as unknown as GlProgram;
}

/** Makes, on first use, the smallest shader that a batch needs. */
export class QuadShaders {
  readonly #gl: WebGL2RenderingContext;
  /** By features, and for those with users' shaders by their code too. */
  readonly #shaders = new Map<number | string, QuadShader | Error>();
  readonly #codeIds = new Map<string, number>();

  constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
  }

  /** Throws if a user's shader does not compile. */
  get(
    batch: Batch,
    stages: readonly ShaderStage[] | null,
    turnedClips: boolean,
    multiDraw: boolean,
  ): QuadShader {
    const features = featuresKey(batch, turnedClips) * 2 + Number(multiDraw);
    const key =
      stages === null ? features : `${features} ${stages.map(({ code }) => this.#idOf(code)).join()}`;
    let made = this.#shaders.get(key);
    if (made === undefined) {
      made = this.#create(
        featuresOf(batch, turnedClips, stages !== null, multiDraw),
        stages?.map(({ code }) => code) ?? [],
      );
      if (!this.#gl.isContextLost()) this.#shaders.set(key, made);
    }
    if (made instanceof Error) throw made;
    return made;
  }

  #idOf({ key }: ShaderCode): number {
    if (!this.#codeIds.has(key)) this.#codeIds.set(key, this.#codeIds.size);
    return this.#codeIds.get(key) as number;
  }

  #create(features: ShaderFeatures, codes: readonly ShaderCode[]): QuadShader | Error {
    const vertex = vertexSource(features);
    const fragment = fragmentSource(features, linkShaders(codes));
    const explain = codes.find((code) => code.explain)?.explain;
    const log = explain ? this.#tryOut(vertex, fragment) : null;
    if (explain && log !== null) return explain(log, codes);
    return { ...features, glProgram: programOf(vertex, fragment) };
  }

  /** Returns the log if the program fails. pixi.js would only print it, and go on to draw with nothing. */
  #tryOut(vertex: string, fragment: string): string | null {
    const gl = this.#gl;
    const program = gl.createProgram();
    const logs = [vertex, fragment].map((source) => {
      const shader = gl.createShader(
        source === vertex ? gl.VERTEX_SHADER : gl.FRAGMENT_SHADER,
      ) as WebGLShader;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      const log = gl.getShaderInfoLog(shader);
      gl.deleteShader(shader);
      return log;
    });
    gl.linkProgram(program);
    const log = gl.getProgramParameter(program, gl.LINK_STATUS)
      ? null
      : logs.join('') || gl.getProgramInfoLog(program);
    gl.deleteProgram(program);
    return log;
  }
}
