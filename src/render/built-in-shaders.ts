import { COLOR_OUTPUT, createState, SHADER, type Shader, type ShaderOptions } from './shader';
import type { ShaderCode, UniformType } from './shader-code';
import { stageName } from './shader-linker';

/** Ours declare nothing but `shade`. */
const rename = ({ glsl, types }: ShaderCode, stage: number): string =>
  glsl.replace(/\w+/g, (word) => (word === 'shade' || types.has(word) ? stageName(word, stage) : word));

/**
 * Makes all that the renderer reads of a Shader, for one of ours whose uniforms never change. It needs none of the checks
 * in that class, which so stay out of a page that has no shader of its own.
 */
export function fixedShader<Initial extends Record<string, number | boolean | null>>({
  name,
  glsl,
  uniforms,
  software,
}: Required<Omit<ShaderOptions<Initial>, 'output'>>): Shader<Initial> {
  const types = new Map<string, UniformType>();
  for (const [key, value] of Object.entries(uniforms))
    types.set(key, {
      base: value === null ? 'texture' : typeof value === 'boolean' ? 'bool' : 'float',
      length: 0,
    });
  const state = createState(
    { name: `Shader "${name}"`, glsl, types, software, rename, explain: null },
    uniforms,
  );
  return { output: COLOR_OUTPUT, [SHADER]: state } as Shader<Initial>;
}

/** Drops what is all but transparent, even where the blend mode would write it. */
export const KILL_ALPHA: Shader = /* @__PURE__ */ fixedShader({
  name: 'killAlpha',
  uniforms: {},
  glsl: 'vec4 shade(vec4 color) { if (color.a < 0.001) discard; return color; }',
  software: ({ color }) => (color[3] < 0.001 ? null : color),
});

/** Keeps as much of each pixel as a mask covers, or with `hard` all of any that it touches. */
export const APPLY_MASK: Shader<{ mask: null; hard: boolean }> = /* @__PURE__ */ fixedShader({
  name: 'mask',
  uniforms: { mask: null, hard: false },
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
