import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { checkNotNegative } from '../../geom/checks';
import { Color } from '../../geom/color';
import { Tile } from '../../render/tile';
import { Text } from '../../text/text';
import { checkString, defineProperties, oneOf, orNull } from '../base/properties';
import type { Control } from '../core/control';
import { fitText, measureText } from '../core/control-text';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import { checkIcon, type Icon, type SkinPainter } from '../skins/skin-painter';
import { isDisabledState, valueForState, type ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';
import { BasicButton } from './basic-button';

const CENTERED = { textAlign: 'center' } as const;

/** How much of a picture shows in a disabled control. */
const DISABLED_ALPHA = 0.4;

/**
 * Sends `trigger` when it is clicked or tapped, or Enter or Space is pressed on it. Its variants are `'primary'`,
 * `'danger'` and `'quiet'`. One with only an icon needs a name: `setSemantics(button, { name })`.
 */
export class Button extends BasicButton {
  static override readonly variants: readonly string[] = ['primary', 'danger', 'quiet'];

  declare text: string;
  declare icon: Icon | null;
  /** Which side of the text the icon is on. Starts as `'start'`. */
  declare iconPosition: 'start' | 'end';
  declare iconSize: number;
  /** Between the icon and the text. */
  declare gap: number;
  /** Where the two sit when there is room to spare. With `'justify'` they part. Starts as `'center'`. */
  declare horizontalAlign: 'start' | 'center' | 'end' | 'justify';

  static {
    defineProperties<Button>(this, {
      text: { initial: '', flag: 'data', check: (value, what) => checkString(value ?? '', what) },
      icon: { initial: null, flag: 'data', check: orNull(checkIcon) },
      iconPosition: { initial: 'start', check: oneOf('start', 'end') },
      iconSize: { initial: 16, check: checkNotNegative },
      gap: { initial: 6, check: checkNotNegative },
      horizontalAlign: { initial: 'center', check: oneOf('start', 'center', 'end', 'justify') },
    });
  }

  readonly #text = new Text('', this);
  #iconX = 0;

  constructor(text = '', parent?: DisplayObject | null) {
    super();
    this.text = text;
    joinParent(this, parent);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens, skins } = theme;
    const { variant } = this;
    const isFilled = variant === 'primary' || variant === 'danger';
    this.backgroundSkin = isFilled || variant === 'quiet' ? skins[`${variant}Button`] : skins.button;
    if (isFilled) this.textColor = { up: tokens.onAccent, disabled: tokens.textDisabled };
    this.iconSize = tokens.iconSize;
    this.gap = tokens.spacing * 0.75;
    this.paddingLeft = this.paddingRight = tokens.spacing * 1.75;
    this.paddingTop = this.paddingBottom = tokens.spacing / 4;
  }

  protected override update(): void {
    this.#text.text = this.text;
    this.styleText(this.#text);
  }

  protected override measure(): Size {
    const text = measureText(this.#text, Infinity, CENTERED);
    const content = Math.max(text.height, this.icon === null ? 0 : this.iconSize);
    const height = Math.max(content + this.paddingTop + this.paddingBottom, this.theme.tokens.controlHeight);
    const width = this.#isIconOnly
      ? height
      : text.width + this.#iconRoom + this.paddingLeft + this.paddingRight;
    return { width, height, baseline: this.#top(height, text.height) + text.baseline };
  }

  protected override layOut(width: number, height: number): void {
    const text = this.#text;
    const { horizontalAlign: align } = this;
    const iconLeads = this.iconPosition === 'start';
    const iconRoom = this.#iconRoom;
    const inner = width - this.paddingLeft - this.paddingRight - iconRoom;
    const textWidth = Math.max(Math.min(measureText(text, Infinity, CENTERED).width, inner), 0);
    const spare = Math.max(inner - textWidth, 0);
    const start = this.paddingLeft + (align === 'center' ? spare / 2 : align === 'end' ? spare : 0);
    const between = align === 'justify' ? spare : 0;
    const textX = iconLeads && iconRoom > 0 ? start + iconRoom + between : start;
    const rtl = this.direction === 'rtl';
    this.#iconX = this.#isIconOnly
      ? (width - this.iconSize) / 2
      : iconLeads
        ? start
        : start + textWidth + this.gap + between;
    fitText(text, rtl ? width - textX - textWidth : textX, textWidth, CENTERED, rtl);
    text.y = this.#top(height, text.textHeight);
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { icon, iconSize, currentState } = this;
    if (icon !== null)
      painter.icon(
        icon,
        this.#iconX,
        this.#top(this.height, iconSize),
        iconSize,
        iconColor(this, icon, currentState),
      );
  }

  protected override describe(): Semantics {
    return { role: 'button', name: this.text };
  }

  get #isIconOnly(): boolean {
    return this.icon !== null && this.text === '';
  }

  get #iconRoom(): number {
    return this.icon === null ? 0 : this.iconSize + this.gap;
  }

  #top(height: number, content: number): number {
    return (height + this.paddingTop - this.paddingBottom - content) / 2;
  }
}

/** A built-in icon is the colour of the text. A picture only fades. */
export function iconColor({ textColor }: Control, icon: Icon, state: ControlState): number | Color {
  const fades = icon instanceof Tile && isDisabledState(state);
  return fades ? new Color(1, 1, 1, DISABLED_ALPHA) : valueForState(textColor, state);
}
