import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { FOCUS_PART } from '../../input/target-hooks';
import type { TextField } from '../../text-field/text-field';
import { checkFunction, defineProperties, orNull } from '../base/properties';
import { fold } from '../base/type-ahead';
import type { Collection } from '../collections/collection';
import { MatchedRows } from '../collections/matched-rows';
import type { InputField } from '../controls/input-field';
import { TextInput } from '../controls/text-input';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import type { ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';
import { BaseDropDown } from './base-drop-down';

/** A text input with a list of items, which typing narrows. What is typed counts from Enter, or when the focus leaves. */
export class ComboBox<Item = unknown> extends BaseDropDown<Item> {
  /** If true, a text that is no item's becomes `selectedItem`, with a `selectedIndex` of -1. If false, the default, it is undone. */
  declare allowCustomUserValue: boolean;
  /** Makes the item for such a text. With null, the default, that is the text itself. */
  declare customTextToItem: ((text: string) => Item) | null;
  /** Whether an item shows for what is typed. By default its text must hold that, whatever the case and accents. */
  declare matchFunction: { test(item: Item, text: string): boolean }['test'] | null;

  static {
    defineProperties<ComboBox>(this, {
      allowCustomUserValue: { initial: false, flag: 'state' },
      customTextToItem: { initial: null, flag: 'state', check: orNull(checkFunction) },
      matchFunction: { initial: null, flag: 'state', check: orNull(checkFunction) },
    });
  }

  /** The input inside it, for `text`, `maxChars`, `restrict` and the like. */
  readonly textInput: TextInput = new TextInput('', this);

  #rows: MatchedRows<Item> | null = null;
  /** What has been typed since the last choice, or null. */
  #typed: string | null = null;
  /** The text that a custom item was made from. */
  #custom = '';
  #isShowing = false;

  constructor(parent?: DisplayObject | null) {
    super();
    const input = this.textInput;
    const field = input.textField as InputField;
    field.owner = this;
    Object.assign(input, { backgroundSkin: null, paddingLeft: 0, paddingRight: 0 });
    this.dropDownList.emptyText = 'No matches';
    input.on('change', () => this.#isShowing || this.#filter(input.text));
    field.on('keyDown', (event) => this.#takeKey(event) && event.preventDefault(), { priority: 1 });
    field.on('focusIn', () => this.setInvalid('state'));
    field.on('focusOut', () => this.#leave());
    joinParent(this, parent);
  }

  override get hasFocus(): boolean {
    return this.textInput.hasFocus;
  }

  override get currentState(): ControlState {
    return this.effectiveEnabled && this.hasFocus ? 'focused' : super.currentState;
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.backgroundSkin = theme.skins.input;
    this.paddingLeft = theme.tokens.spacing * 1.75;
  }

  protected override update(): void {
    super.update();
    const { prompt, font, fontSize, bold, textColor } = this;
    if (this.isInvalid('data') || this.isInvalid('styles'))
      Object.assign(this.textInput, { prompt, font, fontSize, bold });
    this.textInput.textColor = textColor;
  }

  protected override measure(): Size {
    return this.measureChild(this.textInput);
  }

  protected override layOut(width: number, height: number): void {
    const room = Math.max(width - this.paddingLeft - this.paddingRight - this.chevronRoom, 0);
    this.placeChild(this.textInput, this.paddingLeft, 0, room, height);
  }

  protected override handleEvent({ type }: Event): void {
    if (type === 'mouseDown') this.focus();
    if (type !== 'click' && type !== 'doubleClick') return;
    if (this.isOpen) this.closeListView();
    else this.openListView();
  }

  protected override describe(): Semantics {
    return { ...super.describe(), autoComplete: 'list' };
  }

  /** @internal */
  get [FOCUS_PART](): TextField {
    return this.textInput.textField;
  }

  /** @internal */
  protected showSelection(isChoice: boolean): void {
    // A change of the data does not take away what is being typed.
    if (this.#typed !== null && !isChoice) return;
    const { textInput: input, selectedIndex, selectedItem } = this;
    const text =
      selectedIndex < 0 && selectedItem !== null ? this.#custom : this.textOf(selectedItem, selectedIndex);
    this.#typed = null;
    if (text === input.text) return;
    this.#isShowing = true;
    try {
      input.text = text;
    } finally {
      this.#isShowing = false;
    }
    if (this.hasFocus) input.selectAll();
  }

  /** @internal */
  protected override listFor(provider: Collection<Item> | null): Collection<Item> | null {
    this.#rows?.dispose();
    return (this.#rows = provider && new MatchedRows(provider));
  }

  /** @internal */
  protected override indexOfRow(row: number): number {
    return this.#rows?.indexAt(row) ?? row;
  }

  /** @internal */
  protected override prepareList(): void {
    if (this.#typed !== null) return;
    this.#rows?.setTest(null);
    super.prepareList();
  }

  #filter(text: string): void {
    const [{ matchFunction, dropDownList: list }, old, wanted] = [this, this.#typed, fold(text.trim())];
    this.#typed = text;
    const test = (item: Item): boolean =>
      matchFunction ? matchFunction(item, text) : fold(this.textOf(item)).includes(wanted);
    this.#rows?.setTest(
      wanted === '' ? null : test,
      !matchFunction && old !== null && wanted.includes(fold(old.trim())),
    );
    const count = this.#rows?.length ?? 0;
    // With free text, Enter must keep what is typed.
    const suggests = wanted !== '' && count > 0 && !this.allowCustomUserValue;
    list.highlight(suggests ? Math.max(this.#rowThatIs(text), 0) : -1);
    if (count === 0 && this.allowCustomUserValue) this.closeListView();
    else if (this.hasFocus) this.openListView();
  }

  /** The row whose text is this one, or else is so but for case and accents, or else -1. */
  #rowThatIs(typed: string): number {
    const [rows, text] = [this.#rows, typed.trim()];
    const wanted = fold(text);
    let alike = -1;
    for (let row = 0; rows !== null && row < rows.length; row++) {
      const own = this.textOf(rows.get(row));
      if (own === text) return row;
      if (alike < 0 && fold(own) === wanted) alike = row;
    }
    return alike;
  }

  /** Takes what is typed as the selection if it can, and otherwise undoes it. */
  #accept(): void {
    const text = this.#typed?.trim();
    this.closeListView();
    if (text === undefined) return;
    if (text === '') return this.takeSelection(-1, null);
    const row = this.#rowThatIs(text);
    if (row >= 0) return void (this.selectedIndex = this.indexOfRow(row));
    if (!this.allowCustomUserValue) return this.showSelection(true);
    const item = this.customTextToItem === null ? (text as Item) : this.customTextToItem(text);
    this.#custom = text;
    this.takeSelection(-1, item ?? null);
  }

  #leave(): void {
    this.setInvalid('state');
    if (!this.disposed) this.#accept();
  }

  #takeKey(event: KeyboardEvent): boolean {
    const { key, altKey, ctrlKey, metaKey, shiftKey } = event;
    const [{ dropDownList: list, isOpen }, isDirty] = [this, this.#typed !== null];
    // The keys of a draft are the input method's, above all the Enter that confirms it.
    if (this.textInput.textField.composing || event.isDefaultPrevented() || ctrlKey || metaKey) return false;
    if (key === 'Enter' || key === 'Tab') {
      if (!this.chooseHighlighted()) this.#accept();
      return key === 'Enter' && (isOpen || isDirty);
    }
    if (key === 'Escape' && !isOpen && isDirty) return (this.showSelection(true), true);
    if (key === 'ArrowUp' && altKey) return (this.closeListView(), isOpen);
    if (shiftKey || !(key === 'ArrowDown' || key === 'ArrowUp' || (isOpen && key.startsWith('Page'))))
      return false;
    this.openListView();
    if (altKey || (!isOpen && list.selectedIndex >= 0)) return true;
    if (key === 'ArrowUp' && list.selectedIndex < 0) list.highlight((this.#rows?.length ?? 0) - 1);
    else list.takeKey(event);
    return true;
  }
}
