import type { DisplayObject } from '../../display/display-object';
import { MouseEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import { Event } from '../../events/event';
import { checkNotNegative, checkRgb } from '../../geom/checks';
import { DEFERS_FOCUS, defersFocus, FOCUS_PART } from '../../input/target-hooks';
import { Tile } from '../../render/tile';
import type { EnterKeyHint, InputMode } from '../../text-field/field-types';
import type { TextField } from '../../text-field/text-field';
import { DEFAULT_FONT } from '../../text/default-font';
import { Text } from '../../text/text';
import { checkString, defineProperties, oneOf, orNull } from '../base/properties';
import { plainKeyOf } from '../base/widget-keys';
import { Control } from '../core/control';
import { BACKGROUND_OBJECT } from '../core/control-background';
import { fitText, measureText } from '../core/control-text';
import { onTapOrHold } from '../core/finger-intent';
import { snapToPixels, stretchItem } from '../core/layout-item';
import type { Size } from '../core/validation';
import { announce, type Semantics } from '../semantics/semantics';
import { Skin } from '../skins/skin';
import { checkIcon, type Icon, type SkinPainter } from '../skins/skin-painter';
import { valueForState, type ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';
import { iconColor } from './button';
import { GUTTER, InputField } from './input-field';

const WRAPS = { wordWrap: true } as const;

/** The width that it measures, in multiples of the font's size. */
const EMS = 14;

/**
 * One line of text to edit. It sends `change` whenever `text` changes, and `trigger` for Enter.
 * The events of the focus and the keys bubble to it from its `textField`.
 */
export class TextInput extends Control {
  /** Before the text. */
  declare icon: Icon | null;
  declare iconSize: number;
  /** Between the icon and the text. */
  declare gap: number;
  /** Starts as `'start'`. */
  declare textAlign: 'start' | 'center' | 'end';
  declare promptColor: number;
  declare errorColor: number;
  declare selectionColor: number;

  static {
    defineProperties<TextInput>(this, {
      icon: { initial: null, flag: 'data', check: orNull(checkIcon) },
      iconSize: { initial: 16, check: checkNotNegative },
      gap: { initial: 6, check: checkNotNegative },
      textAlign: { initial: 'start', check: oneOf('start', 'center', 'end') },
      promptColor: { initial: 0, flag: 'state', check: checkRgb },
      errorColor: { initial: 0, flag: 'state', check: checkRgb },
      selectionColor: { initial: 0, flag: 'state', check: checkRgb },
    });
  }

  /** The field inside it, for undo, measuring and the like. The control sets its format, size and `type`. */
  readonly textField: TextField = new InputField(this);

  /** @internal The height of the box, less any message below it, as of the last layout. */
  protected boxHeight = 0;

  #editable = true;
  #errorString: string | null = null;
  #message: Text | null = null;
  #format: readonly unknown[] = [];
  #baseline = 0;

  constructor(text = '', parent?: DisplayObject | null) {
    super();
    const field = this.textField;
    this.focusable = this.tracksPointer = true;
    this.text = text;
    field.on('change', (event) => {
      event.stopPropagation();
      this.#changed();
    });
    field.on('keyDown', (event) => {
      if (plainKeyOf(event) === 'Enter' && !event.repeat && !field.multiline)
        this.dispatchEvent(new Event('trigger'));
    });
    for (const type of ['focusIn', 'focusOut'] as const) field.on(type, () => this.setInvalid('state'));
    joinParent(this, parent);
  }

  /** Null is stored as the empty string. In a TextInput, line breaks become spaces. */
  get text(): string {
    return this.textField.text;
  }

  set text(value: string) {
    const field = this.textField;
    const [old, text] = [field.text, checkString(value ?? '', 'The text of an input')];
    if (text === old) return;
    field.text = field.multiline ? text : text.replace(/\r\n|[\r\n\u2028\u2029]/g, ' ');
    if (field.text !== old) this.#changed();
  }

  /** Shown while there is no text. It is no substitute for a name. */
  get prompt(): string {
    return this.textField.placeholder;
  }

  set prompt(value: string) {
    this.textField.placeholder = checkString(value ?? '', 'The prompt of an input');
    this.setInvalid('state');
  }

  /** Unless it is null, the input is marked as wrong. The message is read out, and shown below it if there is room. */
  get errorString(): string | null {
    return this.#errorString;
  }

  set errorString(value: string | null) {
    if (value === this.#errorString) return;
    this.#errorString = value === null ? null : checkString(value, 'errorString, unless it is null,');
    this.setInvalid('data');
    if (value && this.getScene() !== null) announce(this, value);
  }

  /** If false it is read-only: still a tab stop, whose text can be selected and copied. */
  get editable(): boolean {
    return this.#editable;
  }

  set editable(value: boolean) {
    this.#editable = Boolean(value);
    this.#allowInput();
    this.setInvalid('state');
  }

  get displayAsPassword(): boolean {
    return this.textField.displayAsPassword;
  }

  set displayAsPassword(value: boolean) {
    this.textField.displayAsPassword = value;
    this.setInvalid('state');
  }

  /** These four are a TextField's. */
  get restrict(): string | null {
    return this.textField.restrict;
  }

  set restrict(value: string | null) {
    this.textField.restrict = value;
  }

  get maxChars(): number {
    return this.textField.maxChars;
  }

  set maxChars(value: number) {
    this.textField.maxChars = value;
  }

  get inputMode(): InputMode {
    return this.textField.inputMode;
  }

  set inputMode(value: InputMode) {
    this.textField.inputMode = value;
  }

  get enterKeyHint(): EnterKeyHint | null {
    return this.textField.enterKeyHint;
  }

  set enterKeyHint(value: EnterKeyHint | null) {
    this.textField.enterKeyHint = value;
  }

  /** The end of the selection that stays put. */
  get selectionAnchorIndex(): number {
    const { selectionBeginIndex: begin, selectionEndIndex: end, caretIndex } = this.textField;
    return caretIndex === begin ? end : begin;
  }

  /** The end that has the caret. */
  get selectionActiveIndex(): number {
    return this.textField.caretIndex;
  }

  override get hasFocus(): boolean {
    return this.textField.hasFocus;
  }

  override get currentState(): ControlState {
    const state = super.currentState;
    if (state === 'disabled') return state;
    return this.#errorString !== null ? 'error' : this.hasFocus ? 'focused' : state;
  }

  selectRange(anchorIndex: number, activeIndex: number): void {
    this.textField.setSelection(anchorIndex, activeIndex);
  }

  selectAll(): void {
    this.selectRange(0, this.textField.length);
  }

  override focus(): void {
    // It may have been enabled since the last update.
    this.#allowInput();
    super.focus();
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens } = theme;
    this.backgroundSkin = theme.skins.input;
    this.iconSize = tokens.iconSize;
    this.gap = tokens.spacing * 0.75;
    this.paddingLeft = this.paddingRight = tokens.spacing * 1.25;
    this.paddingTop = this.paddingBottom = tokens.spacing / 4;
    this.promptColor = tokens.textMuted;
    this.errorColor = tokens.dangerText;
    this.selectionColor = tokens.accent;
  }

  protected override update(): void {
    const field = this.textField;
    this.#allowInput();
    this.#formatField();
    field.placeholderColor = this.effectiveEnabled ? this.promptColor : field.textColor;
    field.selectionColor = this.selectionColor;
    if (!this.#errorString && this.#message === null) return;
    const message = (this.#message ??= new Text('', this));
    this.styleText(message);
    message.text = this.#errorString ?? '';
    message.fontSize = this.theme.tokens.smallFontSize;
    if (this.effectiveEnabled) message.textColor = this.errorColor;
  }

  protected override measure(availableWidth: number): Size {
    const box = this.measureBox();
    const height = box + this.#messageRoom(availableWidth);
    return { width: this.fontSize * EMS, height, baseline: this.textTop(box) + this.#baseline };
  }

  protected override layOut(width: number, height: number): void {
    const [field, message, rtl] = [this.textField, this.#message, this.direction === 'rtl'];
    const below = this.#messageRoom(width);
    const fits = height - below >= this.fieldLineHeight + this.paddingTop + this.paddingBottom;
    const box = (this.boxHeight = fits ? height - below : height);
    const [start, top] = [this.#textX - GUTTER, snapToPixels(this, this.textTop(box) - GUTTER)];
    field.width = Math.max(width - start - this.paddingRight + GUTTER, 0);
    field.height = Math.max(
      field.multiline ? box - top - this.paddingBottom + GUTTER : this.fieldLineHeight + GUTTER * 2,
      0,
    );
    field.setPosition(snapToPixels(this, rtl ? width - start - field.width : start), top);
    if (this[BACKGROUND_OBJECT] !== null) stretchItem(this[BACKGROUND_OBJECT], width, box);
    if (message === null) return;
    if (message.visible !== (fits && below > 0)) message.visible = !message.visible;
    fitText(message, 0, width, WRAPS, rtl);
    message.y = box + this.theme.tokens.spacing / 2;
  }

  protected override paint(painter: SkinPainter): void {
    const { width, boxHeight, icon, iconSize, currentState: state } = this;
    const skin = (state === 'disabled' ? this.disabledBackgroundSkin : null) ?? this.backgroundSkin;
    painter.box(0, 0, width, boxHeight, { fill: this.backgroundColor });
    if (skin instanceof Skin) painter.skin(skin, 0, 0, width, boxHeight, state);
    // Its border cannot show both the error and the focus.
    if (state === 'error' && this.hasFocus && skin instanceof Skin)
      this.paintRing(painter, 0, 0, width, boxHeight, skin.getOutlineRadius(width, boxHeight));
    if (icon === null) return;
    const color =
      !(icon instanceof Tile) && state !== 'disabled' ? this.promptColor : iconColor(this, icon, state);
    painter.icon(
      icon,
      this.paddingLeft,
      this.textTop(boxHeight) + (this.fieldLineHeight - iconSize) / 2,
      iconSize,
      color,
    );
  }

  protected override handleEvent(event: Event): void {
    if (!(event instanceof MouseEvent) || event.type !== 'mouseDown') return;
    const field = this.textField;
    const takePress = (): void => {
      this.focus();
      const index = field.getCaretIndexAtPoint(event.localX - field.x, event.localY - field.y);
      this.selectRange(event.shiftKey ? this.selectionAnchorIndex : index, index);
    };
    if (defersFocus(field)) onTapOrHold(this, takePress);
    else takePress();
  }

  /** @internal */
  [DEFERS_FOCUS](): boolean {
    return defersFocus(this.textField);
  }

  protected override describe(): Semantics {
    const error = this.#errorString;
    return {
      role: 'textbox',
      readOnly: !this.#editable,
      invalid: error !== null || null,
      description: error,
    };
  }

  /** @internal It is fixed, so that a letter from a taller fallback font does not move the baseline. */
  protected get fieldLineHeight(): number {
    return Math.ceil(this.fontSize * 1.4);
  }

  /** @internal The height that the box wants. */
  protected measureBox(): number {
    return Math.max(
      this.fieldLineHeight + this.paddingTop + this.paddingBottom,
      this.theme.tokens.controlHeight,
    );
  }

  /** @internal Where the first line begins, in a box of a height. */
  protected textTop(boxHeight: number): number {
    return (boxHeight + this.paddingTop - this.paddingBottom - this.fieldLineHeight) / 2;
  }

  /** @internal */
  get [FOCUS_PART](): TextField {
    return this.textField;
  }

  get #textX(): number {
    return this.paddingLeft + (this.icon === null ? 0 : this.iconSize + this.gap);
  }

  /** A layout may or may not stretch it to the width that it offers, so the room is for the narrower case. */
  #messageRoom(offered: number): number {
    if (!this.#errorString || this.#message === null) return 0;
    const width = Math.min(offered, this.explicitWidth ?? this.fontSize * EMS);
    return Math.ceil(measureText(this.#message, width, WRAPS).height + this.theme.tokens.spacing / 2);
  }

  #changed(): void {
    this.setInvalid('state');
    this.dispatchEvent(new Event('change'));
  }

  #allowInput(): void {
    const [field, enabled] = [this.textField, this.effectiveEnabled];
    field.type = enabled && this.#editable ? 'input' : 'dynamic';
    field.selectable = field.mouseEnabled = enabled;
    const cursor = enabled ? 'text' : null;
    if (cursor !== this.cursor) this.cursor = cursor;
  }

  /** Formatting takes time in proportion to the text, so it is done only when something differs. */
  #formatField(): void {
    const { textField: field, textAlign, fieldLineHeight: lineHeight } = this;
    const atLeft = (textAlign === 'start') === (this.direction === 'ltr');
    const format = {
      font: this.font ?? DEFAULT_FONT,
      size: this.fontSize,
      bold: this.bold,
      color: valueForState(this.textColor, this.currentState),
      align: textAlign === 'center' ? 'center' : atLeft ? 'left' : 'right',
      lineHeight,
    } as const;
    const values = Object.values(format);
    if (values.every((value, i) => value === this.#format[i])) return;
    this.#format = values;
    field.defaultTextFormat = format;
    field.setTextFormat(format);
    this.#baseline = field.getLineMetrics(0).ascent;
  }
}
