import { checkFinite, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import type { Sampled, UniformData } from './backend';
import { FilterImage } from './filter-image';
import type { Sampler, UniformType, Vec4 } from './shader-code';
import { Texture } from './texture';

/**
 * A uniform's first value gives its GLSL type, which it keeps.
 *
 * | Value | GLSL |
 * | --- | --- |
 * | A number, a boolean | `float`, `bool` |
 * | 2, 3 or 4 numbers | `vec2`, `vec3`, `vec4` |
 * | A Color | `vec4`, with straight alpha |
 * | A Float32Array, an array of vectors | An array of `float`, or of vectors |
 * | A Texture, or null for a transparent one | A function from `vec2` to a premultiplied `vec4` |
 */
export type UniformValue =
  | number
  | boolean
  | readonly number[]
  | Color
  | Float32Array
  | readonly (readonly number[])[]
  | Texture
  | null;

export type Uniforms = Record<string, UniformValue>;

/** The types that uniforms can be read and assigned as. Arrays are replaced, not edited. */
export type UniformsOf<Initial> = {
  -readonly [Key in keyof Initial]: Initial[Key] extends number
    ? number
    : Initial[Key] extends boolean
      ? boolean
      : Initial[Key] extends Texture | null
        ? Texture | null
        : Initial[Key] extends readonly number[] | Float32Array
          ? readonly number[]
          : Initial[Key] extends readonly (readonly number[])[]
            ? readonly (readonly number[])[]
            : Initial[Key];
};

/** The types that the software form of a shader gets them as. */
export type SoftwareUniforms<Initial> = {
  readonly [Key in keyof Initial]: Initial[Key] extends Texture | null
    ? Sampler
    : Initial[Key] extends Color
      ? Vec4
      : UniformsOf<Initial>[Key];
};

/** A value that has been checked, and that nothing can edit. */
export type FrozenUniform = Exclude<UniformData, Sampled> | Texture | FilterImage | null;

const VECTORS: readonly (UniformType['base'] | undefined)[] = [undefined, undefined, 'vec2', 'vec3', 'vec4'];

export function typeOfUniform(value: UniformValue, what: string): UniformType {
  if (typeof value === 'number') return { base: 'float', length: 0 };
  if (typeof value === 'boolean') return { base: 'bool', length: 0 };
  if (value instanceof Color) return { base: 'vec4', length: 0 };
  if (value instanceof Texture || value === null) return { base: 'texture', length: 0 };
  if (value instanceof Float32Array && value.length > 0) return { base: 'float', length: value.length };
  if (Array.isArray(value)) {
    const first: unknown = value[0];
    const base = VECTORS[Array.isArray(first) ? first.length : value.length];
    if (base !== undefined) return { base, length: Array.isArray(first) ? value.length : 0 };
  }
  throw new TypeError(
    `${what} is ${describeValue(value)}. It must be a number, a boolean, 2 to 4 numbers, a Color, ` +
      'a Float32Array, an array of vectors, a Texture or null.',
  );
}

/** Checks a value against the type that its uniform has. */
export function freezeUniform(value: unknown, type: UniformType, what: string): FrozenUniform {
  const { base, length } = type;
  const items = (count: number): unknown[] | null =>
    (Array.isArray(value) || value instanceof Float32Array) && value.length === count
      ? [...(value as [])]
      : null;
  if (length > 0) {
    const frozen = items(length)?.map((item) =>
      freezeUniform(item, { base, length: 0 }, `An item of ${what}`),
    );
    if (frozen !== undefined) return Object.freeze(frozen as number[]);
  } else if (base === 'float') {
    return checkFinite(value as number, what);
  } else if (base === 'bool') {
    if (typeof value === 'boolean') return value;
  } else if (base === 'texture') {
    if (value instanceof Texture) value.checkUsable();
    if (value instanceof Texture || value instanceof FilterImage || value === null) return value;
  } else {
    const isColor = base === 'vec4' && value instanceof Color;
    const parts = isColor ? [value.r, value.g, value.b, value.a] : items(VECTORS.indexOf(base));
    if (parts !== null)
      return Object.freeze(parts.map((part) => checkFinite(part as number, `A part of ${what}`)));
  }
  const got = Array.isArray(value) ? `an array of ${value.length}` : describeValue(value);
  throw new TypeError(
    `${what} is a ${base}${length > 0 ? `[${length}]` : ''}, as its first value was, but got ${got}.`,
  );
}

export function sameUniform(a: FrozenUniform, b: FrozenUniform): boolean {
  return a === b || (Array.isArray(a) && a.every((item: number, i) => sameUniform(item, (b as number[])[i])));
}
