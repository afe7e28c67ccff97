import type { Batch } from '../../render/backend';
import {
  ENTRY_FLAGS_SHIFT,
  FLAG_CLIPPED,
  FLAG_EFFECT,
  FLAG_PATCH,
  FLAG_SMOOTH,
  FLAG_WRAP,
  LINE_TEXELS,
  MAX_CLIPPED_IMAGES,
} from '../../render/layout';

/** What a batch needs of its shader. Whatever it does not need is left out of the source. */
export interface ShaderFeatures {
  readonly imageCount: number;
  /** `mixed` lets each quad choose, and is the only one that can wrap. */
  readonly sampling: 'nearest' | 'smooth' | 'mixed';
  readonly blits: boolean;
  readonly patches: boolean;
  readonly effects: boolean;
  readonly clips: 'none' | 'upright' | 'turned';
  /** Whether users' shaders follow. */
  readonly shaded: boolean;
  /** Mixes towards white by transparency, for the one blend that factors cannot express. */
  readonly whiten: boolean;
  /** Whether the browser can take several draws in one call. */
  readonly multiDraw: boolean;
}

export const MAX_MULTI_DRAWS = 32;

/** Rounded up to a power of two, which keeps the number of shaders small. */
function imageCountOf({ images, someFlags }: Batch): number {
  const count = 1 << (32 - Math.clz32(images.length - 1));
  return (someFlags & FLAG_CLIPPED) === 0 ? count : Math.min(count, MAX_CLIPPED_IMAGES);
}

/** Equal for batches with the same features. It is quicker to find than they are. */
export function featuresKey(batch: Batch, turnedClips: boolean): number {
  const turned = turnedClips && (batch.someFlags & FLAG_CLIPPED) !== 0;
  const switches = (Number(batch.ofBlits) << 2) | (Number(turned) << 1) | Number(batch.blend === 'min');
  return (
    (imageCountOf(batch) << 9) | (batch.someFlags << 4) | ((batch.everyFlags & FLAG_SMOOTH) << 3) | switches
  );
}

export function featuresOf(
  batch: Batch,
  turnedClips: boolean,
  shaded: boolean,
  multiDraw: boolean,
): ShaderFeatures {
  const has = (flag: number): boolean => (batch.someFlags & flag) !== 0;
  const mixed = has(FLAG_WRAP) || has(FLAG_SMOOTH & ~batch.everyFlags);
  return {
    imageCount: imageCountOf(batch),
    sampling: mixed ? 'mixed' : has(FLAG_SMOOTH) ? 'smooth' : 'nearest',
    blits: batch.ofBlits,
    patches: has(FLAG_PATCH),
    effects: has(FLAG_EFFECT),
    clips: has(FLAG_CLIPPED) ? (turnedClips ? 'turned' : 'upright') : 'none',
    shaded,
    whiten: batch.blend === 'min',
    multiDraw,
  };
}

/** Whether each quad has to pass on the size of its image. */
export const hasSizes = ({ imageCount, sampling }: ShaderFeatures): boolean =>
  imageCount > 1 && sampling !== 'nearest';

/** What both shaders of a program start with. */
export function glslHeader(features: ShaderFeatures, direction: 'in' | 'out'): string {
  const { imageCount, sampling, patches, effects, clips, shaded, whiten, multiDraw } = features;
  return `#version 300 es
${multiDraw && direction === 'out' ? '#extension GL_ANGLE_multi_draw : require' : ''}
precision highp float;
precision highp int;
#define PER_QUAD ${Number(imageCount > 1 || sampling === 'mixed' || effects || patches)}
#define SIZES ${Number(hasSizes(features))}
#define PATCHES ${Number(patches)}
#define EFFECTS ${Number(effects)}
#define CLIPS ${Number(clips !== 'none')}
#define TURNED_CLIPS ${Number(clips === 'turned')}
#define SHADED ${Number(shaded)}
#define WHITEN ${Number(whiten)}
#define HAS(tag, flag) (((tag) & ((flag) << ${ENTRY_FLAGS_SHIFT})) != 0u)
#define IS_SMOOTH(tag) ${sampling === 'mixed' ? `HAS(tag, ${FLAG_SMOOTH}u)` : String(sampling === 'smooth')}
#define WRAPS(tag) ${sampling === 'mixed' ? `HAS(tag, ${FLAG_WRAP}u)` : 'false'}
#define IS_PATCH(tag) ${patches ? `HAS(tag, ${FLAG_PATCH}u)` : 'false'}
#define HAS_EFFECT(tag) ${effects ? `HAS(tag, ${FLAG_EFFECT}u)` : 'false'}
#define WORDS(table, at, i) texelFetch(table, at + ivec2(i, 0), 0)
#define FLOATS(table, at, i) uintBitsToFloat(WORDS(table, at, i))

// Where the target's top-left corner is, and its size.
uniform vec4 uTarget;
// Each image's size, and one over that. The last is negative for a target, which is stored bottom up.
uniform vec4 uSizes[${imageCount}];

${direction} vec2 vTexel;
flat ${direction} vec4 vLimits;
flat ${direction} vec4 vColor;
#if SIZES
flat ${direction} vec4 vSize;
#endif
#if PER_QUAD
flat ${direction} uint vTag;
#endif
#if EFFECTS || SHADED
flat ${direction} float vAlpha;
#endif
#if EFFECTS
flat ${direction} mat4 vWeights;
flat ${direction} vec4 vOffset;
flat ${direction} vec4 vKey;
#endif
#if CLIPS
uniform highp usampler2D uClips;
flat ${direction} vec4 vClip;
flat ${direction} float vFirstTurned;
#endif
#if PATCHES || SHADED
${direction} vec2 vUv;
flat ${direction} vec4 vSource;
// The tile's width and height, its mapping, and whether it is stored on its side.
flat ${direction} vec4 vTile;
#endif
#if PATCHES
${direction} vec4 vShade;
#endif
#if SHADED
${direction} vec2 vPosition;
#endif

// Software GL has no fast shift and no fast unsigned conversion, so these use masks and floats.
int divide(int value, int powerOfTwo) {
  return int(float(value & -powerOfTwo) * (1.0 / float(powerOfTwo)));
}

ivec2 locate(int texel) {
  return ivec2(texel & ${LINE_TEXELS - 1}, divide(texel, ${LINE_TEXELS}));
}
`;
}
