import { describeValue } from '../../geom/checks';
import type { Sampled, ShaderStage } from '../../render/backend';
import type { Sampler, ShaderPixel, Vec4 } from '../../render/shader-code';
import { ImageSampler } from './sampler';

/** A shader with its uniforms bound. Null drops the pixel. */
export type BoundShader = (pixel: ShaderPixel) => Vec4 | null;

export function toVec4(bytes: Float64Array): Vec4 {
  return [bytes[0] / 255, bytes[1] / 255, bytes[2] / 255, bytes[3] / 255];
}

/** Catches `source(uv)`, copied from the GLSL. */
export function checkSampleCall(v: number | undefined): void {
  if (v === undefined)
    throw new TypeError('Sample with two numbers, as in source(uv[0], uv[1]), not with an array.');
}

function samplerOf({ image, width, height, repeats }: Sampled): Sampler {
  const sampler = Object.assign(new ImageSampler(image).setSize(width, height), {
    smooth: true,
    wraps: repeats,
  });
  return (u, v) => {
    checkSampleCall(v);
    sampler.sample(u * width, v * height);
    return toVec4(sampler.color);
  };
}

export function bindShader({ code, values }: ShaderStage): BoundShader {
  const { name, software, types } = code;
  if (software === null) {
    throw new Error(
      `${name} has only GLSL, which the software backend cannot run. ` +
        "Give it a software function, or test with backend: 'webgl'.",
    );
  }
  const uniforms = Object.fromEntries(
    Object.entries(values).map(([key, value]) => [
      key,
      types.get(key)?.base === 'texture' ? samplerOf(value as Sampled) : value,
    ]),
  );
  return (pixel) => {
    let color: Vec4 | null;
    try {
      color = software(pixel, uniforms as never);
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : describeValue(cause);
      throw new Error(`The software function of ${name} failed: ${reason}`, { cause });
    }
    const length = (color as Partial<Vec4> | null | undefined)?.length;
    if (color === null || length === 4) return color;
    const given = length === undefined ? describeValue(color) : `${length} values`;
    throw new TypeError(
      `The software function of ${name} must return [r, g, b, a] or null, but gave ${given}.`,
    );
  };
}
