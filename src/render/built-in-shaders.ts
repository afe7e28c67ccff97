import { Shader } from './shader';

/** Drops what is all but transparent, even where the blend mode would write it. */
export const KILL_ALPHA: Shader = /* @__PURE__ */ new Shader({
  name: 'killAlpha',
  glsl: 'vec4 shade(vec4 color) { if (color.a < 0.001) discard; return color; }',
  software: ({ color }) => (color[3] < 0.001 ? null : color),
});

/** Keeps as much of each pixel as a mask covers, or with `hard` all of any that it touches. */
export const APPLY_MASK: Shader<{ mask: null; hard: boolean }> = /* @__PURE__ */ new Shader({
  name: 'mask',
  uniforms: { mask: null, hard: false as boolean },
  glsl: `vec4 shade(vec4 color) {
  float cover = mask(uv).a;
  return color * (hard ? step(0.002, cover) : cover);
}`,
  software({ color, uv }, { mask, hard }) {
    const cover = mask(uv[0], uv[1])[3];
    const kept = hard ? Number(cover >= 0.002) : cover;
    return [color[0] * kept, color[1] * kept, color[2] * kept, color[3] * kept];
  },
});
