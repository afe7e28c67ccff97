import { clamp01 } from '../geom/scalar';
import { sharedTurn } from '../geom/turn';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Shader } from '../render/shader';
import { pixelScale } from './pixel-scale';
import { tapAlong, tapUniforms, type Tap } from './taps';

/* Growing a shape. Each pass builds on the last, so the passes go with the logarithm of the distance. */

const MAX_TAPS = 24;

/** How many taps a pass of a square takes. More would save passes, but read more pixels in all. */
const SQUARE_TAPS = 4;

/** A circle starts as one of up to this radius, in pixels, of which every pixel is read. */
const CORE_RADIUS = 2;

/** Gives the highest alpha among its taps. With `hard`, any alpha counts as 1. */
const HIGHEST_ALPHA = /* @__PURE__ */ new Shader({
  name: 'grow',
  uniforms: { taps: /* @__PURE__ */ emptyTaps(), count: 0, hard: false as boolean },
  glsl: `float cover(float alpha) { return hard ? step(0.002, alpha) : alpha; }

vec4 shade(vec4 color) {
  float most = cover(color.a);
  for (int i = 0; i < int(count); i++) {
    vec2 away = taps[i].xy / sourceSize;
    most = max(most, cover(max(source(uv - away).a, source(uv + away).a)) * taps[i].z);
  }
  return vec4(most);
}`,
  software({ color, uv, source, sourceSize }, { taps, count, hard }) {
    let most = hard ? Number(color[3] >= 0.002) : color[3];
    for (let i = 0; i < count && most < 1; i++) {
      const tap = taps[i];
      const du = tap[0] / sourceSize[0];
      const dv = tap[1] / sourceSize[1];
      const alpha = Math.max(source(uv[0] - du, uv[1] - dv)[3], source(uv[0] + du, uv[1] + dv)[3]);
      most = Math.max(most, (hard ? Number(alpha >= 0.002) : alpha) * tap[2]);
    }
    return [most, most, most, most];
  },
});

function emptyTaps(): Tap[] {
  return tapUniforms([], MAX_TAPS).taps;
}

function run(ctx: FilterContext, input: FilterImage, passes: Tap[][], hard: boolean): FilterImage {
  return passes.reduce(
    (picture, taps, i) =>
      ctx.pass(HIGHEST_ALPHA, picture, {
        uniforms: { ...tapUniforms(taps, MAX_TAPS), hard: hard && i === 0 },
      }),
    input,
  );
}

/** The passes that grow a shape along one axis. A last part of a pixel is partly covered. */
function linePasses(axis: 'x' | 'y', pixels: number): Tap[][] {
  const passes: Tap[][] = [];
  const whole = Math.floor(pixels);
  for (let grown = 0, done = pixels === 0; !done;) {
    const taps: Tap[] = [];
    let away = 0;
    while (taps.length < SQUARE_TAPS && grown + away < whole) {
      away = Math.min(away + 2 * grown + 1, whole - grown);
      taps.push(tapAlong(axis, away, 1));
    }
    grown += away;
    done = grown === whole;
    if (done && pixels > whole) taps.push(tapAlong(axis, away + 1, pixels - whole));
    passes.push(taps);
  }
  return passes;
}

/** Returns, as alpha, all that `input` touches, grown by a distance on every side, with square corners. */
export function growSquare(ctx: FilterContext, input: FilterImage, distance: number): FilterImage {
  const { x, y } = pixelScale(ctx, input);
  const passes = [
    ...linePasses('x', Math.min(distance * x, input.width)),
    ...linePasses('y', Math.min(distance * y, input.height)),
  ];
  return run(ctx, input, passes.length > 0 ? passes : [[]], true);
}

/** Every pixel of a small ellipse, weighted by how much of it is covered. */
function coreTaps(radiusX: number, radiusY: number): Tap[] {
  const length = (x: number, y: number): number => Math.sqrt(x * x + y * y);
  const taps: Tap[] = [];
  for (let y = 0; y <= CORE_RADIUS; y++) {
    for (let x = y === 0 ? 1 : -CORE_RADIUS; x <= CORE_RADIUS; x++) {
      // From the edge of the middle pixel, not its centre.
      const [gapX, gapY] = [Math.max(Math.abs(x) - 0.5, 0), Math.max(y - 0.5, 0)];
      const gap = length(gapX, gapY);
      const cover = clamp01(gap / length(gapX / radiusX, gapY / radiusY) + 0.5 - gap);
      if (cover > 0) taps.push([x, y, cover]);
    }
  }
  return taps;
}

/** Enough points on an ellipse that circles of its size around them leave dents no deeper than `tolerance`. */
function ringTaps(radiusX: number, radiusY: number, tolerance: number): Tap[] {
  const points = Math.PI * Math.sqrt(Math.max(radiusX, radiusY) / tolerance);
  // An even number of pairs puts points on both axes, so that upright edges grow by exactly the radius.
  const pairs = Math.min(Math.max(2 * Math.ceil(points / 4), 4), MAX_TAPS);
  return Array.from({ length: pairs }, (_, i) => {
    const { cos, sin } = sharedTurn.setQuarters((2 * i) / pairs);
    return [cos * radiusX, sin * radiusY, 1];
  });
}

/** Returns, as alpha, the highest alpha within a distance of each pixel. `tolerance` is in pixels. */
export function growRound(
  ctx: FilterContext,
  input: FilterImage,
  distance: number,
  tolerance: number,
): FilterImage {
  const { x, y } = pixelScale(ctx, input);
  const [shareX, shareY] = [x / Math.max(x, y), y / Math.max(x, y)];
  const radius = Math.min(distance * Math.max(x, y), input.width / shareX + input.height / shareY);
  let grown = Math.min(radius, CORE_RADIUS);
  const passes = [coreTaps(grown * shareX, grown * shareY)];
  for (; grown < radius; grown *= 2) {
    const step = Math.min(grown, radius - grown);
    passes.push(ringTaps(step * shareX, step * shareY, tolerance));
  }
  return run(ctx, input, passes, false);
}
