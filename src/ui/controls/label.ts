import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { TEXT_ALIGNS, type TextAlign } from '../../text/styles';
import { Text } from '../../text/text';
import { checkString, defineProperties, oneOf } from '../base/properties';
import { Control } from '../core/control';
import { checkMaxLines, fitText, measureText, type VerticalAlign } from '../core/control-text';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import type { Theme } from '../skins/theme';

/**
 * Text that takes part in layout and follows the theme. It is never read as markup.
 * Its variants are `'heading'`, `'detail'`, `'danger'`, `'success'` and `'warning'`.
 */
export class Label extends Control {
  static override readonly variants: readonly string[] = [
    'heading',
    'detail',
    'danger',
    'success',
    'warning',
  ];

  /** Null is stored as the empty string. */
  declare text: string;
  /** If false, the default, each line that does not fit ends in an ellipsis. */
  declare wordWrap: boolean;
  /** With `wordWrap`, the most lines that it shows. Starts as null. */
  declare maxLines: number | null;
  /** `'start'`, the default, and `'end'` follow the layout's `direction`. */
  declare textAlign: TextAlign;
  /** Starts as `'middle'`. */
  declare verticalAlign: VerticalAlign;

  static {
    defineProperties<Label>(this, {
      text: { initial: '', flag: 'data', check: (value, what) => checkString(value ?? '', what) },
      wordWrap: { initial: false },
      maxLines: { initial: null, check: checkMaxLines },
      textAlign: { initial: 'start', check: oneOf(...TEXT_ALIGNS) },
      verticalAlign: { initial: 'middle', check: oneOf('top', 'middle', 'bottom') },
    });
  }

  readonly #text = new Text('', this);

  constructor(text = '', parent?: DisplayObject | null) {
    super();
    this.text = text;
    // A label on a button or in a row is no obstacle.
    this.mouseEnabled = false;
    joinParent(this, parent);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens } = theme;
    const { variant } = this;
    const colors: Record<string, number> = {
      detail: tokens.textMuted,
      danger: tokens.dangerText,
      success: tokens.successText,
      warning: tokens.warningText,
    };
    if (variant !== null && Object.hasOwn(colors, variant))
      this.textColor = { up: colors[variant], disabled: tokens.textDisabled };
    if (variant === 'detail') this.fontSize = tokens.smallFontSize;
    if (variant === 'heading') [this.fontSize, this.bold] = [tokens.headingFontSize, true];
  }

  protected override update(): void {
    this.#text.text = this.text;
    this.styleText(this.#text);
  }

  protected override measure(availableWidth: number): Size {
    const [across, down] = [this.paddingLeft + this.paddingRight, this.paddingTop + this.paddingBottom];
    const text = measureText(this.#text, availableWidth - across, this);
    const height = this.explicitHeight ?? text.height + down;
    return { width: text.width + across, height, baseline: this.#top(height, text.height) + text.baseline };
  }

  protected override layOut(width: number, height: number): void {
    const rtl = this.direction === 'rtl';
    const left = rtl ? this.paddingRight : this.paddingLeft;
    fitText(this.#text, left, width - this.paddingLeft - this.paddingRight, this, rtl);
    this.#text.y = this.#top(height, this.#text.textHeight);
  }

  protected override describe(): Semantics | null {
    if (this.text === '') return null;
    return this.variant === 'heading'
      ? { role: 'heading', name: this.text, level: 2 }
      : { role: 'text', name: this.text };
  }

  #top(height: number, textHeight: number): number {
    const spare = Math.max(height - this.paddingTop - this.paddingBottom - textHeight, 0);
    return this.paddingTop + spare * { top: 0, middle: 0.5, bottom: 1 }[this.verticalAlign];
  }
}
