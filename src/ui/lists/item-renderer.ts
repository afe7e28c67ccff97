import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { Event } from '../../events/event';
import { checkNotNegative } from '../../geom/checks';
import { TEXT_ALIGNS, type TextAlign } from '../../text/styles';
import { Text } from '../../text/text';
import { checkString, defineProperties, oneOf, orNull } from '../base/properties';
import { iconColor } from '../controls/button';
import { Control } from '../core/control';
import { checkStatefulColor } from '../core/control-style';
import { fitText, measureText } from '../core/control-text';
import type { Size } from '../core/validation';
import { checkIcon, type Icon, type SkinPainter } from '../skins/skin-painter';
import { valueForState, withSelection, type ControlState, type Stateful } from '../skins/states';
import type { Theme } from '../skins/theme';

const checkAnyText = (value: string, what: string): string => checkString(value ?? '', what);

/**
 * The usual renderer of an item, a cell or a header: an icon, one or two texts, and an accessory at the end. Its row
 * paints the hover and the selection behind it. It sends `trigger` when it is clicked. Its variant is `'header'`.
 */
export class ItemRenderer<Item = unknown> extends Control {
  static override readonly variants: readonly string[] = ['header'];

  declare text: string;
  /** A smaller line below the text. */
  declare secondaryText: string;
  declare icon: Icon | null;
  declare accessoryIcon: Icon | null;
  /** Any object, such as a Button, at the end. It becomes a child. */
  declare accessoryView: DisplayObject | null;
  /** The view sets these three. */
  declare data: Item | null;
  declare selected: boolean;
  declare layoutIndex: number;
  /** If false, the default, a text that does not fit ends in an ellipsis. */
  declare wordWrap: boolean;
  declare textAlign: TextAlign;
  declare secondaryTextColor: Stateful<number>;
  declare iconSize: number;
  declare gap: number;

  static {
    defineProperties<ItemRenderer>(this, {
      text: { initial: '', flag: 'data', check: checkAnyText },
      secondaryText: { initial: '', flag: 'data', check: checkAnyText },
      icon: { initial: null, flag: 'data', check: orNull(checkIcon) },
      accessoryIcon: { initial: null, flag: 'data', check: orNull(checkIcon) },
      accessoryView: { initial: null, flag: 'data' },
      data: { initial: null, flag: 'data' },
      selected: { initial: false, flag: 'state' },
      layoutIndex: { initial: -1, flag: 'state' },
      wordWrap: { initial: false },
      textAlign: { initial: 'start', check: oneOf(...TEXT_ALIGNS) },
      secondaryTextColor: { initial: 0, flag: 'state', check: checkStatefulColor },
      iconSize: { initial: 16, check: checkNotNegative },
      gap: { initial: 8, check: checkNotNegative },
    });
  }

  readonly #text = new Text('', this);
  #secondary: Text | null = null;
  #accessory: DisplayObject | null = null;

  constructor(parent?: DisplayObject | null) {
    super();
    this.tracksPointer = true;
    joinParent(this, parent);
  }

  override get currentState(): ControlState {
    return withSelection(super.currentState, this.selected);
  }

  /** Room before the icon besides the padding, as for the depth of a tree's item. */
  protected get indent(): number {
    return 0;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens } = theme;
    this.secondaryTextColor = { up: tokens.textMuted, disabled: tokens.textDisabled };
    this.iconSize = tokens.iconSize;
    this.gap = tokens.spacing;
    this.setPadding(tokens.spacing * 0.75, tokens.spacing * 1.25);
    if (this.variant === 'header') [this.bold, this.gap] = [true, tokens.spacing / 2];
  }

  protected override update(): void {
    this.#text.text = this.text;
    this.styleText(this.#text);
    if (this.accessoryView !== this.#accessory) {
      if (this.#accessory?.parent === this) this.#accessory.remove();
      this.#accessory = this.accessoryView;
      if (this.#accessory !== null) this.addChild(this.#accessory);
    }
    if (this.secondaryText === '' && this.#secondary === null) return;
    const secondary = (this.#secondary ??= new Text('', this));
    this.styleText(secondary);
    secondary.text = this.secondaryText;
    secondary.fontSize = this.theme.tokens.smallFontSize;
    secondary.textColor = valueForState(this.secondaryTextColor, this.currentState);
  }

  protected override measure(availableWidth: number): Size {
    const beside = this.#before + this.#after;
    const sizes = this.#texts.map((text) => measureText(text, availableWidth - beside, this));
    const texts = sizes.reduce((sum, { height }) => sum + height, 0);
    const icons = this.icon === null && this.accessoryIcon === null ? 0 : this.iconSize;
    const padded = Math.max(texts, icons) + this.paddingTop + this.paddingBottom;
    const accessory = this.#accessory === null ? 0 : this.measureChild(this.#accessory).height;
    const height = Math.max(padded, accessory, this.theme.tokens.controlHeight);
    const width = beside + Math.max(...sizes.map((size) => size.width));
    return { width, height, baseline: this.#top(height, texts) + sizes[0].baseline };
  }

  protected override layOut(width: number, height: number): void {
    const [texts, before, after, rtl] = [this.#texts, this.#before, this.#after, this.direction === 'rtl'];
    for (const text of texts) fitText(text, rtl ? after : before, width - before - after, this, rtl);
    let y = this.#top(
      height,
      texts.reduce((sum, { textHeight }) => sum + textHeight, 0),
    );
    for (const text of texts) [text.y, y] = [y, y + text.textHeight];
    if (this.#accessory === null) return;
    const size = this.measureChild(this.#accessory);
    const x = width - this.paddingRight - size.width;
    this.placeChild(this.#accessory, x, (height - size.height) / 2, size.width, size.height);
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { icon, accessoryIcon, iconSize, currentState: state } = this;
    const y = this.#top(this.height, iconSize);
    if (icon !== null)
      painter.icon(icon, this.paddingLeft + this.indent, y, iconSize, iconColor(this, icon, state));
    if (accessoryIcon === null) return;
    const x = this.width - this.#after + this.gap;
    painter.icon(accessoryIcon, x, y, iconSize, iconColor(this, accessoryIcon, state));
  }

  protected override handleEvent({ type }: Event): void {
    if (type === 'click' || type === 'doubleClick') this.dispatchEvent(new Event('trigger'));
  }

  get #texts(): Text[] {
    return this.#secondary?.text ? [this.#text, this.#secondary] : [this.#text];
  }

  get #before(): number {
    return this.paddingLeft + this.indent + (this.icon === null ? 0 : this.iconSize + this.gap);
  }

  get #after(): number {
    const view = this.#accessory === null ? 0 : this.measureChild(this.#accessory).width + this.gap;
    return this.paddingRight + view + (this.accessoryIcon === null ? 0 : this.iconSize + this.gap);
  }

  #top(height: number, content: number): number {
    return (height + this.paddingTop - this.paddingBottom - content) / 2;
  }
}
