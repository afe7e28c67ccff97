import type { CornerRadii } from '../../display/shape-styles';
import { checkKeys } from '../../geom/checks';
import {
  checkBorder,
  checkCornerRadius,
  checkFill,
  checkShadow,
  type Border,
  type BoxStyle,
  type Fill,
  type Shadow,
} from './fills';
import { Skin, type SkinCanvas } from './skin';
import { checkStateful, isDisabledState, valueForState, type ControlState, type Stateful } from './states';

const OPTIONS = [
  'fill',
  'border',
  'shadow',
  'disabledFill',
  'disabledBorder',
  'cornerRadius',
  'width',
  'height',
] as const;

export type RectangleSkinOptions = Partial<
  Pick<
    RectangleSkin,
    'fill' | 'border' | 'shadow' | 'disabledFill' | 'disabledBorder' | 'cornerRadius' | 'width' | 'height'
  >
>;

/** A box with a fill, a border and a shadow, each of which can differ by state. Its edges lie on whole pixels. */
export class RectangleSkin extends Skin {
  #fill: Stateful<Fill | null> = null;
  #border: Stateful<Border | null> = null;
  #shadow: Stateful<Shadow | null> = null;
  #disabledFill: Fill | null = null;
  #disabledBorder: Border | null = null;
  #cornerRadius: number | CornerRadii = 0;

  constructor(options: RectangleSkinOptions = {}) {
    super();
    checkKeys(options, OPTIONS, "What a skin's constructor takes");
    Object.assign(this, options);
  }

  get fill(): Stateful<Fill | null> {
    return this.#fill;
  }

  set fill(value: Stateful<Fill | null>) {
    this.#fill = checkStateful(value, "A skin's fill", checkFill);
    this.changed();
  }

  get border(): Stateful<Border | null> {
    return this.#border;
  }

  set border(value: Stateful<Border | null>) {
    this.#border = checkStateful(value, "A skin's border", checkBorder);
    this.changed();
  }

  get shadow(): Stateful<Shadow | null> {
    return this.#shadow;
  }

  set shadow(value: Stateful<Shadow | null>) {
    this.#shadow = checkStateful(value, "A skin's shadow", checkShadow);
    this.changed();
  }

  /** Unless it is null, it takes the place of `fill` in a disabled control, selected or not. */
  get disabledFill(): Fill | null {
    return this.#disabledFill;
  }

  set disabledFill(value: Fill | null) {
    this.#disabledFill = checkFill(value, "A skin's disabledFill");
    this.changed();
  }

  /** Likewise for `border`. */
  get disabledBorder(): Border | null {
    return this.#disabledBorder;
  }

  set disabledBorder(value: Border | null) {
    this.#disabledBorder = checkBorder(value, "A skin's disabledBorder");
    this.changed();
  }

  /** One radius, or four, clockwise from the top left. */
  get cornerRadius(): number | CornerRadii {
    return this.#cornerRadius;
  }

  set cornerRadius(value: number | CornerRadii) {
    this.#cornerRadius = checkCornerRadius(value, "A skin's cornerRadius");
    this.changed();
  }

  /** Returns a copy to edit, as a theme's skins are shared. */
  clone(): this {
    const options = Object.fromEntries(OPTIONS.map((name) => [name, this[name]]));
    return Object.assign(new (this.constructor as new () => this)(), options);
  }

  paint(canvas: SkinCanvas, x: number, y: number, width: number, height: number, state: ControlState): void {
    canvas.box(x, y, width, height, this.getBoxStyle(width, height, state));
  }

  override getOutlineRadius(width: number, height: number): number {
    const { cornerRadius = 0 } = this.getBoxStyle(width, height, 'up');
    return typeof cornerRadius === 'number' ? cornerRadius : Math.max(...cornerRadius);
  }

  protected getBoxStyle(_width: number, _height: number, state: ControlState): BoxStyle {
    const disabled = isDisabledState(state);
    return {
      fill: (disabled ? this.#disabledFill : null) ?? valueForState(this.#fill, state),
      border: (disabled ? this.#disabledBorder : null) ?? valueForState(this.#border, state),
      shadow: valueForState(this.#shadow, state),
      cornerRadius: this.#cornerRadius,
    };
  }
}

/** A box whose short sides are half circles. In a square, it is a circle. */
export class PillSkin extends RectangleSkin {
  protected override getBoxStyle(width: number, height: number, state: ControlState): BoxStyle {
    return { ...super.getBoxStyle(width, height, state), cornerRadius: Math.min(width, height) / 2 };
  }
}

/** The largest circle that fits, in the middle. */
export class CircleSkin extends PillSkin {
  override paint(
    canvas: SkinCanvas,
    x: number,
    y: number,
    width: number,
    height: number,
    state: ControlState,
  ): void {
    const side = Math.min(width, height);
    super.paint(canvas, x + (width - side) / 2, y + (height - side) / 2, side, side, state);
  }
}

/** A box whose border runs along its bottom alone. */
export class UnderlineSkin extends RectangleSkin {
  override paint(
    canvas: SkinCanvas,
    x: number,
    y: number,
    width: number,
    height: number,
    state: ControlState,
  ): void {
    const { border, ...rest } = this.getBoxStyle(width, height, state);
    canvas.box(x, y, width, height, rest);
    if (border) canvas.box(x, y + height - border.width, width, border.width, { fill: border.color });
  }
}
