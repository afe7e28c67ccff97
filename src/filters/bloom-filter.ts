import { checkNotNegative } from '../geom/checks';
import { pow } from '../geom/elementary';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Shader } from '../render/shader';
import { blur } from './blur';
import { BlurFilter } from './blur-filter';
import { Setting } from './setting';

const KEEP_BRIGHT = /* @__PURE__ */ new Shader({
  name: 'bright parts',
  uniforms: { power: 1 },
  glsl: `vec4 shade(vec4 color) {
  float luminance = dot(color.rgb, vec3(0.2126, 0.7152, 0.0722));
  return luminance > 0.0 ? color * pow(luminance / max(color.a, luminance), power) : vec4(0.0);
}`,
  software({ color }, { power }) {
    const luminance = 0.2126 * color[0] + 0.7152 * color[1] + 0.0722 * color[2];
    const kept = luminance > 0 ? pow(luminance / Math.max(color[3], luminance), power) : 0;
    return [color[0] * kept, color[1] * kept, color[2] * kept, color[3] * kept];
  },
});

// The light has only the alpha that its colour needs, so it leaves no dark halo on what is behind.
const ADD_LIGHT = /* @__PURE__ */ new Shader({
  name: 'bloom',
  uniforms: { light: null, strength: 1 },
  glsl: `vec4 shade(vec4 color) {
  vec3 added = light(uv).rgb * strength;
  return color + vec4(added, max(added.r, max(added.g, added.b)));
}`,
  software({ color, uv }, { light, strength }) {
    const added = light(uv[0], uv[1]);
    return [
      color[0] + added[0] * strength,
      color[1] + added[1] * strength,
      color[2] + added[2] * strength,
      color[3] + Math.max(added[0], added[1], added[2]) * strength,
    ];
  },
});

/** Has the bright parts of the picture spill light: it blurs them, and adds that to the picture. */
export class BloomFilter extends BlurFilter {
  readonly #power: Setting<number>;
  readonly #amount: Setting<number>;

  constructor(power = 2, amount = 1, radius = 1, gain = 1, quality = 1) {
    super(radius, gain, quality);
    this.#power = new Setting(this, 'power', checkNotNegative, power);
    this.#amount = new Setting(this, 'amount', checkNotNegative, amount);
  }

  /** A pixel gives light by its luminance to this power, so higher leaves only the brightest. */
  get power(): number {
    return this.#power.value;
  }

  set power(value: number) {
    this.#power.value = value;
  }

  /** Multiplies the light that is added. */
  get amount(): number {
    return this.#amount.value;
  }

  set amount(value: number) {
    this.#amount.value = value;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    const strength = this.amount * this.gain * this.gain;
    if (strength === 0) return input;
    const bright = ctx.pass(KEEP_BRIGHT, input, { uniforms: { power: this.power } });
    return ctx.pass(ADD_LIGHT, input, { uniforms: { light: blur(ctx, bright, this), strength } });
  }
}
