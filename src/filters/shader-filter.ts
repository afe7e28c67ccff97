import { HOST } from '../animation/host';
import { Filter } from '../display/filter';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { checkShader, type Shader } from '../render/shader';
import type { Uniforms } from '../render/uniforms';
import { checkLength, Setting } from './setting';

/** Runs a shader over the picture. It runs again when one of the shader's uniforms changes. */
export class ShaderFilter<Initial extends Uniforms = Record<never, never>> extends Filter {
  readonly shader: Shader<Initial>;

  readonly #reach: Setting<number>;

  constructor(shader: Shader<Initial>, reach = 0) {
    super();
    this.shader = checkShader(shader, "A ShaderFilter's shader");
    this.#reach = new Setting(this, 'reach', checkLength, reach);
    this[HOST].carry(shader, true);
  }

  /** How far the shader moves or spreads a pixel, in the object's units. The picture gets that much room. */
  override get reach(): number {
    return this.#reach.value;
  }

  override set reach(value: number) {
    this.#reach.value = value;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    return ctx.pass(this.shader, input);
  }
}
