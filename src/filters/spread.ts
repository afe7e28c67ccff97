import { exp, log } from '../geom/elementary';
import { clamp01 } from '../geom/scalar';

/*
 * What a blur's settings mean. Heaps' kernel is a Gaussian of variance `radius`, cut off after some
 * pairs of pixels and stretched at a low quality. It works at one scale only, so ours is a smooth
 * curve that spreads a pixel as far.
 */

/** Our Gaussian is cut off at this many standard deviations. */
export const CUTOFF = 3;

/** The shape of a blur, in the object's units: a mix of a Gaussian and a box. */
export interface Spread {
  readonly sigma: number;
  /** Half the box's width. */
  readonly box: number;
  /** The box's share, 0..1. */
  readonly linear: number;
  /** How far a hard glow grows a shape. */
  readonly growth: number;
}

export interface BlurSettings {
  readonly radius: number;
  readonly quality: number;
  readonly linear: number;
}

/** The standard deviation of a Gaussian that moves a pixel as far, on average, as a cut one does. */
function matchingSigma(variance: number, span: number, stretch: number): number {
  let total = 1;
  let moved = 0;
  for (let distance = 1; distance < span + 1; distance++) {
    const weight = exp((-distance * distance) / (2 * variance)) * clamp01(span + 1 - distance);
    total += weight;
    moved += weight * distance;
  }
  const mean = (moved / total) * stretch;
  // The sixth makes up for reading the curve at whole pixels.
  return Math.sqrt((Math.PI / 2) * mean * mean + 1 / 6);
}

function lengthsAt(wholeRadius: number, quality: number): [sigma: number, box: number, growth: number] {
  if (wholeRadius === 0) return [0, 0, 0];
  const density = 0.3 + 0.7 * clamp01(quality);
  const stretch = 1 / Math.sqrt(density);
  const paired = 2 * Math.ceil((Math.max(wholeRadius - 1, 1) * density) / 2);
  const faded = Math.sqrt(2 * wholeRadius * log(100 * density)) - 0.4;
  const span = Math.min(paired, faded);
  const growth = Math.min(Math.ceil((paired - 0.55) * stretch), faded * stretch);
  return [matchingSigma(wholeRadius, span, stretch), span / density, growth];
}

/** It ramps from one whole radius to the next, so a tweened blur never jumps. */
export function spreadOf({ radius, quality, linear }: BlurSettings): Spread {
  const whole = Math.floor(radius);
  const share = whole === 0 ? Math.sqrt(radius) : radius - whole;
  const next = lengthsAt(whole + 1, quality);
  const [sigma, box, growth] = lengthsAt(whole, quality).map(
    (length, i) => length + (next[i] - length) * share,
  );
  return { sigma, box, growth, linear: clamp01(linear) };
}

/** How far from a pixel its blur ends. */
export function extentOf({ sigma, box, linear }: Spread): number {
  return Math.max(linear < 1 ? CUTOFF * sigma : 0, linear > 0 ? box : 0);
}
