import { describeValue } from '../geom/checks';
import { ColorMatrix } from '../geom/color-matrix';
import { clamp01 } from '../geom/scalar';
import type { Vec4 } from '../render/shader-code';

/* What the shaders that apply a ColorMatrix share. */

/** A ColorMatrix as uniforms. A type, since an interface does not count as a record of them. */
export type MatrixUniforms = { rows: readonly (readonly number[])[]; offset: readonly number[] };

export function checkColorMatrix(matrix: ColorMatrix, what: string): ColorMatrix {
  if (matrix instanceof ColorMatrix) return matrix;
  throw new TypeError(
    `${what} must be a ColorMatrix, but got ${describeValue(matrix)}. ` +
      'Make one with ColorMatrix.adjust({ … }) or new ColorMatrix(values).',
  );
}

export function matrixUniforms({ values }: ColorMatrix = new ColorMatrix()): MatrixUniforms {
  const starts = [0, 5, 10, 15];
  return { rows: starts.map((at) => values.slice(at, at + 4)), offset: starts.map((at) => values[at + 4]) };
}

/** Defines `recolor`, as below. */
export const RECOLOR_GLSL = `vec4 recolor(vec4 color, float amount) {
  vec4 straight = vec4(color.a > 0.0 ? color.rgb / color.a : vec3(0.0), color.a);
  vec4 changed = straight * mat4(rows[0], rows[1], rows[2], rows[3]) + offset;
  vec4 mixed = clamp(mix(straight, changed, amount), 0.0, 1.0);
  return vec4(mixed.rgb, 1.0) * mixed.a;
}
`;

/** Takes a premultiplied colour some of the way, 0..1, to what the matrix makes of it. */
export function recolor(color: Vec4, amount: number, { rows, offset }: MatrixUniforms): Vec4 {
  const a = color[3];
  const straighten = a > 0 ? 1 / a : 0;
  const r = color[0] * straighten;
  const g = color[1] * straighten;
  const b = color[2] * straighten;
  const mix = (old: number, channel: number): number => {
    const row = rows[channel];
    const changed = row[0] * r + row[1] * g + row[2] * b + row[3] * a + offset[channel];
    return clamp01(old + (changed - old) * amount);
  };
  const alpha = mix(a, 3);
  return [mix(r, 0) * alpha, mix(g, 1) * alpha, mix(b, 2) * alpha, alpha];
}
