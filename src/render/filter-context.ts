import { checkKeys, checkPositive, describeValue } from '../geom/checks';
import type { Point } from '../geom/point';
import type { Rectangle } from '../geom/rectangle';
import type { ForeignWork } from './backend';
import { FilterImage } from './filter-image';
import type { SceneNode } from './scene-node';
import { checkShader, SHADER, type Shader } from './shader';
import type { UniformType } from './shader-code';
import type { Texture } from './texture';
import { freezeUniform, type FrozenUniform, type Uniforms, type UniformsOf } from './uniforms';

export interface FilterPassOptions<Initial> {
  /** Values for this pass alone. A texture may be another picture of the area. */
  uniforms?: {
    [Key in keyof Initial]?: Initial[Key] extends Texture | null
      ? Texture | FilterImage | null
      : UniformsOf<Initial>[Key];
  };
  /** The size of the result, in pixels. The default is the input's. It covers the same area at any size. */
  width?: number;
  height?: number;
}

/** What does a FilterContext's work. */
export interface FilterRunner {
  readonly maxSide: number;
  shade(
    input: FilterImage,
    width: number,
    height: number,
    shader: Shader | null,
    values: Record<string, FrozenUniform>,
  ): FilterImage;
  mask(node: SceneNode): FilterImage;
  foreign(work: ForeignWork): FilterImage;
}

/** Passed to a filter's `draw`. It runs shaders over pictures, on targets from a pool. */
export class FilterContext {
  /** The pixels of the filter's first input to one of the object's units. */
  readonly scale: Point;
  /** What every picture covers, in the object's space. For the scene, that is before any camera moves it. */
  readonly area: Rectangle;
  /** @internal Null once `draw` has returned. */
  runner: FilterRunner | null;

  private constructor(scale: Point, area: Rectangle, runner: FilterRunner) {
    this.scale = scale;
    this.area = area;
    this.runner = runner;
  }

  /** @internal */
  static create(scale: Point, area: Rectangle, runner: FilterRunner): FilterContext {
    return new FilterContext(scale, area, runner);
  }

  /** Returns a new picture: `input` through a shader, or with null only resized. Sampling is smooth. */
  pass<Initial extends Uniforms>(
    shader: Shader<Initial> | null,
    input: FilterImage,
    options: FilterPassOptions<Initial> = {},
  ): FilterImage {
    const runner = this.#runner();
    checkFilterImage(input, 'The input of a pass');
    checkKeys(options, ['uniforms', 'width', 'height'], "A pass's options");
    const { uniforms = {}, width = input.width, height = input.height } = options;
    const side = (length: number): number =>
      Math.min(Math.ceil(checkPositive(length, 'The size of a pass')), runner.maxSide);
    const values: Record<string, FrozenUniform> = {};
    if (shader !== null) {
      const { name, types } = checkShader(shader, 'The shader of a pass')[SHADER].code;
      checkKeys(uniforms, [...types.keys()], `The uniforms of ${name}`);
      for (const [key, value] of Object.entries(uniforms)) {
        values[key] = freezeUniform(value, types.get(key) as UniformType, `The uniform "${key}" of ${name}`);
      }
    }
    return runner.shade(input, side(width), side(height), shader, values);
  }

  /** @internal Returns what one of the filter's masks draws over the area. */
  mask(node: SceneNode): FilterImage {
    return this.#runner().mask(node);
  }

  /** @internal Returns a picture of the input's size that another library has drawn. */
  foreign(work: ForeignWork): FilterImage {
    return this.#runner().foreign(work);
  }

  #runner(): FilterRunner {
    if (this.runner !== null) return this.runner;
    throw new Error("A FilterContext can only be used inside the filter's draw().");
  }
}

export function checkFilterImage(picture: FilterImage, what: string): FilterImage {
  if (picture instanceof FilterImage && !picture.released) return picture;
  const got = picture instanceof FilterImage ? 'one from an earlier draw' : describeValue(picture);
  throw new TypeError(`${what} must be the filter's input or the result of a pass, but got ${got}.`);
}
