import {
  EFFECT_WORDS,
  ENTRY_FLAGS_SHIFT,
  ENTRY_SLOT_MASK,
  ENTRY_UNIT_MASK,
  ENTRY_UNIT_SHIFT,
  FLAG_EFFECT,
  FLAG_SMOOTH,
  FLAG_WRAP,
  LINE_TEXELS,
  MAX_REACH,
  MIN_KEPT,
  ROW_WORDS,
  SAMPLE_NUDGE,
  SUBPIXELS,
  TILE_WORDS,
} from '../../render/layout';

/** What a batch needs of its shader. Whatever it does not need is left out of the source. */
export interface ShaderFeatures {
  readonly imageCount: number;
  /** `mixed` lets each quad choose, and is the only one that can wrap. */
  readonly sampling: 'nearest' | 'smooth' | 'mixed';
  readonly effects: boolean;
  /** Mixes towards white by transparency, for the one blend that factors cannot express. */
  readonly whiten: boolean;
  /** Whether the browser can take several draws in one call. */
  readonly multiDraw: boolean;
}

export const MAX_MULTI_DRAWS = 32;

function header(
  { imageCount, sampling, effects, whiten, multiDraw }: ShaderFeatures,
  direction: 'in' | 'out',
): string {
  const perQuad = imageCount > 1 || sampling === 'mixed' || effects;
  return `#version 300 es
${multiDraw && direction === 'out' ? '#extension GL_ANGLE_multi_draw : require' : ''}
precision highp float;
precision highp int;
#define PER_QUAD ${Number(perQuad)}
#define EFFECTS ${Number(effects)}
#define WHITEN ${Number(whiten)}
#define HAS(tag, flag) (((tag) & ((flag) << ${ENTRY_FLAGS_SHIFT})) != 0u)
#define IS_SMOOTH(tag) ${sampling === 'mixed' ? `HAS(tag, ${FLAG_SMOOTH}u)` : String(sampling === 'smooth')}
#define WRAPS(tag) ${sampling === 'mixed' ? `HAS(tag, ${FLAG_WRAP}u)` : 'false'}

${direction} vec2 vTexel;
flat ${direction} vec4 vLimits;
flat ${direction} vec4 vColor;
#if PER_QUAD
flat ${direction} uint vTag;
#endif
#if EFFECTS
flat ${direction} mat4 vWeights;
flat ${direction} vec4 vOffset;
flat ${direction} vec4 vKey;
flat ${direction} float vAlpha;
#endif
`;
}

