import type { DisplayObject } from '../../display/display-object';
import { KeyboardEvent, MouseEvent, type PointerEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import { Event } from '../../events/event';
import { checkFinite, checkNotNegative } from '../../geom/checks';
import { defineProperties, orNull } from '../base/properties';
import { everyFrame } from '../base/ticks';
import { Control } from '../core/control';
import { followDrag, isPress } from '../core/press-drag';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import { checkSkin, type Skin } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import type { ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';

/** A press on the track pages once, and after the first of these waits again and again, in milliseconds. */
const REPEAT_DELAY = 350;
const REPEAT_INTERVAL = 60;

const DEFAULT_LENGTH = 160;

/** What `HScrollBar` and `VScrollBar` share. It sends `change` whenever its value has changed. */
export abstract class ScrollBar extends Control {
  /** How far an arrow key moves it. Starts as 1. */
  declare step: number;
  /** How much is in view: it sizes the thumb, and is how far a press on the track moves it. With 0, a tenth of the range. */
  declare page: number;
  declare thickness: number;
  declare minThumbLength: number;
  declare thumbSkin: Skin | null;
  declare trackSkin: Skin | null;

  static {
    defineProperties<ScrollBar>(this, {
      step: { initial: 1, flag: 'state', check: checkNotNegative },
      page: { initial: 0, flag: 'state', check: checkNotNegative },
      thickness: { initial: 12, check: checkNotNegative },
      minThumbLength: { initial: 24, check: checkNotNegative },
      thumbSkin: { initial: null, check: orNull(checkSkin) },
      trackSkin: { initial: null, check: orNull(checkSkin) },
    });
  }

  readonly #isVertical: boolean;
  #value = 0;
  #minValue = 0;
  #maxValue = 100;
  #held: 'thumb' | 'track' | null = null;

  protected constructor(isVertical: boolean) {
    super();
    this.#isVertical = isVertical;
    this.focusable = this.tracksPointer = true;
    this.cursor = 'default';
  }

  /** It is kept within the range. */
  get value(): number {
    return this.#value;
  }

  set value(given: number) {
    const value = Math.max(
      Math.min(checkFinite(given, "A scroll bar's value"), this.#maxValue),
      this.#minValue,
    );
    if (value === this.#value) return;
    this.#value = value;
    this.setInvalid('state');
    this.dispatchEvent(new Event('change'));
  }

  /** Starts as 0. It wins over a maximum that is below it. */
  get minValue(): number {
    return this.#minValue;
  }

  set minValue(value: number) {
    this.#setRange(checkFinite(value, "A scroll bar's minValue"), this.#maxValue);
  }

  /** Starts as 100. */
  get maxValue(): number {
    return this.#maxValue;
  }

  set maxValue(value: number) {
    this.#setRange(this.#minValue, checkFinite(value, "A scroll bar's maxValue"));
  }

  override get currentState(): ControlState {
    return this.#held === 'thumb' ? 'down' : super.currentState;
  }

  protected override get isPressed(): boolean {
    return this.#held === 'thumb';
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { skins, tokens } = theme;
    this.thumbSkin = skins.scrollThumb;
    this.trackSkin = skins.scrollTrack;
    this.thickness = tokens.spacing * 1.5;
    this.minThumbLength = tokens.spacing * 3;
    this.setPadding(tokens.pixelArt ? tokens.spacing / 4 : tokens.spacing * 0.375);
    this.focusRingOffset = -tokens.focusWidth / 2;
  }

  protected override measure(): Size {
    const [along, across] = [DEFAULT_LENGTH, this.thickness];
    return this.#isVertical ? { width: across, height: along } : { width: along, height: across };
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { width, height, currentState, paddingLeft, paddingTop } = this;
    painter.skin(this.trackSkin, 0, 0, width, height, currentState);
    if (this.#range === 0) return;
    const { start, length } = this.#thumb;
    if (this.#isVertical)
      painter.skin(
        this.thumbSkin,
        paddingLeft,
        start,
        width - paddingLeft - this.paddingRight,
        length,
        currentState,
      );
    else
      painter.skin(
        this.thumbSkin,
        start,
        paddingTop,
        length,
        height - paddingTop - this.paddingBottom,
        currentState,
      );
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    const { width, height } = this;
    this.paintRing(painter, 0, 0, width, height, this.trackSkin?.getOutlineRadius(width, height) ?? 0);
  }

  protected override handleEvent(event: Event): void {
    if (isPress(event) && this.#held === null && this.#range > 0) this.#press(event);
    else if (event instanceof KeyboardEvent && event.type === 'keyDown') this.#key(event);
    else if (event instanceof MouseEvent && event.type === 'mouseWheel' && this.tabEnabled)
      this.#wheel(event);
  }

  protected override describe(): Semantics {
    return {
      role: 'scrollbar',
      orientation: this.#isVertical ? 'vertical' : 'horizontal',
      value: this.#value,
      minValue: this.#minValue,
      maxValue: this.#minValue + this.#range,
      onAction: (action) => {
        if (action.type === 'setValue' && Number.isFinite(Number(action.value)))
          this.value = Number(action.value);
        else if (action.type === 'increment') this.value += this.step;
        else if (action.type === 'decrement') this.value -= this.step;
        return action.type !== 'scrollIntoView';
      },
    };
  }

  get #range(): number {
    return Math.max(this.#maxValue - this.#minValue, 0);
  }

  get #page(): number {
    return this.page || this.#range / 10;
  }

  get #isMirrored(): boolean {
    return !this.#isVertical && this.direction === 'rtl';
  }

  /** Along the bar from its start. `travel` is how far the thumb can move. */
  get #thumb(): { start: number; length: number; travel: number } {
    const [size, before, after] = this.#isVertical
      ? [this.height, this.paddingTop, this.paddingBottom]
      : [this.width, this.paddingLeft, this.paddingRight];
    const [room, range] = [Math.max(size - before - after, 0), this.#range];
    // In a short bar the least length would leave the thumb nowhere to go.
    const length = Math.max(
      (room * this.#page) / (range + this.#page),
      Math.min(this.minThumbLength, room / 2),
    );
    const travel = room - length;
    return { start: before + (travel * (this.#value - this.#minValue)) / range, length, travel };
  }

  #setRange(least: number, most: number): void {
    if (least === this.#minValue && most === this.#maxValue) return;
    [this.#minValue, this.#maxValue] = [least, most];
    this.setInvalid('state');
    this.value = this.#value;
  }

  #along(x: number, y: number): number {
    return this.#isVertical ? y : this.#isMirrored ? this.width - x : x;
  }

  #press(event: PointerEvent): void {
    const { start, length } = this.#thumb;
    const before = this.#value;
    let at = this.#along(event.localX, event.localY);
    const isOnThumb = at >= start && at < start + length;
    const grip = isOnThumb ? at - start : length / 2;
    const dragThumb = (): void => {
      const { travel } = this.#thumb;
      const offset = at - grip - (this.#isVertical ? this.paddingTop : this.paddingLeft);
      if (travel > 0) this.value = this.#minValue + (this.#range * offset) / travel;
    };
    const way = at < start ? -1 : 1;
    const turnPage = (): void => {
      const thumb = this.#thumb;
      if (way < 0 ? at < thumb.start : at >= thumb.start + thumb.length) this.value += way * this.#page;
    };
    const held = (this.#held = isOnThumb || event.shiftKey ? 'thumb' : 'track');
    let wait = REPEAT_DELAY;
    const stopRepeating = everyFrame(this, (ms) => {
      if (held === 'track' && (wait -= ms) <= 0) {
        wait = REPEAT_INTERVAL;
        turnPage();
      }
      return held === 'track';
    });
    this.setInvalid('state');
    followDrag(this, event, {
      move: (x, y) => {
        at = this.#along(x, y);
        if (held === 'thumb') dragThumb();
      },
      end: (cancelled) => {
        stopRepeating();
        this.#held = null;
        this.setInvalid('state');
        if (cancelled && held === 'thumb') this.value = before;
      },
    });
    if (!isOnThumb) (held === 'thumb' ? dragThumb : turnPage)();
  }

  #key(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = this.#isMirrored ? -this.step : this.step;
    const moves: Partial<Record<string, number>> = {
      ...(this.#isVertical ? { ArrowUp: -step, ArrowDown: step } : { ArrowLeft: -step, ArrowRight: step }),
      PageUp: -this.#page,
      PageDown: this.#page,
      Home: -this.#range,
      End: this.#range,
    };
    const move = moves[event.key];
    if (typeof move !== 'number') return;
    event.preventDefault();
    this.value += move;
  }

  #wheel(event: MouseEvent): void {
    const before = this.#value;
    const pixels = this.#isVertical ? event.deltaY : this.#isMirrored ? -event.deltaX : event.deltaX;
    if (!event.ctrlKey) this.value += (pixels / 40) * this.step;
    if (this.#value !== before) event.preventDefault();
  }
}

export class HScrollBar extends ScrollBar {
  constructor(parent?: DisplayObject | null) {
    super(false);
    joinParent(this, parent);
  }
}

export class VScrollBar extends ScrollBar {
  constructor(parent?: DisplayObject | null) {
    super(true);
    joinParent(this, parent);
  }
}
