import { checkFinite } from '../geom/checks';
import type { Color } from '../geom/color';
import { clamp01 } from '../geom/scalar';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Shader } from '../render/shader';
import { blur } from './blur';
import { BlurFilter } from './blur-filter';
import { growSquare } from './grow';
import { colorSetting, Setting, toFlag } from './setting';
import { spreadOf } from './spread';

const GLOW_BEHIND = /* @__PURE__ */ new Shader({
  name: 'glow',
  uniforms: { shape: null, shift: [0, 0], tint: [0, 0, 0], strength: 1, kept: 1 },
  glsl: `vec4 shade(vec4 color) {
  float glow = clamp(shape(uv - shift).a * strength, 0.0, 1.0) * (1.0 - color.a);
  return color * kept + vec4(tint, 1.0) * glow;
}`,
  software({ color, uv }, { shape, shift, tint, strength, kept }) {
    const glow = clamp01(shape(uv[0] - shift[0], uv[1] - shift[1])[3] * strength) * (1 - color[3]);
    return [
      color[0] * kept + tint[0] * glow,
      color[1] * kept + tint[1] * glow,
      color[2] * kept + tint[2] * glow,
      color[3] * kept + glow,
    ];
  },
});

/** Returns the picture over its glow, which is moved by `shift`, as a share of the area. */
export function drawGlow(
  filter: GlowFilter,
  ctx: FilterContext,
  input: FilterImage,
  shift: readonly [number, number],
): FilterImage {
  const { color, gain, smoothColor } = filter;
  const uniforms = {
    shape: smoothColor ? blur(ctx, input, filter) : growSquare(ctx, input, spreadOf(filter).growth),
    shift,
    tint: [color.r, color.g, color.b].map(clamp01),
    strength: filter.alpha * color.a * (smoothColor ? gain * gain : 1),
    kept: filter.knockout ? 0 : 1,
  };
  return ctx.pass(GLOW_BEHIND, input, { uniforms });
}

/** Draws the picture's shape behind it in one colour: grown and flat, or with `smoothColor` blurred. */
export class GlowFilter extends BlurFilter {
  readonly #color: Color;
  readonly #alpha: Setting<number>;
  readonly #smoothColor: Setting<boolean>;
  readonly #knockout: Setting<boolean> = new Setting(this, 'knockout', toFlag, false);

  constructor(
    color: Color | number = 0xffffff,
    alpha = 1,
    radius = 1,
    gain = 1,
    quality = 1,
    smoothColor = false,
  ) {
    super(radius, gain, quality);
    this.#color = colorSetting(this, color);
    this.#alpha = new Setting(this, 'alpha', checkFinite, alpha);
    this.#smoothColor = new Setting(this, 'smoothColor', toFlag, smoothColor);
  }

  /** It is copied, and can be edited in place. Its own alpha multiplies `alpha`. */
  get color(): Color {
    return this.#color;
  }

  set color(value: Color | number) {
    this.#color.copyFrom(value);
  }

  /** The glow's opacity where it is fullest. */
  get alpha(): number {
    return this.#alpha.value;
  }

  set alpha(value: number) {
    this.#alpha.value = value;
  }

  /** Whether it fades out. If not, it has a hard edge, and `gain` and `linear` do nothing. */
  get smoothColor(): boolean {
    return this.#smoothColor.value;
  }

  set smoothColor(value: boolean) {
    this.#smoothColor.value = value;
  }

  /** Whether the picture is cut out of the glow, instead of drawn over it. Starts as false. */
  get knockout(): boolean {
    return this.#knockout.value;
  }

  set knockout(value: boolean) {
    this.#knockout.value = value;
  }

  protected override get reach(): number {
    return this.smoothColor ? super.reach : spreadOf(this).growth;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    return drawGlow(this, ctx, input, [0, 0]);
  }
}
