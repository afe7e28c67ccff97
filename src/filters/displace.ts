import { wrap } from '../geom/scalar';
import { Shader } from '../render/shader';
import type { TileShape } from '../render/tile-shape';

/** The level that moves nothing. A half cannot be stored in a byte. */
const NEUTRAL = 128 / 255;

// The four texels are fetched one by one, since a sampler cannot repeat a part of a texture.
export const DISPLACE = /* @__PURE__ */ (() =>
  new Shader({
    name: 'displacement',
    uniforms: {
      map: null,
      amount: [0, 0],
      repeats: false as boolean,
      // From the object's space to the tile's texels: an origin, and a scale.
      placement: [0, 0, 1, 1],
      texels: [1, 1],
      // The texels that are stored, as left, top, right and bottom. An atlas may have trimmed the rest.
      stored: [0, 0, 1, 1],
      // From the tile's texels to 0..1 across the texture.
      toU: [0, 0, 0],
      toV: [0, 0, 0],
    },
    glsl: `vec2 push(vec2 free) {
  vec2 centre = free + 0.5;
  vec3 at = vec3(repeats ? mod(centre, texels) : clamp(centre, vec2(0.5), texels - 0.5), 1.0);
  vec4 texel = map(vec2(dot(at, toU), dot(at, toV)));
  bool shows = at.xy == clamp(at.xy, stored.xy, stored.zw);
  return shows ? max((texel.rg - ${NEUTRAL} * texel.a) / ${1 - NEUTRAL}, -1.0) : vec2(0.0);
}

vec4 shade(vec4 color) {
  vec2 place = (position - placement.xy) * placement.zw - 0.5;
  vec2 first = floor(place);
  vec2 share = place - first;
  vec2 above = mix(push(first), push(first + vec2(1.0, 0.0)), share.x);
  vec2 below = mix(push(first + vec2(0.0, 1.0)), push(first + 1.0), share.x);
  return source(uv + mix(above, below, share.y) * amount / areaSize);
}`,
    software(
      { uv, position, areaSize, source },
      { map, amount, repeats, placement, texels, stored, toU, toV },
    ) {
      const placeX = (position[0] - placement[0]) * placement[2] - 0.5;
      const placeY = (position[1] - placement[1]) * placement[3] - 0.5;
      let pushX = 0;
      let pushY = 0;
      for (let corner = 0; corner < 4; corner++) {
        const column = Math.floor(placeX) + (corner & 1);
        const row = Math.floor(placeY) + (corner >> 1);
        const x = centreOf(column, texels[0], repeats);
        const y = centreOf(row, texels[1], repeats);
        if (x < stored[0] || y < stored[1] || x > stored[2] || y > stored[3]) continue;
        const weight = (1 - Math.abs(placeX - column)) * (1 - Math.abs(placeY - row));
        const texel = map(x * toU[0] + y * toU[1] + toU[2], x * toV[0] + y * toV[1] + toV[2]);
        pushX += Math.max((texel[0] - NEUTRAL * texel[3]) / (1 - NEUTRAL), -1) * weight;
        pushY += Math.max((texel[1] - NEUTRAL * texel[3]) / (1 - NEUTRAL), -1) * weight;
      }
      return source(uv[0] + (pushX * amount[0]) / areaSize[0], uv[1] + (pushY * amount[1]) / areaSize[1]);
    },
  }))();

function centreOf(texel: number, count: number, repeats: boolean): number {
  return (repeats ? wrap(texel, count) : Math.min(Math.max(texel, 0), count - 1)) + 0.5;
}

type MapUniforms = Record<'placement' | 'texels' | 'stored' | 'toU' | 'toV', number[]>;

/** The uniforms that lay a tile out as a Bitmap at (`x`, `y`) would show it. */
export function mapUniforms(shape: TileShape, x: number, y: number): MapUniforms {
  const { texture, width, height, xFlip, yFlip } = shape;
  const texels = [shape.sourceWidth, shape.sourceHeight].map((length) => Math.max(Math.round(length), 1));
  const frame = shape.packed ?? { x: shape.x, y: shape.y, width: texels[0], height: texels[1], turned: null };
  const [left, top] = [frame.x - shape.x, frame.y - shape.y];
  const [right, bottom] = [left + frame.width, top + frame.height];
  const [toX, toY] = {
    upright: [
      [1, 0, shape.x],
      [0, 1, shape.y],
    ],
    clockwise: [
      [0, -1, frame.x + bottom],
      [1, 0, frame.y - left],
    ],
    counterclockwise: [
      [0, 1, frame.x - top],
      [-1, 0, frame.y + right],
    ],
    half: [
      [-1, 0, frame.x + right],
      [0, -1, frame.y + bottom],
    ],
  }[frame.turned ?? 'upright'];
  return {
    placement: [
      x + shape.dx + (xFlip ? width : 0),
      y + shape.dy + (yFlip ? height : 0),
      texels[0] / (xFlip ? -width : width),
      texels[1] / (yFlip ? -height : height),
    ],
    texels,
    stored: [left, top, right, bottom],
    toU: toX.map((term) => term / texture.width),
    toV: toY.map((term) => term / texture.height),
  };
}
