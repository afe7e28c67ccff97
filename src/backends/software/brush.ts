import { clamp01 } from '../../geom/scalar';
import type { Image } from '../../render/backend';
import {
  EFFECT_OFFSET,
  MAPPING_CUT,
  MAPPING_PLAIN,
  MAPPING_RADIAL,
  MAX_AREA_SIZE,
} from '../../render/layout';
import type { ShaderPixel, Vec4 } from '../../render/shader-code';
import { ImageSampler } from './sampler';
import { checkSampleCall, toVec4, type BoundShader } from './software-shaders';

// The values that are mixed across a triangle: a place in the tile, one in the object, and a colour.
export const VARYING_UV = 0;
export const VARYING_POSITION = 2;
export const VARYING_COLOR = 4;
export const VARYINGS = 8;

const NO_IMAGE: Image = { width: 0, height: 0, pixels: new Uint8Array(0) };

/** Does the fragment shader's work: gives the colour of one pixel of a quad, a patch or a blit. */
export class Brush {
  readonly sampler = new ImageSampler(NO_IMAGE);
  /** The tile in the image: left, top, right and bottom. */
  readonly source = new Float64Array(4);
  /** Whether the tile's x runs along the image's y. */
  transposed = false;
  mapping: number = MAPPING_PLAIN;
  /** Whether its vertices have colours. */
  isPatch = false;
  isBlit = false;
  /** The size of the tile, or of a blit's area. */
  readonly tileSize = new Float64Array(2);

  /** Straight RGBA, 0..1. It applies before the effect. */
  readonly tint = new Float64Array(4);
  effect: Float32Array | null = null;
  shaders: readonly BoundShader[] | null = null;
  /** It applies last. */
  alpha = 1;

  /** The values at the pixel being painted. */
  readonly varyings = new Float64Array(VARYINGS);

  readonly #pixel = {
    color: [0, 0, 0, 0] as Vec4,
    uv: [0, 0] as [number, number],
    position: [0, 0] as [number, number],
    sourceSize: [0, 0] as [number, number],
    areaSize: [0, 0] as [number, number],
    source: (u: number, v: number): Vec4 => {
      checkSampleCall(v);
      return this.#paintAt(u, v) ? toVec4(this.sampler.color) : [0, 0, 0, 0];
    },
  } satisfies ShaderPixel;

  /** Whether a texel times the tint is all there is to it. */
  get isPlain(): boolean {
    return this.effect === null && this.shaders === null && !this.isPatch;
  }

  /** The column, in texels, that a place in the tile is at, if the mapping is plain. */
  column(u: number, v: number): number {
    return this.source[0] + (this.source[2] - this.source[0]) * (this.transposed ? v : u);
  }

  row(u: number, v: number): number {
    return this.source[1] + (this.source[3] - this.source[1]) * (this.transposed ? u : v);
  }

  /** Works out how far `uv` spans in the object, from the varyings at a triangle's corners. */
  measureArea(a: Float64Array, b: Float64Array, c: Float64Array): void {
    const { areaSize } = this.#pixel;
    [areaSize[0], areaSize[1]] = this.tileSize;
    if (this.isBlit) return;
    const edge = (to: Float64Array): number[] =>
      [VARYING_UV, VARYING_UV + 1, VARYING_POSITION, VARYING_POSITION + 1].map((at) => to[at] - a[at]);
    const [[u1, v1, x1, y1], [u2, v2, x2, y2]] = [edge(b), edge(c)];
    const span = (x: number, y: number): number => Math.sqrt(x * x + y * y) / Math.abs(u1 * v2 - v1 * u2);
    const width = span(x1 * v2 - x2 * v1, y1 * v2 - y2 * v1);
    const height = span(x2 * u1 - x1 * u2, y2 * u1 - y1 * u2);
    if (!this.isPatch || Math.max(width, height) < MAX_AREA_SIZE)
      [areaSize[0], areaSize[1]] = [width, height];
  }

  /** Leaves the colour in the sampler's. Returns false if the pixel is dropped. */
  paint(): boolean {
    const { varyings, shaders } = this;
    const { color } = this.sampler;
    if (!this.#paintAt(varyings[VARYING_UV], varyings[VARYING_UV + 1])) return false;
    if (shaders !== null && !this.#shade(shaders)) return false;
    for (let c = 0; c < 4; c++) color[c] *= this.alpha;
    return true;
  }

  #paintAt(u: number, v: number): boolean {
    const { sampler, tint, varyings, effect, mapping } = this;
    const { color } = sampler;
    let across = u;
    let down = v;
    if (mapping === MAPPING_CUT) {
      if (!(u >= 0 && u <= 1 && v >= 0 && v <= 1)) return false;
    } else if (mapping !== MAPPING_PLAIN) {
      const focus = mapping - MAPPING_RADIAL;
      const rest = 1 - focus * focus;
      across = (focus * (u - focus) + Math.sqrt((u - focus) * (u - focus) + rest * v * v)) / rest;
      down = 0.5;
    }
    if (!sampler.sample(this.column(across, down), this.row(across, down))) return false;
    if (this.isPatch) for (let c = 0; c < 4; c++) color[c] *= clamp01(varyings[VARYING_COLOR + c]);
    if (effect !== null) this.#applyEffect(effect);
    else for (let c = 0; c < 4; c++) color[c] *= c < 3 ? tint[c] * tint[3] : tint[3];
    return true;
  }

  #applyEffect(effect: Float32Array): void {
    const { color } = this.sampler;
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
    color[3] *= 255;
    for (let c = 0; c < 3; c++) color[c] *= color[3];
  }

  #shade(shaders: readonly BoundShader[]): boolean {
    const { varyings, source, transposed } = this;
    const pixel = this.#pixel;
    pixel.color = toVec4(this.sampler.color);
    for (let axis = 0; axis < 2; axis++) {
      const along = transposed ? 1 - axis : axis;
      pixel.uv[axis] = varyings[VARYING_UV + axis];
      pixel.position[axis] = varyings[VARYING_POSITION + axis];
      pixel.sourceSize[axis] = Math.max(Math.abs(source[along + 2] - source[along]), 1);
    }
    for (const shader of shaders) {
      const shaded = shader(pixel);
      if (shaded === null) return false;
      pixel.color = shaded;
    }
    for (let c = 0; c < 4; c++) this.sampler.color[c] = clamp01(pixel.color[c]) * 255;
    return true;
  }
}
