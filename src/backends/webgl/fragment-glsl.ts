import {
  CLIP_WORDS,
  ENTRY_UNIT_MASK,
  ENTRY_UNIT_SHIFT,
  MAPPING_CUT,
  MAPPING_RADIAL,
  MIN_KEPT,
  MAX_AREA_SIZE,
  SAMPLE_NUDGE,
} from '../../render/layout';
import { glslHeader, hasSizes, type ShaderFeatures } from './shader-features';

/** GLSL cannot index samplers by a variable, so the image is found by halving. */
function pickImage(first: number, count: number): string {
  if (count === 1)
    return `texel = blended ? textureLod(uImage${first}, share, 0.0) : texelFetch(uImage${first}, whole, 0);`;
  const half = count >> 1;
  return `if (unit < ${(first + half) << ENTRY_UNIT_SHIFT}) { ${pickImage(first, half)} } else { ${pickImage(first + half, count - half)} }`;
}

/** What users' shaders can read, besides their uniforms. */
const SHADER_INPUTS = `
vec2 uv, position, sourceSize, areaSize;

vec4 source(vec2 at) {
  vec4 color;
  return paintUv(at, color) ? color : vec4(0.0);
}

// The shape is the size of the part in use, negative if it repeats, and then as in uSizes.
vec4 sampleUniform(mediump sampler2D image, vec4 shape, vec2 at) {
  vec2 texel = at * abs(shape.xy);
  return textureLod(image, (shape.x < 0.0 ? texel : clamp(texel, vec2(0.5), shape.xy - 0.5)) * shape.zw, 0.0);
}
`;

/** `linked` is users' shaders, as `linkShaders` gives them. */
export function fragmentSource(features: ShaderFeatures, linked: string): string {
  const { imageCount, sampling, shaded } = features;
  return `${glslHeader(features, 'in')}
${Array.from({ length: imageCount }, (_, unit) => `uniform mediump sampler2D uImage${unit};`).join('\n')}
out vec4 outColor;

// Every sampler is smooth and repeats. Nearest sampling is a fetch, which on software GL is also the quicker.
// Software GL runs every branch, so all that it can is worked out before them.
vec4 sampleQuad(vec2 at, bool blended) {
  vec4 size = ${hasSizes(features) ? 'vSize' : 'uSizes[0]'};
  vec2 share = at * abs(size.zw);
  ivec2 whole = ivec2(${sampling === 'nearest' ? 'at' : 'mod(floor(at) + 0.5, size.xy)'});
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

// Gives the colour for a place in the image. Returns false if the pixel is dropped.
bool paintTexel(vec2 free, out vec4 color) {
  vec2 at = WRAPS(vTag) ? free : clamp(free, vLimits.xy, vLimits.zw);
  vec4 texel = sampleQuad(at, IS_SMOOTH(vTag));
  bool kept = true;
#if EFFECTS
  if (HAS_EFFECT(vTag) && vKey.w > 0.0) kept = sampleKeyed(at, texel) > ${MIN_KEPT};
#endif
#if PATCHES
  if (IS_PATCH(vTag)) texel *= vShade;
#endif
  color = texel * vColor;
#if EFFECTS
  if (HAS_EFFECT(vTag)) {
    vec4 straight = vec4(texel.a > 0.0 ? texel.rgb / texel.a : vec3(0.0), texel.a);
    straight = clamp((straight * vColor) * vWeights + vOffset, 0.0, 1.0);
    color = vec4(straight.rgb, 1.0) * straight.a;
  }
#endif
  return kept;
}

#if PATCHES || SHADED
// Takes a place in the tile to one in the image. Returns false if nothing shows there.
bool locateTexel(vec2 place, out vec2 texel) {
  vec2 at = place;
#if PATCHES
  if (vTile.z > ${MAPPING_CUT}.0) {
    float focus = vTile.z - ${MAPPING_RADIAL}.0;
    float rest = 1.0 - focus * focus;
    float dx = at.x - focus;
    at = vec2((focus * dx + sqrt(dx * dx + rest * at.y * at.y)) / rest, 0.5);
  }
#endif
  texel = vSource.xy + (vSource.zw - vSource.xy) * (vTile.w > 0.0 ? at.yx : at);
  return vTile.z != ${MAPPING_CUT}.0 || at == clamp(at, 0.0, 1.0);
}

bool paintUv(vec2 place, out vec4 color) {
  vec2 texel;
  bool shows = locateTexel(place, texel);
  return paintTexel(texel, color) && shows;
}
#endif

#if CLIPS
bool isClipped() {
  vec2 pixel = uTarget.xy + vec2(gl_FragCoord.x, uTarget.w - gl_FragCoord.y);
  bool outside = pixel != clamp(pixel, vClip.xy, vClip.zw);
#if TURNED_CLIPS
  for (int clip = int(vFirstTurned); clip != 0 && !outside;) {
    ivec2 clipAt = locate(clip * ${CLIP_WORDS / 4});
    vec4 rest = FLOATS(uClips, clipAt, 2);
    vec2 inside = mat2(FLOATS(uClips, clipAt, 1)) * pixel + rest.xy;
    outside = floor(inside) != vec2(0.0);
    clip = int(rest.w);
  }
#endif
  return outside;
}
#endif
${shaded ? SHADER_INPUTS + linked : ''}
void main() {
  vec2 at = vTexel;
  bool shows = true;
#if PATCHES || SHADED
  vec2 place = vUv;
#endif
#if PATCHES
  vec2 nudge = (dFdx(vUv) + dFdy(vUv)) * ${SAMPLE_NUDGE};
#if SHADED
  vec4 dx = dFdx(vec4(vUv, vPosition));
  vec4 dy = dFdy(vec4(vUv, vPosition));
  float uvArea = abs(dx.x * dy.y - dx.y * dy.x);
  vec2 stretch = vec2(length(dx.zw * dy.y - dy.zw * dx.y), length(dy.zw * dx.x - dx.zw * dy.x));
#endif
  if (IS_PATCH(vTag)) {
    if (!IS_SMOOTH(vTag)) place += nudge;
    shows = locateTexel(place, at);
  }
#endif
  vec4 color;
  shows = paintTexel(at, color) && shows;
#if SHADED
  uv = place;
  position = vPosition;
  areaSize = vTile.xy;
#if PATCHES
  if (IS_PATCH(vTag) && all(lessThan(stretch, vec2(${MAX_AREA_SIZE}.0 * uvArea)))) areaSize = stretch / uvArea;
#endif
  vec2 span = max(abs(vSource.zw - vSource.xy), 1.0);
  sourceSize = vTile.w > 0.0 ? span.yx : span;
  color = clamp(runShaders(color), 0.0, 1.0);
#endif
#if CLIPS
  if (isClipped()) discard;
#endif
#if EFFECTS || PATCHES
  if (!shows) discard;
#endif
#if EFFECTS || SHADED
  color *= vAlpha;
#endif
#if WHITEN
  color.rgb += 1.0 - color.a;
#endif
  outColor = color;
}
`;
}
