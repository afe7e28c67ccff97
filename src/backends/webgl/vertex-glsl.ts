import {
  BLIT_WORDS,
  CLIP_WORDS,
  EFFECT_WORDS,
  ENTRY_SLOT_MASK,
  ENTRY_UNIT_MASK,
  ENTRY_UNIT_SHIFT,
  MAX_REACH,
  ROW_WORDS,
  SAMPLE_NUDGE,
  SUBPIXELS,
  TILE_WORDS,
  VERTEX_WORDS,
} from '../../render/layout';
import { glslHeader, MAX_MULTI_DRAWS, type ShaderFeatures } from './shader-features';

/** Finds a quad or a patch. It declares what `main` goes on to use. */
const FROM_RECORD = `
  uvec4 entries = WORDS(uLists, locate(divide(index, 4)), 0);
  uvec2 pair = (index & 2) == 0 ? entries.xy : entries.zw;
  uint tag = (index & 1) == 0 ? pair.x : pair.y;

  ivec2 recordAt = locate(int(tag & ${ENTRY_SLOT_MASK}u));
  uvec4 record = WORDS(uRecords, recordAt, 0);
  uvec4 detail = WORDS(uDetails, recordAt, 0);
  ivec2 rowAt = locate(int(detail.w) * ${ROW_WORDS / 4});
  mat2 row = mat2(FLOATS(uRows, rowAt, 0));
  vec3 shiftAndAlpha = FLOATS(uRows, rowAt, 1).xyz;
  ivec2 tileAt = locate(int(detail.z) * ${TILE_WORDS / 4});
  vec4 area = FLOATS(uTiles, tileAt, 0);
  vec4 source = FLOATS(uTiles, tileAt, 1);
  vec4 limits = FLOATS(uTiles, tileAt, 2);
  vec4 color = unpackColor(record.w);
#if EFFECTS || CLIPS
  uvec4 links = WORDS(uLinks, locate(int(detail.w)), 0);
  int clip = int(links.y);
#endif

  vec4 box = area * uintBitsToFloat(detail.xyxy);
  vec2 span = abs(box.zw);
  vec2 unit = turn(uintBitsToFloat(record.z));
  mat2 rotation = mat2(unit, -unit.y, unit.x);
  // The corner is found before the row applies, so that tiles which share it get the same bits.
  vec2 local = uintBitsToFloat(record.xy) + rotation * (box.xy + corner * box.zw);
  vec2 across = row * (rotation[0] * box.z);
  vec2 down = row * (rotation[1] * box.w);
  float mapping = 0.0;
#if PATCHES
  vShade = vec4(1.0);
  if (IS_PATCH(tag)) {
    uvec2 near = (vertex & 2) == 0 ? record.xy : uvec2(record.z, detail.x);
    ivec2 vertexAt = locate(int((vertex & 1) == 0 ? near.x : near.y) * ${VERTEX_WORDS / 4});
    vec4 place = FLOATS(uVertices, vertexAt, 0);
    vec4 shade = unpackColor(WORDS(uVertices, vertexAt, 1).x);
    vShade = vec4(shade.rgb, 1.0) * shade.a;
    local = place.xy;
    span = abs(area.zw);
    corner = place.zw;
    mapping = uintBitsToFloat(detail.y);
    // A tile whose texture cannot be used has no width.
    across = vec2(sign(area.z), 0.0);
    down = vec2(0.0, 1.0);
  }
#endif
  vec2 position = row * local + shiftAndAlpha.xy;
`;

/** The same for a blit. */
const FROM_BLIT = `
  ivec2 blitAt = locate(index * ${BLIT_WORDS / 4});
  vec4 axes = FLOATS(uBlits, blitAt, 0);
  uvec4 second = WORDS(uBlits, blitAt, 1);
  vec3 shiftAndAlpha = uintBitsToFloat(second.xyz);
  uint tag = second.w;
  int clip = int(tag & ${ENTRY_SLOT_MASK}u);
  vec4 source = vec4(0.0, 0.0, FLOATS(uBlits, blitAt, 2).xy);
  vec4 limits = source + vec4(0.5, 0.5, -0.5, -0.5);
  vec4 area = FLOATS(uBlits, blitAt, 3);
  vec4 color = vec4(1.0);
  vec2 local = area.xy + corner * area.zw;
  vec2 span = area.zw;
  vec2 across = axes.xy;
  vec2 down = axes.zw;
  float mapping = 0.0;
  vec2 position = mat2(axes) * corner + shiftAndAlpha.xy;
`;

