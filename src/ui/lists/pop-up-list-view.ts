import type { DisplayObject } from '../../display/display-object';
import { KeyboardEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { Text } from '../../text/text';
import { fitText, measureText } from '../core/control-text';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import type { Theme } from '../skins/theme';
import { BaseDropDown } from './base-drop-down';

/** It is as wide as the widest of this many of its first items. */
const SAMPLE = 50;

/** With no width of its own, it gives its text no more than this, in multiples of the font's size. */
const MAX_EMS = 24;

const OPENING_KEYS = new Set(['ArrowDown', 'ArrowUp', 'Enter', ' ', 'F4']);

/** A button that shows the selected item, and opens a list to choose another from. Typing goes to the item that starts so. */
export class PopUpListView<Item = unknown> extends BaseDropDown<Item> {
  readonly #text = new Text('', this);
  #value = '';
  #widest = 0;

  constructor(parent?: DisplayObject | null) {
    super();
    this.mouseChildren = false;
    joinParent(this, parent);
  }

  protected override get isPressed(): boolean {
    return this.isOpen || super.isPressed;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { spacing } = theme.tokens;
    this.backgroundSkin = theme.skins.button;
    this.setPadding(spacing / 4, 0, spacing / 4, spacing * 1.75);
  }

  protected override update(): void {
    super.update();
    const [text, { dataProvider: provider, selectedIndex }] = [this.#text, this];
    this.styleText(text);
    if (selectedIndex < 0 && this.effectiveEnabled) text.textColor = this.theme.tokens.textMuted;
    if (this.isInvalid('data') || this.isInvalid('styles')) {
      const samples = Array.from({ length: Math.min(provider?.length ?? 0, SAMPLE) }, (_, index) =>
        provider?.statusAt(index) === 'loaded' ? this.textOf(provider.get(index)) : '',
      );
      this.#value = oneLine(this.textOf(this.selectedItem, selectedIndex));
      this.#widest = 0;
      for (const sample of [...samples, this.prompt, this.#value]) {
        text.text = oneLine(sample);
        this.#widest = Math.max(this.#widest, measureText(text, Infinity, {}).width);
      }
    }
    text.text = selectedIndex < 0 ? this.prompt : this.#value;
  }

  protected override measure(): Size {
    const text = measureText(this.#text, Infinity, {});
    const height = Math.max(
      text.height + this.paddingTop + this.paddingBottom,
      this.theme.tokens.controlHeight,
    );
    const width = Math.min(this.#widest, this.fontSize * MAX_EMS) + this.paddingLeft + this.#after;
    return { width, height, baseline: this.#top(height, text.height) + text.baseline };
  }

  protected override layOut(width: number, height: number): void {
    const [text, rtl] = [this.#text, this.direction === 'rtl'];
    fitText(text, rtl ? this.#after : this.paddingLeft, width - this.paddingLeft - this.#after, {}, rtl);
    text.y = this.#top(height, text.textHeight);
  }

  protected override handleEvent(event: Event): void {
    const { type } = event;
    if (type === 'click' || type === 'doubleClick')
      return this.isOpen ? this.closeListView() : this.openListView();
    if (type === 'focusOut') return this.closeListView();
    if (!(event instanceof KeyboardEvent) || type !== 'keyDown' || event.isDefaultPrevented()) return;
    if (this.#takeKey(event)) event.preventDefault();
  }

  protected override describe(): Semantics {
    return { ...super.describe(), value: this.selectedIndex < 0 ? this.prompt : this.#value };
  }

  /** @internal It reads the item in `update`. */
  protected showSelection(): void {
    this.setInvalid('data');
  }

  get #after(): number {
    return this.paddingRight + this.chevronRoom;
  }

  #top(height: number, content: number): number {
    return (height + this.paddingTop - this.paddingBottom - content) / 2;
  }

  #takeKey(event: KeyboardEvent): boolean {
    const [{ key, altKey, ctrlKey, metaKey, repeat }, { dropDownList: list }] = [event, this];
    const isAction = key === 'Enter' || (key === ' ' && !(this.isOpen && list.isSearching));
    // Control with Alt is how some keyboards type a letter.
    if (metaKey || (ctrlKey && !altKey)) return false;
    if (isAction && repeat) return true;
    if (!this.isOpen) {
      const seeks = key === 'Home' || key === 'End' || ([...key].length === 1 && key !== ' ');
      if (!seeks && !OPENING_KEYS.has(key)) return false;
      this.openListView();
      if (seeks || (key.startsWith('Arrow') && !altKey && this.selectedIndex < 0)) list.takeKey(event);
      return true;
    }
    if (!isAction && key !== 'Tab' && !(key === 'ArrowUp' && altKey))
      return list.takeKey(event) || /^(Arrow|Page)/.test(key);
    this.chooseHighlighted();
    return key !== 'Tab';
  }
}

function oneLine(text: string): string {
  return text.slice(0, 400).replace(/\s+/g, ' ');
}
