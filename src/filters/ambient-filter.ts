import type { DisplayObject } from '../display/display-object';
import { checkNotNegative, describeValue } from '../geom/checks';
import { ColorMatrix } from '../geom/color-matrix';
import { pow } from '../geom/elementary';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Shader } from '../render/shader';
import { AbstractMaskFilter } from './abstract-mask-filter';
import { checkColorMatrix, matrixUniforms, recolor, RECOLOR_GLSL } from './recolor';
import { Setting, toFlag } from './setting';

export type MaskChannel = 'red' | 'green' | 'blue' | 'alpha';

const CHANNELS: readonly MaskChannel[] = ['red', 'green', 'blue', 'alpha'];

const APPLY_AMBIENT = /* @__PURE__ */ (() =>
  new Shader({
    name: 'ambient',
    uniforms: { ...matrixUniforms(), mask: null, channel: 0, power: 1, invert: false as boolean },
    glsl: `${RECOLOR_GLSL}vec4 shade(vec4 color) {
  float level = mask(uv)[int(channel)];
  float light = level > 0.002 ? pow(level, power) : 0.0;
  return color.a > 0.0 ? recolor(color, invert ? light : 1.0 - light) : color;
}`,
    software({ color, uv }, uniforms) {
      if (color[3] === 0) return color;
      const level = uniforms.mask(uv[0], uv[1])[uniforms.channel];
      const light = level > 0.002 ? pow(level, uniforms.power) : 0;
      return recolor(color, uniforms.invert ? light : 1 - light, uniforms);
    },
  }))();

function checkChannel(value: MaskChannel, what: string): MaskChannel {
  if (CHANNELS.includes(value)) return value;
  throw new RangeError(`${what} is ${describeValue(value)}. Use 'red', 'green', 'blue' or 'alpha'.`);
}

/**
 * Lights a scene: it applies a colour matrix, such as one for night, except where the mask shines.
 * Transparent pixels stay transparent.
 */
export class AmbientFilter extends AbstractMaskFilter {
  readonly #matrix: Setting<ColorMatrix>;
  readonly #power: Setting<number> = new Setting(this, 'power', checkNotNegative, 1);
  readonly #invert: Setting<boolean> = new Setting(this, 'invert', toFlag, false);
  readonly #maskChannel: Setting<MaskChannel> = new Setting(this, 'maskChannel', checkChannel, 'red');

  constructor(mask: DisplayObject | null, matrix: ColorMatrix = new ColorMatrix()) {
    super(mask);
    this.#matrix = new Setting(this, 'matrix', checkColorMatrix, matrix);
  }

  /** What becomes of the colours where there is no light. */
  get matrix(): ColorMatrix {
    return this.#matrix.value;
  }

  set matrix(value: ColorMatrix) {
    this.#matrix.value = value;
  }

  /** The light, 0..1, is raised to this power. Starts as 1, and higher makes lights fall off sooner. */
  get power(): number {
    return this.#power.value;
  }

  set power(value: number) {
    this.#power.value = value;
  }

  /** Whether the matrix applies where the mask shines, instead of where it does not. Starts as false. */
  get invert(): boolean {
    return this.#invert.value;
  }

  set invert(value: boolean) {
    this.#invert.value = value;
  }

  /** Which of the mask's channels is the light. A colour counts times its alpha. Starts as `'red'`. */
  get maskChannel(): MaskChannel {
    return this.#maskChannel.value;
  }

  set maskChannel(value: MaskChannel) {
    this.#maskChannel.value = value;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    const { power, invert } = this;
    const channel = CHANNELS.indexOf(this.maskChannel);
    const uniforms = { ...matrixUniforms(this.matrix), mask: this.drawMask(ctx), channel, power, invert };
    return ctx.pass(APPLY_AMBIENT, input, { uniforms });
  }
}
