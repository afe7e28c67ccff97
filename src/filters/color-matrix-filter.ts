import { Filter } from '../display/filter';
import { ColorMatrix } from '../geom/color-matrix';
import type { FilterContext } from '../render/filter-context';
import type { FilterImage } from '../render/filter-image';
import { Shader } from '../render/shader';
import { checkColorMatrix, matrixUniforms, recolor, RECOLOR_GLSL } from './recolor';
import { Setting } from './setting';

const APPLY_MATRIX = /* @__PURE__ */ (() =>
  new Shader({
    name: 'color matrix',
    uniforms: matrixUniforms(),
    glsl: `${RECOLOR_GLSL}vec4 shade(vec4 color) { return recolor(color, 1.0); }`,
    software: ({ color }, matrix) => recolor(color, 1, matrix),
  }))();

/** Changes the colours of a whole branch, as `colorMatrix` does those of one drawable. */
export class ColorMatrixFilter extends Filter {
  readonly #matrix: Setting<ColorMatrix>;

  constructor(matrix: ColorMatrix = new ColorMatrix()) {
    super();
    this.#matrix = new Setting(this, 'matrix', checkColorMatrix, matrix);
  }

  /** It works on straight colour. The default changes nothing. */
  get matrix(): ColorMatrix {
    return this.#matrix.value;
  }

  set matrix(value: ColorMatrix) {
    this.#matrix.value = value;
  }

  protected override draw(ctx: FilterContext, input: FilterImage): FilterImage {
    return ctx.pass(APPLY_MATRIX, input, { uniforms: matrixUniforms(this.matrix) });
  }
}
