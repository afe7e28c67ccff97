import { HOST } from '../animation/host';
import { checkNotNegative, checkRgb, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { ColorMatrix, type ColorAdjustment } from '../geom/color-matrix';
import { Paint } from '../render/paint';
import { NODE } from '../render/scene-node';
import { checkShader, checkTextureCount, NO_SHADERS, SHADER, type Shader } from '../render/shader';
import { linkShaders } from '../render/shader-linker';
import { DisplayObject } from './display-object';

/**
 * An object with colour and sampling settings for what it draws. Its children do not inherit them.
 *
 * A texel is dropped if it equals `colorKey`. Otherwise it is multiplied by `color`, goes through
 * `colorMatrix`, has `colorAdd` added, is limited to 0..1, goes through the shaders, and only then is
 * faded by `alpha`.
 */
export class Drawable extends DisplayObject {
  /** Multiplies each texel. It starts as white, is copied on assignment, and can be edited in place. */
  get color(): Color {
    const paint = paintOf(this);
    return (paint.color ??= Color.ownedBy(paint, 0xffffff));
  }

  set color(value: Color | number) {
    this.color.copyFrom(value);
  }

  /** Added to red, green and blue; its alpha is ignored. It is copied on assignment, and can be edited in place. */
  get colorAdd(): Color | null {
    return this[NODE].paint?.colorAdd ?? null;
  }

  set colorAdd(value: Color | number | null) {
    const { colorAdd } = this;
    if (value !== null && colorAdd !== null) colorAdd.copyFrom(value);
    else setPaint(this, 'colorAdd', value === null ? null : Color.ownedBy(paintOf(this), value));
  }

  /** Opaque texels of exactly this `0xRRGGBB` are not drawn. */
  get colorKey(): number | null {
    return this[NODE].paint?.colorKey ?? null;
  }

  set colorKey(value: number | null) {
    setPaint(this, 'colorKey', value === null ? null : checkRgb(value, 'colorKey'));
  }

  get colorMatrix(): ColorMatrix | null {
    return this[NODE].paint?.colorMatrix ?? null;
  }

  set colorMatrix(value: ColorMatrix | null) {
    if (value !== null && !(value instanceof ColorMatrix)) {
      throw new TypeError(`colorMatrix must be a ColorMatrix or null, but got ${describeValue(value)}.`);
    }
    setPaint(this, 'colorMatrix', value);
  }

  /** True blends between texels, and false takes the nearest. Null, the default, follows `scene.defaultSmooth`. */
  get smooth(): boolean | null {
    return this[NODE].paint?.smooth ?? null;
  }

  set smooth(value: boolean | null) {
    setPaint(this, 'smooth', value ?? null);
  }

  /** Whether a tile that reaches past its texture repeats the whole texture, instead of stretching its edge. */
  get tileWrap(): boolean {
    return this[NODE].paint?.tileWrap ?? false;
  }

  set tileWrap(value: boolean) {
    setPaint(this, 'tileWrap', value);
  }

  /** How opaque a texel of its tiles has to be, 0..1, for a pointer to hit it. With 0, the default, all of the tile is hit. */
  get hitAlpha(): number {
    return this[NODE].paint?.hitAlpha ?? 0;
  }

  set hitAlpha(value: number) {
    if (!(checkNotNegative(value, 'hitAlpha') <= 1))
      throw new RangeError(`hitAlpha is ${value}. It must be from 0 to 1.`);
    paintOf(this).hitAlpha = value;
  }

  /** Replaces `colorMatrix` with an adjustment, or with no argument removes it. */
  adjustColor(adjustment?: ColorAdjustment): void {
    this.colorMatrix = adjustment === undefined ? null : ColorMatrix.adjust(adjustment);
  }

  /** Adds a shader after those that it has, and returns it. One that it has already stays where it is. */
  addShader<Type extends Shader>(shader: Type): Type {
    const shaders = [...new Set([...this.getShaders(), checkShader(shader, 'What is added')])];
    checkTextureCount(shaders);
    if (shaders.length > this.getShaders().length) this[HOST].carry(shader, true);
    setPaint(this, 'shaders', Object.freeze(shaders));
    return shader;
  }

  /** Returns whether it had that shader. */
  removeShader(shader: Shader): boolean {
    const shaders = this.getShaders();
    if (!shaders.includes(shader)) return false;
    this[HOST].carry(shader, false);
    setPaint(this, 'shaders', Object.freeze(shaders.filter((other) => other !== shader)));
    return true;
  }

  /** Returns its first shader of a class, or null. */
  getShader<Type extends Shader>(type: abstract new (...args: never[]) => Type): Type | null {
    return this.getShaders().find((shader): shader is Type => shader instanceof type) ?? null;
  }

  /** In the order that they run. */
  getShaders(): readonly Shader[] {
    return this[NODE].paint?.shaders ?? NO_SHADERS;
  }

  /** Returns the GLSL that its shaders are joined into, with their uniforms declared. */
  getDebugShaderCode(): string {
    return linkShaders(this.getShaders().map((shader) => shader[SHADER].code));
  }
}

// Not #private methods: those would not exist yet when a hook runs inside `new Drawable(parent)`.
function paintOf(drawable: Drawable): Paint {
  const node = drawable[NODE];
  return (node.paint ??= new Paint(node));
}

function setPaint<Key extends keyof Paint>(drawable: Drawable, key: Key, value: Paint[Key]): void {
  const paint = paintOf(drawable);
  if (paint[key] === value) return;
  paint[key] = value;
  drawable.invalidate();
}
