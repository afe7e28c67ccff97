import { exp } from '../geom/elementary';
import { clamp01 } from '../geom/scalar';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Shader } from '../render/shader';
import { pixelScale } from './pixel-scale';
import { CUTOFF, extentOf, spreadOf, type BlurSettings, type Spread } from './spread';
import { tapAlong, tapUniforms, type Tap } from './taps';

/** A picture is halved until its blur reaches no more pixels than this, at the lowest quality and the highest. */
const MIN_REACH = 6;
const MAX_REACH = 12;

/** Each tap reads two pixels at once. */
const MAX_TAPS = 6;

/** That of weighing three pixels 1 2 1, in pixels squared. */
const HALVING_VARIANCE = 1 / 2;

/** What reading between pixels adds to a blur's variance, on average, in pixels squared. */
const SAMPLING_VARIANCE = 1 / 6;

const WEIGHTED_SUM = /* @__PURE__ */ new Shader({
  name: 'blur',
  uniforms: { taps: /* @__PURE__ */ emptyTaps(), count: 0, middle: 0 },
  glsl: `vec4 shade(vec4 color) {
  vec4 sum = color * middle;
  for (int i = 0; i < int(count); i++) {
    vec2 away = taps[i].xy / sourceSize;
    sum += (source(uv - away) + source(uv + away)) * taps[i].z;
  }
  return sum;
}`,
  software({ color, uv, source, sourceSize }, { taps, count, middle }) {
    let r = color[0] * middle;
    let g = color[1] * middle;
    let b = color[2] * middle;
    let a = color[3] * middle;
    for (let i = 0; i < count; i++) {
      const tap = taps[i];
      const du = tap[0] / sourceSize[0];
      const dv = tap[1] / sourceSize[1];
      const weight = tap[2];
      const before = source(uv[0] - du, uv[1] - dv);
      const after = source(uv[0] + du, uv[1] + dv);
      r += (before[0] + after[0]) * weight;
      g += (before[1] + after[1]) * weight;
      b += (before[2] + after[2]) * weight;
      a += (before[3] + after[3]) * weight;
    }
    return [r, g, b, a];
  },
});

function emptyTaps(): Tap[] {
  return tapUniforms([], MAX_TAPS).taps;
}

/** One direction of a blur, as the picture shrinks. Lengths are in the pixels of the first picture. */
class Axis {
  /** How many pixels the picture now has. */
  size: number;

  readonly #name: 'x' | 'y';
  readonly #fullSize: number;
  readonly #spread: Spread;
  /** How much the halvings have blurred it already. */
  #variance = 0;

  constructor(name: 'x' | 'y', size: number, spread: Spread, scale: number) {
    this.#name = name;
    this.size = this.#fullSize = size;
    this.#spread = { ...spread, sigma: spread.sigma * scale, box: spread.box * scale };
  }

  get #pixel(): number {
    return this.#fullSize / this.size;
  }

  /** Halves it if the blur reaches too many pixels. Returns whether it did. */
  halve(maxReach: number): boolean {
    const pixel = this.#pixel;
    if (this.size === 1 || extentOf(this.#spread) <= maxReach * pixel) return false;
    this.#variance += (HALVING_VARIANCE + SAMPLING_VARIANCE) * pixel * pixel;
    this.size = Math.ceil(this.size / 2);
    return true;
  }

  /** The taps that do the rest. Leaving out what resizing does keeps the width from jumping at a halving. */
  taps(): Tap[] {
    if (this.size === 1) return [];
    const pixel = this.#pixel;
    const done = pixel === 1 ? 0 : this.#variance / (pixel * pixel) + SAMPLING_VARIANCE;
    const rest = (length: number, variance: number): number =>
      Math.sqrt(Math.max((length / pixel) * (length / pixel) - variance, 0));
    const { sigma, box, linear } = this.#spread;
    const bell = weigh((distance) => gaussian(distance / rest(sigma, done)));
    const flat = weigh((distance) => clamp01(rest(box, 3 * done) + 0.5 - distance));
    const weights = bell.map((weight, i) => weight + (flat[i] - weight) * linear);
    const taps: Tap[] = [];
    for (let i = 0; i < weights.length; i += 2) {
      const pair = weights[i] + weights[i + 1];
      if (pair > 0) taps.push(tapAlong(this.#name, i + 1 + weights[i + 1] / pair, pair));
    }
    return taps;
  }
}

/** It is lowered to meet 0 at the cutoff, so that pixels join a growing blur smoothly. */
function gaussian(deviations: number): number {
  const floor = exp((-CUTOFF * CUTOFF) / 2);
  return deviations < CUTOFF ? (exp((-deviations * deviations) / 2) - floor) / (1 - floor) : 0;
}

/** The shares of the pixels 1, 2, 3 and more away, for a curve that is 1 in the middle. */
function weigh(curve: (distance: number) => number): number[] {
  const weights = Array.from({ length: 2 * MAX_TAPS }, (_, i) => curve(i + 1));
  const total = weights.reduce((sum, weight) => sum + 2 * weight, 1);
  return weights.map((weight) => weight / total);
}

/** Returns a blurred picture, without any gain. A wide blur gives a smaller one, to be sampled smoothly. */
export function blur(ctx: FilterContext, input: FilterImage, settings: BlurSettings): FilterImage {
  const spread = spreadOf(settings);
  const scale = pixelScale(ctx, input);
  const across = new Axis('x', input.width, spread, scale.x);
  const down = new Axis('y', input.height, spread, scale.y);
  const maxReach = MIN_REACH + (MAX_REACH - MIN_REACH) * clamp01(settings.quality);
  let picture = input;
  const sum = (taps: Tap[]): void => {
    if (taps.length === 0) return;
    const middle = taps.reduce((rest, tap) => rest - 2 * tap[2], 1);
    const uniforms = { ...tapUniforms(taps, MAX_TAPS), middle };
    picture = ctx.pass(WEIGHTED_SUM, picture, { uniforms, width: across.size, height: down.size });
  };
  for (;;) {
    const [x, y] = [across, down].map((axis) => Number(axis.halve(maxReach)));
    if (x === 0 && y === 0) break;
    // Samples a whole pixel apart cancel the finest detail wherever they fall, so an odd size does not shimmer.
    sum([
      [x, 0, 1 / 8],
      [0, y, 1 / 8],
      [x, y, 1 / 16],
      [x, -y, 1 / 16],
    ]);
  }
  sum(across.taps());
  sum(down.taps());
  return picture;
}
