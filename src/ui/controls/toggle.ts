import { checkNotNegative } from '../../geom/checks';
import { Text } from '../../text/text';
import { checkString, defineProperties, orNull } from '../base/properties';
import { fitText, measureText } from '../core/control-text';
import type { Size } from '../core/validation';
import { checkSkin, type Skin } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import { withSelection, type ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';
import { BasicButton } from './basic-button';
import { selectionChanged } from './toggle-group';

/** What Check, Radio and ToggleSwitch share: an indicator with text beside it. It sends `change` whenever `selected` changes. */
export abstract class Toggle extends BasicButton {
  declare text: string;
  /** If false, the default, text that does not fit ends in an ellipsis. */
  declare wordWrap: boolean;
  /** The box, circle or track. */
  declare indicatorSkin: Skin | null;
  declare indicatorWidth: number;
  declare indicatorHeight: number;
  /** Between the indicator and the text. */
  declare gap: number;

  static {
    defineProperties<Toggle>(this, {
      text: { initial: '', flag: 'data', check: (value, what) => checkString(value ?? '', what) },
      wordWrap: { initial: false },
      indicatorSkin: { initial: null, check: orNull(checkSkin) },
      indicatorWidth: { initial: 18, check: checkNotNegative },
      indicatorHeight: { initial: 18, check: checkNotNegative },
      gap: { initial: 8, check: checkNotNegative },
    });
  }

  /** @internal The top of the indicator, as of the last layout. It begins at `paddingLeft`. */
  protected indicatorY = 0;

  readonly #text = new Text('', this);
  #selected = false;

  constructor(text: string) {
    super();
    this.text = text;
  }

  get selected(): boolean {
    return this.#selected;
  }

  set selected(value: boolean) {
    if (Boolean(value) === this.#selected) return;
    this.#selected = Boolean(value);
    selectionChanged(this);
  }

  override get currentState(): ControlState {
    return withSelection(super.currentState, this.#selected);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { iconSize, spacing, borderWidth } = theme.tokens;
    this.indicatorWidth = this.indicatorHeight = iconSize + borderWidth * 2;
    this.gap = spacing;
    // Together they make a target of 24 pixels or more.
    this.paddingTop = this.paddingBottom = spacing * 0.375;
  }

  protected override update(): void {
    this.#text.text = this.text;
    this.styleText(this.#text);
  }

  protected override measure(availableWidth: number): Size {
    const beside = this.#textX + this.paddingRight;
    const text = measureText(this.#text, availableWidth - beside, this);
    const content = this.text === '' ? this.indicatorHeight : Math.max(text.height, this.indicatorHeight);
    return {
      width: beside + text.width,
      height: content + this.paddingTop + this.paddingBottom,
      baseline: this.paddingTop + (content - text.height) / 2 + text.baseline,
    };
  }

  protected override layOut(width: number, height: number): void {
    const text = this.#text;
    const rtl = this.direction === 'rtl';
    const line = measureText(text, Infinity, {}).height / this.text.split('\n').length;
    fitText(text, rtl ? this.paddingRight : this.#textX, width - this.#textX - this.paddingRight, this, rtl);
    text.y = (height + this.paddingTop - this.paddingBottom - text.textHeight) / 2;
    // Beside the first line.
    this.indicatorY = Math.max(Math.round(text.y + (line - this.indicatorHeight) / 2), 0);
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { paddingLeft, indicatorY, indicatorWidth, indicatorHeight } = this;
    painter.skin(
      this.indicatorSkin,
      paddingLeft,
      indicatorY,
      indicatorWidth,
      indicatorHeight,
      this.currentState,
    );
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    const { indicatorWidth: width, indicatorHeight: height } = this;
    const radius = this.indicatorSkin?.getOutlineRadius(width, height) ?? 0;
    this.paintRing(painter, this.paddingLeft, this.indicatorY, width, height, radius);
  }

  protected override activate(): void {
    this.toggleSelected();
    super.activate();
  }

  /** @internal Changes `selected` as a press should. */
  protected toggleSelected(): void {
    this.selected = !this.#selected;
  }

  get #textX(): number {
    return this.paddingLeft + this.indicatorWidth + (this.text === '' ? 0 : this.gap);
  }
}
