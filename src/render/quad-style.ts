import { BLEND_OPERATIONS, blendOperationIndex, type BlendMode, type BlendOperation } from './blend-mode';

/*
 * A style is what decides a quad's batch, in one number: the flags of `layout.ts`, the bits below,
 * its blend operation, and its image.
 */

/** The style of a slot that only holds a place in the order. */
export const NOT_DRAWN = 0;

export const DRAWN = 32;
/** The slot has shaders. */
export const SHADED = 64;
/** The whole style of a slot that stands for a layer. */
export const PORTAL = 128;

const BLEND_SHIFT = 8;
const IMAGE_SHIFT = 12;

export function makeStyle(mode: BlendMode, flags: number): number {
  return flags | DRAWN | (blendOperationIndex(mode) << BLEND_SHIFT);
}

export function withAlphaBlend(style: number): number {
  return style & ~(15 << BLEND_SHIFT);
}

export function withImage(style: number, imageId: number): number {
  return style | (imageId << IMAGE_SHIFT);
}

export function imageOf(style: number): number {
  return style >> IMAGE_SHIFT;
}

export function blendOf(style: number): BlendOperation {
  return BLEND_OPERATIONS[(style >> BLEND_SHIFT) & 15];
}
