import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { defineProperties } from '../base/properties';
import { checkStatefulColor } from '../core/control-style';
import type { Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import { valueForState, withSelection, type ControlState, type Stateful } from '../skins/states';
import type { Theme } from '../skins/theme';
import { Toggle } from './toggle';
import { selectionChanged } from './toggle-group';

/** A check box. Space toggles it. Enter is left for a dialog's default button, as on a page. */
export class Check extends Toggle {
  declare markColor: Stateful<number>;

  static {
    defineProperties<Check>(this, { markColor: { initial: 0, flag: 'state', check: checkStatefulColor } });
  }

  #indeterminate = false;

  constructor(text = '', parent?: DisplayObject | null) {
    super(text);
    joinParent(this, parent);
  }

  /** The mixed state, which shows in place of `selected`. A press, or assigning `selected`, ends it. */
  get indeterminate(): boolean {
    return this.#indeterminate;
  }

  set indeterminate(value: boolean) {
    if (Boolean(value) === this.#indeterminate) return;
    this.#indeterminate = Boolean(value);
    selectionChanged(this);
  }

  override get selected(): boolean {
    return super.selected;
  }

  override set selected(value: boolean) {
    // Either way, one change is sent.
    if (Boolean(value) === super.selected) this.indeterminate = false;
    else [this.#indeterminate, super.selected] = [false, value];
  }

  override get currentState(): ControlState {
    return withSelection(super.currentState, this.#indeterminate && !this.selected);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.indicatorSkin = theme.skins.checkBox;
    this.markColor = { up: theme.tokens.onAccent, disabled: theme.tokens.surface };
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    if (!this.selected && !this.#indeterminate) return;
    const { indicatorWidth: width, indicatorHeight: height } = this;
    const size = Math.min(width, height) - this.theme.tokens.borderWidth * 2;
    painter.icon(
      this.#indeterminate ? 'minus' : 'check',
      this.paddingLeft + (width - size) / 2,
      this.indicatorY + (height - size) / 2,
      size,
      valueForState(this.markColor, this.currentState),
    );
  }

  protected override handleEvent(event: Event): void {
    if ((event as KeyboardEvent).key !== 'Enter') super.handleEvent(event);
  }

  /** @internal */
  protected override toggleSelected(): void {
    this.selected = this.#indeterminate || !this.selected;
  }

  protected override describe(): Semantics {
    return { role: 'checkbox', name: this.text, checked: this.#indeterminate ? 'mixed' : this.selected };
  }
}
