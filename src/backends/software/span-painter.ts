import { clamp01, wrap } from '../../geom/scalar';
import type { Image } from '../../render/backend';
import type { BlendOperation } from '../../render/blend-mode';
import { EFFECT_KEY, EFFECT_OFFSET, MIN_KEPT } from '../../render/layout';
import { blendPixel } from './blend';

function limit(value: number, min: number, max: number): number {
  return value > min ? (value < max ? value : max) : min;
}

/** Does the fragment shader's work, and the blending, for one row of pixels at a time. */
export class SpanPainter {
  readonly target: Image;
  blend: BlendOperation = 'alpha';
  opaque = true;

  image: Image;
  smooth = false;
  wraps = false;
  // The texel centres that sampling stays between, unless it wraps.
  uMin = 0;
  vMin = 0;
  uMax = 0;
  vMax = 0;

  /** Straight RGBA, 0..1. It applies before the effect. */
  readonly tint = new Float64Array(4);
  effect: Float32Array | null = null;
  /** It applies after the effect. */
  alpha = 1;

  /** The pixel being worked on: premultiplied, 0..255. */
  readonly #color = new Float64Array(4);

  constructor(target: Image) {
    this.target = this.image = target;
  }

  /** Paints `count` pixels from the index `first`, starting at the texel (`u`, `v`). */
  paint(first: number, count: number, u: number, v: number, uStep: number, vStep: number): void {
    const { effect, tint, blend, opaque } = this;
    if (effect === null && blend === 'alpha' && !this.smooth && !this.wraps) {
      return this.#paintPlain(first, count, u, v, uStep, vStep);
    }
    const color = this.#color;
    const alpha = tint[3] * this.alpha;
    for (let i = 0; i < count; i++) {
      if (!this.#sample(u + i * uStep, v + i * vStep)) continue;
      if (effect === null) {
        for (let c = 0; c < 3; c++) color[c] *= tint[c] * alpha;
        color[3] *= alpha;
      } else {
        this.#applyEffect(effect);
      }
      blendPixel(blend, color, this.target.pixels, (first + i) * 4, opaque);
    }
  }

  /** What most sprites need, in one loop. It gives the same bytes as the general way. */
  #paintPlain(first: number, count: number, u: number, v: number, uStep: number, vStep: number): void {
    const { uMin, vMin, uMax, vMax, tint } = this;
    const { pixels: texels, width } = this.image;
    const { pixels } = this.target;
    const alpha = tint[3] * this.alpha;
    const red = tint[0] * alpha;
    const green = tint[1] * alpha;
    const blue = tint[2] * alpha;
    for (let i = 0, at = first * 4; i < count; i++, at += 4) {
      const from =
        ((limit(v + i * vStep, vMin, vMax) | 0) * width + (limit(u + i * uStep, uMin, uMax) | 0)) * 4;
      const coverage = texels[from + 3] * alpha;
      if (coverage === 0) continue;
      const rest = 1 - coverage / 255;
      pixels[at] = texels[from] * red + pixels[at] * rest + 0.5;
      pixels[at + 1] = texels[from + 1] * green + pixels[at + 1] * rest + 0.5;
      pixels[at + 2] = texels[from + 2] * blue + pixels[at + 2] * rest + 0.5;
      pixels[at + 3] = coverage + pixels[at + 3] * rest + 0.5;
    }
  }

  /** Returns false if the colour key drops all of the sample. */
  #sample(freeU: number, freeV: number): boolean {
    const { width, height } = this.image;
    const u = this.wraps ? wrap(freeU, width) : limit(freeU, this.uMin, this.uMax);
    const v = this.wraps ? wrap(freeV, height) : limit(freeV, this.vMin, this.vMax);
    const color = this.#color;
    color[0] = color[1] = color[2] = color[3] = 0;
    if (!this.smooth) return this.#addTexel((v | 0) * width + (u | 0), 1) > 0;

    const column = Math.floor(u - 0.5) | 0;
    const row = Math.floor(v - 0.5) | 0;
    const across = u - 0.5 - column;
    const down = v - 0.5 - row;
    const left = column < 0 ? width - 1 : column;
    const right = column + 1 === width ? 0 : column + 1;
    const above = (row < 0 ? height - 1 : row) * width;
    const below = (row + 1 === height ? 0 : row + 1) * width;
    const kept =
      this.#addTexel(above + left, (1 - across) * (1 - down)) +
      this.#addTexel(above + right, across * (1 - down)) +
      this.#addTexel(below + left, (1 - across) * down) +
      this.#addTexel(below + right, across * down);
    return kept > MIN_KEPT;
  }

  /** Keys each texel before it is mixed in, or the key would fringe the edges. Returns the weight added. */
  #addTexel(index: number, weight: number): number {
    const { effect } = this;
    const { pixels } = this.image;
    const at = index * 4;
    let keyed = effect !== null && effect[EFFECT_KEY + 3] > 0;
    for (let c = 0; keyed && c < 4; c++)
      keyed = Math.abs(pixels[at + c] - (effect as Float32Array)[EFFECT_KEY + c] * 255) < 0.5;
    if (keyed) return 0;
    for (let c = 0; c < 4; c++) this.#color[c] += pixels[at + c] * weight;
    return weight;
  }

  #applyEffect(effect: Float32Array): void {
    const color = this.#color;
    const { tint } = this;
    const straighten = color[3] > 0 ? 1 / color[3] : 0;
    const r = color[0] * straighten * tint[0];
    const g = color[1] * straighten * tint[1];
    const b = color[2] * straighten * tint[2];
    const a = (color[3] / 255) * tint[3];
    for (let c = 0, at = 0; c < 4; c++, at += 4) {
      const sum = effect[at] * r + effect[at + 1] * g + effect[at + 2] * b + effect[at + 3] * a;
      color[c] = clamp01(sum + effect[EFFECT_OFFSET + c]);
    }
    color[3] *= this.alpha * 255;
    for (let c = 0; c < 3; c++) color[c] *= color[3];
  }
}
