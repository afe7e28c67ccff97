import type { DisplayObject } from '../../display/display-object';
import { PointerEvent, type KeyboardEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { checkNotNegative } from '../../geom/checks';
import { routerOf } from '../../input/interactive-object';
import { FOCUS_PART } from '../../input/target-hooks';
import type { TextField } from '../../text-field/text-field';
import { checkFunction, defineProperties, orNull } from '../base/properties';
import { everyFrame } from '../base/ticks';
import { plainKeyOf, upwards } from '../base/widget-keys';
import type { Size } from '../core/validation';
import type { Semantics, SemanticsAction } from '../semantics/semantics';
import { checkSkin, type Skin } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import { valueForState, type ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';
import type { InputField } from './input-field';
import { snapTo, stepFrom } from './number-steps';
import { RangeControl } from './range-control';
import { TextInput } from './text-input';

/** How long a button is held before it repeats, and then between repeats, in milliseconds. */
const REPEAT_DELAY = 400;
const REPEAT_INTERVAL = 60;

/** Reads a decimal number, or gives NaN. A comma is a decimal point, unless it could as well part thousands. */
function parseNumber(text: string): number {
  const plain = text.normalize('NFKC').trim().replace('−', '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain)) return NaN;
  return /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain.replace(',', '.')) : NaN;
}

/** A number to type, between a minus and a plus button. Its limits start as 0 and 100, and can be infinite. */
export class NumericStepper extends RangeControl {
  /** What the user's values are multiples of, counted from the minimum. Starts as 1. With 0, any can be typed. */
  declare step: number;
  /** Reads what `valueFormatFunction` writes, and gives NaN for bad text. Starts as null. */
  declare valueParseFunction: ((text: string) => number) | null;
  declare buttonSkin: Skin | null;

  static {
    defineProperties<NumericStepper>(this, {
      step: { initial: 1, flag: 'state', check: checkNotNegative },
      valueParseFunction: { initial: null, flag: 'state', check: orNull(checkFunction) },
      buttonSkin: { initial: null, check: orNull(checkSkin) },
    });
  }

  readonly #input = new TextInput('', this);
  /** The text of the value. Any other has been typed, and is not yet accepted. */
  #shown = '';
  /** The buttons under the pointer and held: -1, 1, or 0 for neither. */
  #over = 0;
  #held = 0;
  #stopRepeat: (() => void) | null = null;
  #isTouched = false;

  constructor(parent?: DisplayObject | null) {
    super(100, [0]);
    const input = this.#input;
    const field = input.textField as InputField;
    this.focusable = this.tracksPointer = true;
    field.owner = this;
    Object.assign(input, { backgroundSkin: null, textAlign: 'center', paddingLeft: 2, paddingRight: 2 });
    field.on('keyDown', (event) => this.#takeKey(event));
    field.on('focusIn', () => this.setInvalid('state'));
    field.on('focusOut', () => this.#accept());
    // A phone's keyboard comes for a tap on the text, and not for one on a button.
    field.on('softKeyboardActivating', (event) => this.#isTouched && event.preventDefault());
    input.on('mouseDown', () => field.requestSoftKeyboard());
    this.#show();
    joinParent(this, parent);
  }

  /** It is clamped to the limits, so assign those first. Typed text counts from Enter, or when the focus leaves. */
  get value(): number {
    return this.rangeValues[0];
  }

  set value(value: number) {
    this.setRangeValues([value]);
    this.#show();
  }

  /** If false, only the buttons and the keys that step change it. Starts as true. */
  get editable(): boolean {
    return this.#input.editable;
  }

  set editable(value: boolean) {
    this.#input.editable = value;
  }

  override get hasFocus(): boolean {
    return this.#input.hasFocus;
  }

  override get currentState(): ControlState {
    return this.effectiveEnabled && this.hasFocus ? 'focused' : super.currentState;
  }

  /** @internal */
  protected override get allowsNoLimit(): boolean {
    return true;
  }

  protected override onRemove(): void {
    super.onRemove();
    this.#hold(0);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.backgroundSkin = theme.skins.input;
    this.buttonSkin = theme.skins.quietButton;
  }

  protected override update(): void {
    const { font, fontSize, bold, textColor } = this;
    // The keypad of an iPhone has no minus.
    const inputMode = this.minValue < 0 ? 'text' : 'decimal';
    Object.assign(this.#input, { font, fontSize, bold, textColor });
    if (inputMode !== this.#input.inputMode) this.#input.inputMode = inputMode;
    if (this.#format() !== this.#shown) this.#show();
  }

  protected override measure(): Size {
    const { height, baseline } = this.measureChild(this.#input);
    return { width: height * 2 + this.fontSize * 4, height, baseline };
  }

  protected override layOut(width: number, height: number): void {
    const side = this.#buttonWidth;
    this.placeChild(this.#input, side, 0, width - side * 2, height);
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { width, height } = this;
    const { iconSize, borderWidth } = this.theme.tokens;
    const [side, inset] = [this.#buttonWidth, borderWidth + 2];
    for (const way of [-1, 1]) {
      const x = way < 0 ? 0 : width - side;
      const canStep =
        this.effectiveEnabled && (way < 0 ? this.value > this.minValue : this.value < this.maxValue);
      const state = !canStep ? 'disabled' : way !== this.#over ? 'up' : way === this.#held ? 'down' : 'hover';
      painter.skin(this.buttonSkin, x + inset, inset, side - inset * 2, height - inset * 2, state);
      const color = valueForState(this.textColor, state);
      painter.icon(
        way < 0 ? 'minus' : 'plus',
        x + (side - iconSize) / 2,
        (height - iconSize) / 2,
        iconSize,
        color,
      );
    }
  }

  protected override handleEvent(event: Event): void {
    const { type } = event;
    if (!(event instanceof PointerEvent)) return;
    const isFirstHalf = event.localX < this.width / 2 === (this.direction === 'ltr');
    const over = type === 'mouseOut' ? 0 : isFirstHalf ? -1 : 1;
    if (/^mouse(Over|Out|Move|Down)$/.test(type) && over !== this.#over) {
      this.#over = over;
      this.setInvalid('state');
    }
    if (type === 'touchBegin') this.#isTouched = true;
    else if (type === 'mouseDown') this.#hold(over);
    else if (/^(mouseUp|releaseOutside|touchEnd|touchEndOutside|touchCancel)$/.test(type)) this.#hold(0);
  }

  protected override describe(): Semantics {
    const onAction = (action: SemanticsAction): boolean => {
      if (action.type === 'setValue') this.#choose(action.value);
      else if (action.type.endsWith('crement')) this.#stepBy(action.type === 'increment' ? 1 : -1);
      return action.type !== 'scrollIntoView';
    };
    return { role: 'spinbutton', readOnly: false, ...this.describeRangeValue(this.value), onAction };
  }

  /** @internal */
  get [FOCUS_PART](): TextField {
    return this.#input.textField;
  }

  get #buttonWidth(): number {
    return Math.min(this.height, this.width / 3);
  }

  #format(): string {
    return String(this.valueFormatFunction?.(this.value) ?? this.value);
  }

  #show(): void {
    this.#input.text = this.#format();
    this.#shown = this.#input.text;
  }

  /** Bad text leaves the value as it was. */
  #choose(given: number | string): void {
    const value = typeof given === 'number' ? given : (this.valueParseFunction ?? parseNumber)(given);
    const snapped = Number.isFinite(value) ? snapTo(this, value) : NaN;
    this.value = Number.isFinite(snapped) ? snapped : this.value;
  }

  #accept(): void {
    this.setInvalid('state');
    if (this.#input.text !== this.#shown) this.#choose(this.#input.text);
  }

  #stepBy(count: number): void {
    this.#accept();
    this.value = stepFrom(this, this.value, count, 1);
  }

  #takeKey(event: KeyboardEvent): void {
    const key = event.shiftKey ? '' : plainKeyOf(event);
    const count = key === 'PageUp' ? 10 : key === 'PageDown' ? -10 : upwards(key);
    const limit = key === 'Home' ? this.minValue : key === 'End' ? this.maxValue : NaN;
    if (key === 'Enter') return this.#accept();
    if (count !== 0) this.#stepBy(count);
    else if (Number.isFinite(limit)) this.value = limit;
    else if (key === 'Escape' && this.#input.text !== this.#shown) this.#show();
    else return;
    event.preventDefault();
    this.#input.selectAll();
  }

  #hold(way: number): void {
    this.#stopRepeat?.();
    this.#held = way;
    this.#isTouched = false;
    this.setInvalid('state');
    if (way === 0) return;
    let wait = REPEAT_DELAY;
    this.#stopRepeat = everyFrame(this, (ms) => {
      // A scroller may have made a drag of the press.
      if (!this.effectiveEnabled || routerOf(this)?.capture.object) this.#hold(0);
      else if ((wait -= ms) < 1e-6) {
        wait = REPEAT_INTERVAL;
        if (this.#over === way) this.#stepBy(way);
      }
      return true;
    });
    this.#stepBy(way);
  }
}