/** Each vertex fetches its quad's entry and record. Instancing would be ten times slower on software GL. */
export function vertexSource(features: ShaderFeatures): string {
  return `${header(features, 'out')}
in uint aVertex;
uniform int uFirstEntries[${MAX_MULTI_DRAWS}];
uniform highp usampler2D uLists;
uniform highp usampler2D uRecords;
uniform highp usampler2D uDetails;
uniform highp usampler2D uRows;
uniform highp usampler2D uTiles;
uniform highp usampler2D uEffects;
uniform vec2 uViewport;

// Software GL has no fast shift and no fast unsigned conversion, so these use masks and floats.
int divide(int value, int powerOfTwo) {
  return int(float(value & -powerOfTwo) * (1.0 / float(powerOfTwo)));
}

ivec2 locate(int texel) {
  return ivec2(texel & ${LINE_TEXELS - 1}, divide(texel, ${LINE_TEXELS}));
}

vec4 unpackColor(uint bytes) {
  const ivec4 masks = ivec4(0xff, 0xff00, 0xff0000, 0xff);
  return vec4(ivec4(bytes, bytes, bytes, bytes >> 24) & masks) * (1.0 / vec4(masks));
}

#define WORDS(table, at, i) texelFetch(table, at + ivec2(i, 0), 0)
#define FLOATS(table, at, i) uintBitsToFloat(WORDS(table, at, i))

// A GPU's own sin may be off by 1/2000, and is never exact at a quarter turn.
vec2 turn(float quarters) {
  float nearest = floor(quarters + 0.5);
  float x = (quarters - nearest) * 1.5707963268;
  float s = x * x;
  vec2 unit = vec2(
    1.0 - s * (0.5 - s * (0.0416666667 - s * (0.0013888889 - s * 0.0000248016))),
    x * (1.0 - s * (0.1666666667 - s * (0.0083333333 - s * (0.0001984127 - s * 0.0000027557)))));
  int quadrant = int(nearest);
  unit = (quadrant & 1) != 0 ? vec2(-unit.y, unit.x) : unit;
  return (quadrant & 2) != 0 ? -unit : unit;
}

void main() {
  int vertex = int(aVertex);
  int entryIndex = uFirstEntries[${features.multiDraw ? 'gl_DrawID' : 0}] + divide(vertex, 4);
  uvec4 entries = WORDS(uLists, locate(divide(entryIndex, 4)), 0);
  uvec2 pair = (entryIndex & 2) == 0 ? entries.xy : entries.zw;
  uint entry = (entryIndex & 1) == 0 ? pair.x : pair.y;

  ivec2 recordAt = locate(int(entry & ${ENTRY_SLOT_MASK}u));
  uvec4 record = WORDS(uRecords, recordAt, 0);
  uvec4 detail = WORDS(uDetails, recordAt, 0);
  ivec2 rowAt = locate(int(detail.w) * ${ROW_WORDS / 4});
  mat2 row = mat2(FLOATS(uRows, rowAt, 0));
  uvec4 row1 = WORDS(uRows, rowAt, 1);
  ivec2 tileAt = locate(int(detail.z) * ${TILE_WORDS / 4});
  vec4 box = FLOATS(uTiles, tileAt, 0) * uintBitsToFloat(detail.xyxy);
  vec4 source = FLOATS(uTiles, tileAt, 1);
  vLimits = FLOATS(uTiles, tileAt, 2);

  vec2 unit = turn(uintBitsToFloat(record.z));
  mat2 rotation = mat2(unit, -unit.y, unit.x);
  vec2 corner = vec2(vertex & 1, vertex & 2) * vec2(1.0, 0.5);
  // The corner is found before the row applies, so that tiles which share it get the same bits.
  vec2 local = uintBitsToFloat(record.xy) + rotation * (box.xy + corner * box.zw);
  vec2 position = row * local + uintBitsToFloat(row1.xy);

  vec2 across = row * (rotation[0] * box.z);
  vec2 down = row * (rotation[1] * box.w);
  float area = across.x * down.y - across.y * down.x;
  vec2 reach = abs(position - corner.x * across - corner.y * down) + abs(across) + abs(down);
  // Compared as bits, because a comparison with NaN is undefined in GLSL.
  bool drawn = (floatBitsToUint(reach.x + reach.y) & 0x7fffffffu) < floatBitsToUint(${MAX_REACH}.0) && area != 0.0;
  vec2 snapped = floor(position * ${SUBPIXELS}.0 + 0.5) / ${SUBPIXELS}.0;
  gl_Position = vec4(drawn ? snapped * vec2(2.0, -2.0) / uViewport + vec2(-1.0, 1.0) : vec2(2.0), 0.0, 1.0);

  vec2 nudge = vec2(down.y + down.x, -across.y - across.x) * (${SAMPLE_NUDGE} / area);
  vTexel = source.xy + (source.zw - source.xy) * (IS_SMOOTH(entry) ? corner : corner + nudge);

  vec4 color = unpackColor(record.w);
  float alpha = uintBitsToFloat(row1.z);
  vColor = vec4(color.rgb, 1.0) * (color.a * alpha);
#if PER_QUAD
  vTag = entry;
#endif
#if EFFECTS
  bool hasEffect = HAS(entry, ${FLAG_EFFECT}u);
  ivec2 effectAt = locate(hasEffect ? int(row1.w) * ${EFFECT_WORDS / 4} : 0);
  vWeights = mat4(
    FLOATS(uEffects, effectAt, 0), FLOATS(uEffects, effectAt, 1),
    FLOATS(uEffects, effectAt, 2), FLOATS(uEffects, effectAt, 3));
  vOffset = FLOATS(uEffects, effectAt, 4);
  vKey = FLOATS(uEffects, effectAt, 5);
  vAlpha = alpha;
  if (hasEffect) vColor = color;
#endif
}
`;
}

