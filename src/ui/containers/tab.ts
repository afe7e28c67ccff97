import { Button } from '../controls/button';
import type { Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import { withSelection, type ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';

/** One tab of a TabBar. */
export class Tab extends Button {
  static override readonly variants: readonly string[] = ['tab'];

  #selected = false;

  override get currentState(): ControlState {
    return withSelection(super.currentState, this.#selected);
  }

  mark(selected: boolean): void {
    if (selected !== this.#selected) this.setInvalid('state');
    this.#selected = selected;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens, skins } = theme;
    this.backgroundSkin = skins.tab;
    this.textColor = {
      up: tokens.textMuted,
      hover: tokens.text,
      selected: tokens.accentText,
      disabled: tokens.textDisabled,
    };
    this.minHeight = tokens.controlHeight + tokens.spacing / 2;
    // The bar clips what lies outside.
    this.focusRingOffset = -tokens.focusWidth;
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { accent, textDisabled, borderWidth } = this.theme.tokens;
    const thickness = borderWidth + 1;
    const fill = this.effectiveEnabled ? accent : textDisabled;
    if (this.#selected) painter.box(0, this.height - thickness, this.width, thickness, { fill });
  }

  protected override describe(): Semantics {
    return { role: 'tab', name: this.text, selected: this.#selected };
  }
}
