import type { Color } from '../geom/color';
import { toByte } from '../geom/scalar';
import { Texture } from '../render/texture';
import { Tile } from '../render/tile';

/** What a gradient does past its ends: hold the last colour, start again, or run back. */
export type GradientSpread = 'pad' | 'repeat' | 'reflect';

export interface RampStop {
  readonly offset: number;
  readonly color: Color;
}

const TEXELS = 1024;

/** Equal gradients share a texture for as long as one of them lives. */
const ramps = /* @__PURE__ */ new Map<string, WeakRef<Tile>>();
const forgetter = /* @__PURE__ */ new FinalizationRegistry<string>((key) => {
  if (ramps.get(key)?.deref() === undefined) ramps.delete(key);
});

function paintRamp(stops: readonly RampStop[], mirrored: boolean): Tile {
  const width = mirrored ? TEXELS * 2 : TEXELS;
  const rgba = new Uint8Array(width * 4);
  for (let i = 0, next = 0; i < TEXELS; i++) {
    // The texels at the ends hold the first and last colours exactly, as padding stretches them.
    const offset = i === 0 ? -1 : i === TEXELS - 1 ? 2 : (i + 0.5) / TEXELS;
    while (next < stops.length && stops[next].offset <= offset) next++;
    const { offset: start, color: from } = stops[Math.max(next - 1, 0)];
    const { offset: end, color: to } = stops[Math.min(next, stops.length - 1)];
    const share = end > start ? (offset - start) / (end - start) : 0;
    const alpha = from.a + (to.a - from.a) * share;
    // Weighing by alpha keeps the colour of a transparent stop from showing.
    const weight = alpha > 0 ? (to.a * share) / alpha : share;
    const mix = (a: number, b: number): number => toByte(a + (b - a) * weight);
    rgba.set([mix(from.r, to.r), mix(from.g, to.g), mix(from.b, to.b), toByte(alpha)], i * 4);
    if (mirrored) rgba.copyWithin((width - 1 - i) * 4, i * 4, i * 4 + 4);
  }
  const texture = Object.assign(Texture.fromPixels(width, 1, rgba), { name: 'gradient' });
  return Tile.fromTexture(texture).sub(0, 0, TEXELS, 1);
}

/** Returns a tile that runs through sorted stops. For `reflect`, its texture goes on to run back. */
export function rampFor(stops: readonly RampStop[], spread: GradientSpread): Tile {
  const mirrored = spread === 'reflect';
  const key = `${mirrored} ${stops.map(({ offset, color }) => `${offset} ${color.toString()}`).join()}`;
  let ramp = ramps.get(key)?.deref();
  if (ramp === undefined) {
    ramp = paintRamp(stops, mirrored);
    ramps.set(key, new WeakRef(ramp));
    forgetter.register(ramp, key);
  }
  return ramp;
}
