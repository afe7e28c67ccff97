import { Drawable } from '../display/drawable';
import { describeValue } from '../geom/checks';
import { Shader } from '../render/shader';
import type { ShaderPixel, Vec4 } from '../render/shader-code';
import type { Tile } from '../render/tile';
import type { Uniforms } from '../render/uniforms';

export type MaterialSettings = Partial<
  Pick<Drawable, 'alpha' | 'color' | 'blendMode' | 'smooth' | 'tileWrap'>
>;

/** A look for drawables: a texture, a shader with its uniforms, and drawing settings. Get one from a resource's `toMaterial`. */
export class Material {
  readonly id: string;
  /** The whole of its main texture, or null if it has none. */
  readonly tile: Tile | null;
  /** All that it is applied to share this, and so its uniforms. */
  readonly shader: Shader<Uniforms> | null;
  /** The shader's work for the software backend, as a Shader's `software`. Assign it before the first frame. */
  software: ((pixel: ShaderPixel, uniforms: never) => Vec4 | null) | null = null;

  readonly #settings: MaterialSettings;

  /** @internal */
  constructor(
    id: string,
    tile: Tile | null,
    settings: MaterialSettings,
    code: { glsl: string; uniforms: Uniforms } | null,
  ) {
    this.id = id;
    this.tile = tile;
    this.#settings = settings;
    const software = (pixel: ShaderPixel, uniforms: unknown): Vec4 | null => {
      if (this.software !== null) return this.software(pixel, uniforms as never);
      throw new Error(`The material "${id}" has only GLSL. For the software backend, assign its software.`);
    };
    this.shader = code && new Shader<Uniforms>({ name: id || 'material', ...code, software });
  }

  /** Gives a drawable the settings that the file has, adds the shader, and assigns its `tile` if it has one. Returns the drawable. */
  applyTo<Target extends Drawable>(target: Target): Target {
    if (!(target instanceof Drawable))
      throw new TypeError(
        `A material applies to a Drawable, such as a Bitmap, but got ${describeValue(target)}.`,
      );
    if (this.shader !== null) target.addShader(this.shader);
    Object.assign(target, this.#settings);
    if (this.tile !== null && 'tile' in target) target.tile = this.tile;
    return target;
  }
}
