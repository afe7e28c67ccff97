import type { Color, ColorOwner } from '../geom/color';
import type { ColorMatrix } from '../geom/color-matrix';
import { toByte } from '../geom/scalar';
import type { BlendMode } from './blend-mode';
import { EFFECT_KEY, EFFECT_OFFSET, FLAG_EFFECT, FLAG_SMOOTH, FLAG_WRAP } from './layout';
import { makeStyle } from './quad-style';
import type { SceneNode } from './scene-node';
import { sameItems } from './same-items';
import { NO_SHADERS, type Shader } from './shader';

const effectValues = /* @__PURE__ */ new Float32Array(EFFECT_KEY + 4);

/** A drawable's colour and sampling settings. Most objects never set one, and have no Paint. */
export class Paint implements ColorOwner {
  color: Color | null = null;
  colorAdd: Color | null = null;
  colorMatrix: ColorMatrix | null = null;
  colorKey: number | null = null;
  smooth: boolean | null = null;
  tileWrap = false;
  hitAlpha = 0;
  /** Replaced on every change, so that what was recorded can keep it. */
  shaders: readonly Shader[] = NO_SHADERS;

  readonly #node: SceneNode;

  constructor(node: SceneNode) {
    this.#node = node;
  }

  /** Whether it needs more than the colour bytes of a record. */
  get hasEffect(): boolean {
    if (this.colorAdd !== null || this.colorMatrix !== null || this.colorKey !== null) return true;
    if (this.color === null) return false;
    const { r, g, b, a } = this.color;
    return Math.min(r, g, b, a) < 0 || Math.max(r, g, b, a) > 1;
  }

  colorChanged(): void {
    this.#node.invalidate();
  }

  /** Returns `color`, `colorMatrix`, `colorAdd` and `colorKey` as one effect, valid until the next call. */
  effect(): Float32Array {
    const { color, colorAdd, colorKey } = this;
    const matrix = this.colorMatrix?.values;
    const tint = [color?.r ?? 1, color?.g ?? 1, color?.b ?? 1, color?.a ?? 1];
    const add = [colorAdd?.r ?? 0, colorAdd?.g ?? 0, colorAdd?.b ?? 0, 0];
    for (let row = 0; row < 4; row++) {
      for (let column = 0; column < 4; column++) {
        effectValues[row * 4 + column] =
          (matrix?.[row * 5 + column] ?? Number(row === column)) * tint[column];
      }
      effectValues[EFFECT_OFFSET + row] = (matrix?.[row * 5 + 4] ?? 0) + add[row];
    }
    for (let c = 0; c < 3; c++)
      effectValues[EFFECT_KEY + c] = (((colorKey ?? 0) >> (16 - 8 * c)) & 255) / 255;
    effectValues[EFFECT_KEY + 3] = Number(colorKey !== null);
    return effectValues;
  }
}

/** A node's blend mode and Paint at one moment, as its quads take them. */
export class Ink {
  style = 0;
  r = 1;
  g = 1;
  b = 1;
  a = 1;
  shaders: readonly Shader[] = NO_SHADERS;

  get hasEffect(): boolean {
    return (this.style & FLAG_EFFECT) !== 0;
  }

  read(paint: Paint | null, blendMode: BlendMode, defaultSmooth: boolean): void {
    const hasEffect = paint !== null && paint.hasEffect;
    const smooth = paint?.smooth ?? defaultSmooth;
    const flags =
      (smooth ? FLAG_SMOOTH : 0) | (paint?.tileWrap ? FLAG_WRAP : 0) | (hasEffect ? FLAG_EFFECT : 0);
    this.style = makeStyle(blendMode, flags);
    this.shaders = paint?.shaders ?? NO_SHADERS;
    // An effect has the tint folded in.
    const color = hasEffect ? null : paint?.color;
    this.r = color?.r ?? 1;
    this.g = color?.g ?? 1;
    this.b = color?.b ?? 1;
    this.a = color?.a ?? 1;
  }

  /** Multiplies the tint. */
  tint(r: number, g: number, b: number, a: number): void {
    this.r *= r;
    this.g *= g;
    this.b *= b;
    this.a *= a;
  }

  /** Takes another's values, and returns whether they were different. */
  update({ style, r, g, b, a, shaders }: Ink): boolean {
    const sameTint = r === this.r && g === this.g && b === this.b && a === this.a;
    if (sameTint && style === this.style && sameItems(shaders, this.shaders)) return false;
    this.style = style;
    this.shaders = shaders;
    this.r = r;
    this.g = g;
    this.b = b;
    this.a = a;
    return true;
  }

  /** Returns the tint times a colour, as `RecordTable.putRgb` takes it. */
  rgb(r = 1, g = 1, b = 1): number {
    return toByte(this.r * r) | (toByte(this.g * g) << 8) | (toByte(this.b * b) << 16);
  }
}
