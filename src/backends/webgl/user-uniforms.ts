import type { Sampled, ShaderStage } from '../../render/backend';
import { MAX_SHADED_IMAGES } from '../../render/layout';
import { stageName } from '../../render/shader-linker';
import type { GpuMirror } from './gpu-mirror';

/** A program's uniforms by name. Those that the compiler has dropped are missing. */
export type UniformLocations = Readonly<
  Record<string, { readonly location: WebGLUniformLocation } | undefined>
>;

const SETTERS = {
  float: 'uniform1fv',
  bool: 'uniform1fv',
  vec2: 'uniform2fv',
  vec3: 'uniform3fv',
  vec4: 'uniform4fv',
} as const;

/** Sets the uniforms of users' shaders on the bound program, and binds their textures. */
export function setUserUniforms(
  gl: WebGL2RenderingContext,
  mirror: GpuMirror,
  locations: UniformLocations,
  stages: readonly ShaderStage[],
): void {
  let unit = MAX_SHADED_IMAGES;
  stages.forEach(({ code, values }, stage) => {
    for (const [key, { base }] of code.types) {
      const name = stageName(key, stage);
      const locate = (suffix = ''): WebGLUniformLocation | null => locations[name + suffix]?.location ?? null;
      if (base !== 'texture') {
        gl[SETTERS[base]](locate(), [values[key]].flat(2).map(Number));
        continue;
      }
      const { image, width, height, repeats } = values[key] as Sampled;
      const up = mirror.bindImage(image, unit);
      gl.uniform1i(locate('Image'), unit++);
      gl.uniform4f(locate('Shape'), repeats ? -width : width, height, 1 / image.width, up / image.height);
    }
  });
}
