import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { checkPositive } from '../../geom/checks';
import { defineProperties } from '../base/properties';
import { setSemantics, type Semantics } from '../semantics/semantics';
import type { Theme } from '../skins/theme';
import { VScrollBar } from './scroll-bar';
import { TextInput } from './text-input';

/** A TextInput of many lines, which wrap and scroll. Enter breaks the line, and sends no `trigger`. */
export class TextArea extends TextInput {
  /** How many lines high it measures. Starts as 4. */
  declare rows: number;

  static {
    defineProperties<TextArea>(this, { rows: { initial: 4, flag: 'size', check: checkPositive } });
  }

  readonly #bar = new VScrollBar(this);

  constructor(text = '', parent?: DisplayObject | null) {
    super();
    const [field, bar] = [this.textField, this.#bar];
    field.multiline = field.wordWrap = true;
    this.text = text;
    // The field takes the keys and the wheel.
    bar.tabEnabled = bar.visible = false;
    setSemantics(bar, { hidden: true });
    bar.on('change', () => (field.scrollY = bar.value));
    field.on('scroll', () => this.setInvalid('scroll'));
    this.on('change', () => this.setInvalid('scroll'));
    joinParent(this, parent);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { spacing } = theme.tokens;
    this.paddingTop = this.paddingBottom = spacing * 0.75;
    // The bar lies in the padding, so the text does not wrap anew when that comes or goes.
    this.paddingRight = spacing * 2;
  }

  protected override layOut(width: number, height: number): void {
    super.layOut(width, height);
    const bar = this.#bar;
    const { scrollY, maxScrollY, height: page } = this.textField;
    const inset = this.theme.tokens.focusWidth;
    const thickness = this.measureChild(bar).width;
    Object.assign(bar, {
      visible: maxScrollY > 0,
      maxValue: maxScrollY,
      value: scrollY,
      page,
      step: this.fieldLineHeight,
    });
    this.placeChild(bar, width - thickness - inset, inset, thickness, this.boxHeight - inset * 2);
  }

  protected override describe(): Semantics {
    return { ...super.describe(), multiline: true };
  }

  /** @internal */
  protected override measureBox(): number {
    return this.fieldLineHeight * this.rows + this.paddingTop + this.paddingBottom;
  }

  /** @internal */
  protected override textTop(): number {
    return this.paddingTop;
  }
}
