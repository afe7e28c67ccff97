/** A pair of samples on opposite sides of a pixel: how far away in pixels, and the weight of each. */
export type Tap = readonly [x: number, y: number, weight: number];

const UNUSED: Tap = [0, 0, 0];

/** The uniforms of a shader that takes up to `capacity` taps, since an array in GLSL has one length. */
export function tapUniforms(taps: readonly Tap[], capacity: number): { taps: Tap[]; count: number } {
  return { taps: Array.from({ length: capacity }, (_, i) => taps[i] ?? UNUSED), count: taps.length };
}

export function tapAlong(axis: 'x' | 'y', distance: number, weight: number): Tap {
  return axis === 'x' ? [distance, 0, weight] : [0, distance, weight];
}
