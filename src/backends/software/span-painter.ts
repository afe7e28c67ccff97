import { Bounds } from '../../geom/bounds';
import type { Image, Pass } from '../../render/backend';
import type { BlendOperation } from '../../render/blend-mode';
import { readBox } from '../../render/chunk-boxes';
import { CLIP_FIRST_TURNED, CLIP_MATRIX, CLIP_NEXT_TURNED, CLIP_WORDS } from '../../render/layout';
import { blendPixel } from './blend';
import { Brush, VARYING_UV, VARYINGS } from './brush';
import { limit } from './sampler';

/** Clips, paints and blends one row of pixels at a time. */
export class SpanPainter {
  readonly brush = new Brush();
  blend: BlendOperation = 'alpha';
  /** The pixels that may be painted. */
  readonly box = new Bounds();
  /** The brush's varyings at the first pixel of the span, and their change from each pixel to the next. */
  readonly starts = new Float64Array(VARYINGS);
  readonly steps = new Float64Array(VARYINGS);

  readonly #pass: Pass;
  readonly #target: Image;
  #clip = -1;
  #firstTurned = 0;

  constructor(pass: Pass, target: Image) {
    this.#pass = pass;
    this.#target = target;
  }

  /** Returns false if the clip lets nothing through. */
  setClip(clip: number): boolean {
    if (clip !== this.#clip) {
      const { floats } = this.#pass.tables.clips;
      this.#clip = clip;
      this.#firstTurned = floats[clip * CLIP_WORDS + CLIP_FIRST_TURNED];
      readBox(floats, clip * CLIP_WORDS, this.box).intersect(this.#pass.box);
    }
    return !this.box.isEmpty();
  }

  /** Paints `count` pixels, rightwards from (`x`, `y`). */
  paint(x: number, y: number, count: number): void {
    const { brush, starts, steps, blend } = this;
    const { sampler, varyings } = brush;
    const { originX, originY, opaque } = this.#pass;
    const first = ((y - originY) * this.#target.width + (x - originX)) | 0;
    const isSimple = brush.isPlain && blend === 'alpha' && !sampler.smooth && !sampler.wraps;
    if (isSimple && this.#firstTurned === 0) return this.#paintSimple(first, count);
    for (let i = 0; i < count; i++) {
      if (this.#firstTurned !== 0 && !this.#isInTurnedClips(x + i + 0.5, y + 0.5)) continue;
      for (let k = 0; k < VARYINGS; k++) varyings[k] = starts[k] + i * steps[k];
      if (brush.paint()) blendPixel(blend, sampler.color, this.#target.pixels, (first + i) * 4, opaque);
    }
  }

  /** What most sprites need, in one loop. */
  #paintSimple(first: number, count: number): void {
    const { brush, starts, steps } = this;
    const { uMin, vMin, uMax, vMax, image } = brush.sampler;
    const { pixels: texels, width } = image;
    const { pixels } = this.#target;
    const { tint } = brush;
    const u = brush.column(starts[VARYING_UV], starts[VARYING_UV + 1]);
    const v = brush.row(starts[VARYING_UV], starts[VARYING_UV + 1]);
    const uStep = brush.column(steps[VARYING_UV], steps[VARYING_UV + 1]) - brush.source[0];
    const vStep = brush.row(steps[VARYING_UV], steps[VARYING_UV + 1]) - brush.source[1];
    const alpha = tint[3] * brush.alpha;
    const red = tint[0] * alpha;
    const green = tint[1] * alpha;
    const blue = tint[2] * alpha;
    for (let i = 0, at = first * 4; i < count; i++, at += 4) {
      const from =
        ((limit(v + i * vStep, vMin, vMax) | 0) * width + (limit(u + i * uStep, uMin, uMax) | 0)) * 4;
      const rest = 1 - (texels[from + 3] * alpha) / 255;
      // Light that was added to a layer can be brighter than its alpha.
      pixels[at] = Math.min(texels[from] * red + pixels[at] * rest + 0.5, 255);
      pixels[at + 1] = Math.min(texels[from + 1] * green + pixels[at + 1] * rest + 0.5, 255);
      pixels[at + 2] = Math.min(texels[from + 2] * blue + pixels[at + 2] * rest + 0.5, 255);
      pixels[at + 3] = texels[from + 3] * alpha + pixels[at + 3] * rest + 0.5;
    }
  }

  #isInTurnedClips(x: number, y: number): boolean {
    const m = this.#pass.tables.clips.floats;
    for (let clip = this.#firstTurned; clip !== 0; clip = m[clip * CLIP_WORDS + CLIP_NEXT_TURNED]) {
      const at = clip * CLIP_WORDS + CLIP_MATRIX;
      const u = m[at] * x + m[at + 2] * y + m[at + 4];
      const v = m[at + 1] * x + m[at + 3] * y + m[at + 5];
      if (!(u >= 0 && u < 1 && v >= 0 && v < 1)) return false;
    }
    return true;
  }
}
