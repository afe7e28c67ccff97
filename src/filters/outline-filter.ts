import { Filter } from '../display/filter';
import { checkFinite, checkNotNegative } from '../geom/checks';
import type { Color } from '../geom/color';
import { clamp01 } from '../geom/scalar';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Shader } from '../render/shader';
import { growRound } from './grow';
import { checkLength, colorSetting, Setting } from './setting';

// Only what growing has added is filled, so that the outline does not show through translucent content.
const FILL_GROWTH = /* @__PURE__ */ new Shader({
  name: 'outline',
  uniforms: { grown: null, ink: [0, 0, 0, 0] },
  glsl: 'vec4 shade(vec4 color) { return color + ink * max(grown(uv).a - color.a, 0.0); }',
  software({ color, uv }, { grown, ink }) {
    const added = Math.max(grown(uv[0], uv[1])[3] - color[3], 0);
    return [
      color[0] + ink[0] * added,
      color[1] + ink[1] * added,
      color[2] + ink[2] * added,
      color[3] + ink[3] * added,
    ];
  },
});

/** Draws a line around the picture's shape, with round corners. It is as opaque as what it surrounds. */
export class OutlineFilter extends Filter {
  readonly #size: Setting<number>;
  readonly #color: Color;
  readonly #quality: Setting<number>;
  readonly #alpha: Setting<number> = new Setting(this, 'alpha', checkFinite, 1);

  constructor(size = 4, color: Color | number = 0x000000, quality = 0.3) {
    super();
    this.#size = new Setting(this, 'size', checkLength, size);
    this.#color = colorSetting(this, color);
    this.#quality = new Setting(this, 'quality', checkNotNegative, quality);
  }

  /** The line's width. */
  get size(): number {
    return this.#size.value;
  }

  set size(value: number) {
    this.#size.value = value;
  }

  /** It is copied, and can be edited in place. Its own alpha multiplies `alpha`. */
  get color(): Color {
    return this.#color;
  }

  set color(value: Color | number) {
    this.#color.copyFrom(value);
  }

  /** 0..1. Higher takes more samples, for truer curves. */
  get quality(): number {
    return this.#quality.value;
  }

  set quality(value: number) {
    this.#quality.value = value;
  }

  /** The line's opacity. Starts as 1. */
  get alpha(): number {
    return this.#alpha.value;
  }

  set alpha(value: number) {
    this.#alpha.value = value;
  }

  protected override get reach(): number {
    return this.size;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    if (this.size === 0) return input;
    const { r, g, b, a } = this.#color;
    const opacity = clamp01(a * this.alpha);
    // Half a pixel at the lowest quality, a fifth by default, and a twelfth at the highest.
    const tolerance = 1 / (2 + 10 * clamp01(this.quality));
    const grown = growRound(ctx, input, this.size, tolerance);
    const ink = [r, g, b, 1].map((channel) => clamp01(channel) * opacity);
    return ctx.pass(FILL_GROWTH, input, { uniforms: { grown, ink } });
  }
}