/** GLSL cannot index samplers by a variable, so the image is found by halving. */
function pickImage(first: number, count: number): string {
  if (count === 1) return `texel = sampleImage(uImage${first}, uSizes[${first}], at, blended);`;
  const half = count / 2;
  return `if (unit < ${(first + half) << ENTRY_UNIT_SHIFT}) { ${pickImage(first, half)} } else { ${pickImage(first + half, half)} }`;
}

export function fragmentSource(features: ShaderFeatures): string {
  const { imageCount } = features;
  return `${header(features, 'in')}
${Array.from({ length: imageCount }, (_, unit) => `uniform mediump sampler2D uImage${unit};`).join('\n')}
// Each image's size, and one over that.
uniform vec4 uSizes[${imageCount}];
out vec4 outColor;

// Every sampler repeats. It is smooth unless the whole batch is nearest, and the rest is done here.
vec4 sampleImage(mediump sampler2D image, vec4 size, vec2 at, bool blended) {
  if (blended) return textureLod(image, at * size.zw, 0.0);
  vec2 centre = floor(at) + 0.5;
  return ${features.sampling === 'nearest' ? 'textureLod(image, centre * size.zw, 0.0)' : 'texelFetch(image, ivec2(mod(centre, size.xy)), 0)'};
}

vec4 sampleQuad(vec2 at, bool blended) {
  vec4 texel;
  ${imageCount > 1 ? `int unit = int(vTag) & ${ENTRY_UNIT_MASK << ENTRY_UNIT_SHIFT};` : ''}
  ${pickImage(0, imageCount)}
  return texel;
}

#if EFFECTS
// Each texel is keyed before it is mixed in, or the key would fringe the edges. Returns the weight kept.
float sampleKeyed(vec2 at, out vec4 sum) {
  vec2 first = IS_SMOOTH(vTag) ? at - 0.5 : floor(at);
  vec2 share = fract(first);
  float kept = 0.0;
  sum = vec4(0.0);
  for (int tap = 0; tap < (IS_SMOOTH(vTag) ? 4 : 1); tap++) {
    vec2 corner = vec2(tap & 1, tap >> 1);
    vec2 weights = mix(1.0 - share, share, corner);
    vec4 texel = sampleQuad(floor(first) + corner, false);
    float weight = all(lessThan(abs(texel - vKey), vec4(0.5 / 255.0))) ? 0.0 : weights.x * weights.y;
    sum += texel * weight;
    kept += weight;
  }
  return kept;
}
#endif

void main() {
  vec2 at = WRAPS(vTag) ? vTexel : clamp(vTexel, vLimits.xy, vLimits.zw);
  vec4 texel = sampleQuad(at, IS_SMOOTH(vTag));
  vec4 color = texel * vColor;
#if EFFECTS
  if (HAS(vTag, ${FLAG_EFFECT}u)) {
    if (vKey.w > 0.0) {
      if (sampleKeyed(at, texel) <= ${MIN_KEPT}) discard;
    }
    vec4 straight = vec4(texel.a > 0.0 ? texel.rgb / texel.a : vec3(0.0), texel.a);
    straight = clamp((straight * vColor) * vWeights + vOffset, 0.0, 1.0);
    color = vec4(straight.rgb, 1.0) * (straight.a * vAlpha);
  }
#endif
#if WHITEN
  color.rgb += 1.0 - color.a;
#endif
  outColor = color;
}
`;
}
