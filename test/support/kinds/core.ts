import { Drawable, Filter, Mask, Shader, Texture, Tile } from 'multiplane';

/** Stamps another object and draws within zones, on every frame. */
class Zoned extends Drawable {
  steps = [];
  draw(ctx) {
    for (const { tile, zone, nested, stamp } of this.steps) {
      if (zone) ctx[nested ? 'clipRenderZone' : 'pushRenderZone'](...zone);
      ctx.drawTile(stamp ?? this, tile);
      if (zone) ctx.popRenderZone();
    }
  }
}

function zonedSteps({ tile, between, pick }) {
  return Array.from({ length: pick([1, 2, 3]) }, () => ({
    tile: tile(),
    zone: pick([null, [between(0, 20), between(0, 20), between(5, 30), between(5, 30)]]),
    nested: pick([true, false]),
    stamp: pick([null, null, Object.assign(new Drawable(), { x: between(0, 30), y: between(0, 30) })]),
  }));
}

export const kinds = [
  {
    Kind: Mask,
    make: ({ between }) => new Mask(between(8, 30), between(8, 30)),
    edit: (mask, { between, pick }) =>
      (mask[pick(['width', 'height', 'scrollX', 'scrollY'])] = between(0, 24)),
    clone: ({ width, height, scrollX, scrollY }) =>
      Object.assign(new Mask(width, height), { scrollX, scrollY }),
  },
  {
    Kind: Zoned,
    make: (tools) => Object.assign(new Zoned(), { steps: zonedSteps(tools) }),
    edit: (zoned, tools) => (zoned.steps = zonedSteps(tools)),
    clone: ({ steps }) => Object.assign(new Zoned(), { steps }),
  },
];

export function makeShader() {
  return new Shader({
    uniforms: {
      gain: 0.7,
      map: Tile.fromTexture(Texture.fromPixels(2, 1, [255, 0, 0, 255, 0, 0, 255, 255])).texture,
    },
    glsl: 'vec4 shade(vec4 color) { return mix(color, map(uv) * color.a, gain); }',
    software: ({ color, uv }, { gain, map }) =>
      map(...uv).map((c, i) => color[i] * (1 - gain) + c * color[3] * gain),
  });
}

/** A filter of the user's own. */
export class Shaded extends Filter {
  constructor(shader) {
    super();
    this.shader = shader;
  }

  draw(ctx, input) {
    return ctx.pass(this.shader, input);
  }
}
