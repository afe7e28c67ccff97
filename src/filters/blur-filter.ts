import { Filter } from '../display/filter';
import { checkNotNegative } from '../geom/checks';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Shader } from '../render/shader';
import { blur } from './blur';
import { checkLength, Setting } from './setting';
import { extentOf, spreadOf } from './spread';

const AMPLIFY = /* @__PURE__ */ new Shader({
  name: 'gain',
  uniforms: { factor: 1 },
  glsl: 'vec4 shade(vec4 color) { return color * factor; }',
  software: ({ color }, { factor }) => [
    color[0] * factor,
    color[1] * factor,
    color[2] * factor,
    color[3] * factor,
  ],
});

/** Blurs the picture. A wide blur works on a smaller copy, so it costs no more a pixel than a narrow one. */
export class BlurFilter extends Filter {
  readonly #radius: Setting<number>;
  readonly #gain: Setting<number>;
  readonly #quality: Setting<number>;
  readonly #linear: Setting<number>;

  constructor(radius = 1, gain = 1, quality = 1, linear = 0) {
    super();
    this.#radius = new Setting(this, 'radius', checkLength, radius);
    this.#gain = new Setting(this, 'gain', checkNotNegative, gain);
    this.#quality = new Setting(this, 'quality', checkNotNegative, quality);
    this.#linear = new Setting(this, 'linear', checkNotNegative, linear);
  }

  /** The standard deviation is about its square root, so twice as wide a blur takes four times the radius. */
  get radius(): number {
    return this.#radius.value;
  }

  set radius(value: number) {
    this.#radius.value = value;
  }

  /** Multiplies the blurred colour and alpha once for each direction: 2 is four times as strong. */
  get gain(): number {
    return this.#gain.value;
  }

  set gain(value: number) {
    this.#gain.value = value;
  }

  /** 0..1. Lower is faster and coarser, and as in Heaps it spreads further. */
  get quality(): number {
    return this.#quality.value;
  }

  set quality(value: number) {
    this.#quality.value = value;
  }

  /** 0 is a Gaussian, 1 is a box in which every pixel counts the same, and between is a mix. */
  get linear(): number {
    return this.#linear.value;
  }

  set linear(value: number) {
    this.#linear.value = value;
  }

  protected override get reach(): number {
    // Resizing smears the last of the blur a little further, which a high gain would show cut off.
    return extentOf(spreadOf(this)) * 1.2;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    const { width, height } = input;
    const factor = this.gain * this.gain;
    const blurred = blur(ctx, input, this);
    if (factor !== 1) return ctx.pass(AMPLIFY, blurred, { uniforms: { factor }, width, height });
    const resized = blurred.width !== width || blurred.height !== height;
    return resized ? ctx.pass(null, blurred, { width, height }) : blurred;
  }
}