/** Each vertex fetches its quad's entry and record. Instancing would be ten times slower on software GL. */
export function vertexSource(features: ShaderFeatures): string {
  return `${glslHeader(features, 'out')}
in uint aVertex;
uniform int uFirstEntries[${MAX_MULTI_DRAWS}];
uniform highp usampler2D uLists, uRecords, uDetails, uVertices, uRows, uLinks, uTiles, uEffects, uBlits;

vec4 unpackColor(uint bytes) {
  const ivec4 masks = ivec4(0xff, 0xff00, 0xff0000, 0xff);
  return vec4(ivec4(bytes, bytes, bytes, bytes >> 24) & masks) * (1.0 / vec4(masks));
}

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
  int index = uFirstEntries[${features.multiDraw ? 'gl_DrawID' : 0}] + divide(vertex, 4);
  vec2 corner = vec2(vertex & 1, vertex & 2) * vec2(1.0, 0.5);
${features.blits ? FROM_BLIT : FROM_RECORD}
  float size = across.x * down.y - across.y * down.x;
  vec2 reach = abs(position - corner.x * across - corner.y * down) + abs(across) + abs(down);
  // Compared as bits, because a comparison with NaN is undefined in GLSL.
  bool drawn = (floatBitsToUint(reach.x + reach.y) & 0x7fffffffu) < floatBitsToUint(${MAX_REACH}.0) && size != 0.0;
#if CLIPS
  ivec2 clipAt = locate(clip * ${CLIP_WORDS / 4});
  vClip = FLOATS(uClips, clipAt, 0);
  vFirstTurned = FLOATS(uClips, clipAt, 2).z;
  drawn = drawn && vClip.x < vClip.z;
#endif
  vec2 snapped = floor(position * ${SUBPIXELS}.0 + 0.5) / ${SUBPIXELS}.0 - uTarget.xy;
  // A GPU cuts huge triangles to the target coarsely. An upright rectangle of one colour is cut here.
  if (SHADED == 0 && !IS_PATCH(tag) && vec4(source.zw - source.xy, across.y, down.x) == vec4(0.0)) {
    snapped = clamp(snapped, -32768.0, 32768.0);
  }
  gl_Position = vec4(drawn ? snapped * vec2(2.0, -2.0) / uTarget.zw + vec2(-1.0, 1.0) : vec2(2.0), 0.0, 1.0);

  // A patch is nudged for each pixel instead, as its corners do not know how it is stretched.
  vec2 nudge = vec2(down.y + down.x, -across.y - across.x) * (${SAMPLE_NUDGE} / size);
  vec2 uv = IS_SMOOTH(tag) || IS_PATCH(tag) ? corner : corner + nudge;
  bool transposed = limits.x < 0.0;
  vec4 imageSize = uSizes[${features.imageCount > 1 ? `divide(int(tag & ${ENTRY_UNIT_MASK << ENTRY_UNIT_SHIFT}u), ${1 << ENTRY_UNIT_SHIFT})` : 0}];
  if (imageSize.w < 0.0) {
    source.yw = imageSize.y - source.yw;
    limits.yw = imageSize.y - limits.wy;
  }
#if SIZES
  vSize = imageSize;
#endif
  vTexel = source.xy + (source.zw - source.xy) * (transposed ? uv.yx : uv);
  vLimits = abs(limits);

  bool fadesLate = SHADED == 1 || HAS_EFFECT(tag);
  vColor = vec4(color.rgb, 1.0) * (color.a * (fadesLate ? 1.0 : shiftAndAlpha.z));
#if PER_QUAD
  vTag = tag;
#endif
#if EFFECTS || SHADED
  vAlpha = fadesLate ? shiftAndAlpha.z : 1.0;
#endif
#if EFFECTS
  ivec2 effectAt = locate(HAS_EFFECT(tag) ? int(links.x) * ${EFFECT_WORDS / 4} : 0);
  vWeights = mat4(
    FLOATS(uEffects, effectAt, 0), FLOATS(uEffects, effectAt, 1),
    FLOATS(uEffects, effectAt, 2), FLOATS(uEffects, effectAt, 3));
  vOffset = FLOATS(uEffects, effectAt, 4);
  vKey = FLOATS(uEffects, effectAt, 5);
  if (HAS_EFFECT(tag)) vColor = color;
#endif
#if PATCHES || SHADED
  vUv = uv;
  vSource = source;
  vTile = vec4(span, mapping, transposed);
#endif
#if SHADED
  vPosition = local;
#endif
}
`;
}
