import { AnimationTarget } from '../animation/animation-target';
import { HOST } from '../animation/host';
import { VALUES } from '../animation/slot';
import { checkKeys, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { MAX_SHADER_TEXTURES } from './layout';
import type { ShaderCode, ShaderPixel, UniformType, Vec4 } from './shader-code';
import { checkGlsl, compileError, renameGlobals } from './shader-linker';
import {
  freezeUniform,
  sameUniform,
  typeOfUniform,
  type FrozenUniform,
  type SoftwareUniforms,
  type Uniforms,
  type UniformsOf,
} from './uniforms';
import { Watchers } from './watchers';

export const SHADER: unique symbol = Symbol('shader');

/** The output that the screen shows. */
export const COLOR_OUTPUT = 'color';

export const NO_SHADERS: readonly Shader[] = /* @__PURE__ */ Object.freeze([]);

export interface ShaderOptions<Initial> {
  /** For error messages. The default is the name of the class. */
  name?: string;
  /**
   * GLSL ES 3.00 that defines `vec4 shade(vec4 color)`, from premultiplied colour to the same.
   * It can read the uniforms, which are declared for it, and all that a `ShaderPixel` has.
   */
  glsl: string;
  /** Names and first values. */
  uniforms?: Initial;
  /** The same work for the software backend, which throws without it. Null is GLSL's `discard`. */
  software?: (pixel: ShaderPixel, uniforms: SoftwareUniforms<Initial>) => Vec4 | null;
  /**
   * With any other name, it runs only when `drawToTextures` or `pushTargets` asks for that output.
   *
   * @defaultValue `'color'`
   */
  output?: string;
}

export interface ShaderState {
  readonly code: ShaderCode;
  readonly values: Record<string, FrozenUniform>;
  readonly textureCount: number;
  readonly watchers: Watchers;
}

export function createState(source: Omit<ShaderCode, 'key'>, values: ShaderState['values']): ShaderState {
  const { types, glsl } = source;
  const code = { ...source, key: JSON.stringify([...types]) + glsl };
  const textureCount = [...types.values()].filter(({ base }) => base === 'texture').length;
  return { code, values, textureCount, watchers: new Watchers(code) };
}

/**
 * Changes the colour of each pixel of a drawable, or of a filter's picture.
 *
 * Objects that share one instance share its uniforms, and a draw call.
 */
export class Shader<Initial extends Uniforms = Record<never, never>> extends AnimationTarget {
  readonly name: string;
  readonly output: string;
  /** Assigning one shows on the next frame. A Color is copied, and can be edited in place. */
  readonly uniforms: UniformsOf<Initial>;
  /** @internal */
  readonly [SHADER]: ShaderState;

  constructor(options: ShaderOptions<Initial>) {
    super();
    checkKeys(options, ['name', 'glsl', 'uniforms', 'software', 'output'], "A Shader's options");
    const { name = new.target.name, glsl, uniforms = {}, software = null, output = COLOR_OUTPUT } = options;
    this.name = name;
    this.output = output;
    if (software !== null && typeof software !== 'function') {
      throw new TypeError(
        `The software of ${this.toString()} must be a function, but got ${describeValue(software)}.`,
      );
    }
    const initial = Object.entries(uniforms as Uniforms);
    const types = new Map(initial.map(([key, value]) => [key, typeOfUniform(value, this.#describe(key))]));
    checkGlsl(glsl, [...types.keys()], this.toString());
    this[SHADER] = createState(
      { name: this.toString(), glsl, types, software, rename: renameGlobals, explain: compileError },
      {},
    );
    checkTextureCount([this]);

    const accessors = Object.create(this.#refuseOthers([...types.keys()])) as object;
    for (const [key, value] of initial) Object.defineProperty(accessors, key, this.#accessor(key, value));
    Object.defineProperty(accessors, HOST, { value: this[HOST] });
    this.uniforms = Object.seal(accessors) as UniformsOf<Initial>;
  }

  /** @internal */
  get [VALUES](): object {
    return this.uniforms;
  }

  override toString(): string {
    return `Shader ${JSON.stringify(this.name)}`;
  }

  #describe(key: string): string {
    return `The uniform ${JSON.stringify(key)} of ${this.toString()}`;
  }

  /** Returns a prototype that only an assignment to a misspelt name reaches. */
  #refuseOthers(names: readonly string[]): object {
    const set = (_: object, key: string | symbol): never => {
      throw new TypeError(
        `${this.toString()} has no uniform "${String(key)}". It has: ${names.join(', ') || 'none'}.`,
      );
    };
    return new Proxy({}, { set });
  }

  #accessor(key: string, first: unknown): PropertyDescriptor {
    const { code, values, watchers } = this[SHADER];
    const what = this.#describe(key);
    const set = (value: unknown): void => {
      const frozen = freezeUniform(value, code.types.get(key) as UniformType, what);
      if (key in values && sameUniform(frozen, values[key])) return;
      values[key] = frozen;
      watchers.notify();
    };
    set(first);
    if (!(first instanceof Color)) return { enumerable: true, get: () => values[key], set };
    const color: Color = Color.ownedBy({ colorChanged: () => set(color) }, first);
    return { enumerable: true, get: () => color, set: (value: Color | number) => void color.copyFrom(value) };
  }
}

export function checkShader<Type extends Shader>(shader: Type, what: string): Type {
  if (shader?.[SHADER] !== undefined) return shader;
  throw new TypeError(`${what} must be a Shader, but got ${describeValue(shader)}.`);
}

export function checkTextureCount(shaders: readonly Shader[]): void {
  const count = shaders.reduce((sum, shader) => sum + shader[SHADER].textureCount, 0);
  if (count <= MAX_SHADER_TEXTURES) return;
  throw new RangeError(
    `${shaders.join(' and ')} would sample ${count} textures, over the limit of ${MAX_SHADER_TEXTURES} for one object.`,
  );
}
