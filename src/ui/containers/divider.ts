import type { DisplayObject } from '../../display/display-object';
import { KeyboardEvent, type PointerEvent } from '../../display/input-events';
import type { Event } from '../../events/event';
import { Control } from '../core/control';
import { snapLine } from '../core/layout-item';
import { dragAlong, isPress, type DragListener } from '../core/press-drag';
import type { Semantics } from '../semantics/semantics';
import { describe } from '../semantics/semantics-describe';
import type { SkinPainter } from '../skins/skin-painter';
import { valueForState } from '../skins/states';

/** The length of the pane before a divider, and what it can be. */
export interface DividerRange {
  readonly value: number;
  readonly minValue: number;
  readonly maxValue: number;
}

const KEY_STEP = 10;

/** The handle between two panes of a divided box. */
export class Divider extends Control {
  readonly #isAcross: boolean;
  readonly #index: number;
  readonly #resize: (length: number) => void;
  #range: DividerRange = { value: 0, minValue: 0, maxValue: 0 };
  #pane: DisplayObject | null = null;
  #dragging = false;

  /** @param isAcross - Whether it moves left and right. */
  constructor(isAcross: boolean, index: number, resize: (length: number) => void) {
    super();
    this.#isAcross = isAcross;
    this.#index = index;
    this.#resize = resize;
    this.includeInLayout = false;
    this.focusable = this.tracksPointer = true;
    this.cursor = isAcross ? 'col-resize' : 'row-resize';
    this.focusRingOffset = -2;
  }

  show(pane: DisplayObject, range: DividerRange): void {
    const { value, minValue, maxValue } = this.#range;
    const isSamePane = pane === this.#pane;
    [this.#pane, this.#range] = [pane, range];
    if (!isSamePane || value !== range.value || minValue !== range.minValue || maxValue !== range.maxValue)
      this.setInvalid('state');
  }

  protected override get isPressed(): boolean {
    return this.#dragging;
  }

  protected override paint(painter: SkinPainter): void {
    const { border, borderStrong, accent, borderWidth, spacing, pixelArt } = this.theme.tokens;
    const { width, height, currentState } = this;
    const bar = (thickness: number, length: number, fill: number, cornerRadius: number): void => {
      const [wide, tall] = this.#isAcross
        ? [thickness, Math.min(length, height)]
        : [Math.min(length, width), thickness];
      painter.box((width - wide) / 2, (height - tall) / 2, wide, tall, { fill, cornerRadius });
    };
    bar(snapLine(this, borderWidth), Infinity, valueForState({ up: border, hover: accent }, currentState), 0);
    const grip = valueForState({ up: borderStrong, hover: accent, disabled: border }, currentState);
    bar(snapLine(this, borderWidth) + snapLine(this, 1) * 2, spacing * 3, grip, pixelArt ? 0 : 2);
  }

  protected override handleEvent(event: Event): void {
    if (isPress(event) && !this.#dragging)
      return dragAlong(this, event, this.#isAcross ? 'x' : 'y', (follow) => this.#drag(event, follow));
    if (
      !(event instanceof KeyboardEvent) ||
      event.type !== 'keyDown' ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey
    )
      return;
    const { value, minValue, maxValue } = this.#range;
    const step = (event.shiftKey ? 1 : KEY_STEP) * this.#sign;
    const [less, more] = this.#isAcross ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
    const lengths: Partial<Record<string, number>> = {
      [less]: value - step,
      [more]: value + step,
      Home: minValue,
      End: maxValue,
    };
    const length = lengths[event.key];
    if (typeof length !== 'number') return;
    event.preventDefault();
    this.#resize(length);
  }

  protected override describe(): Semantics {
    const pane = this.#pane && describe(this.#pane);
    return {
      ...this.#range,
      role: 'separator',
      // ARIA's splitter is named as the pane that it resizes.
      name: (pane?.role === 'text' ? null : pane?.name) || `Pane ${this.#index + 1}`,
      controls: this.#pane,
      orientation: this.#isAcross ? 'vertical' : 'horizontal',
      onAction: (action) => {
        const { value } = this.#range;
        if (action.type === 'setValue' && Number.isFinite(Number(action.value)))
          this.#resize(Number(action.value));
        else if (action.type === 'increment') this.#resize(value + KEY_STEP);
        else if (action.type === 'decrement') this.#resize(value - KEY_STEP);
        return action.type !== 'scrollIntoView';
      },
    };
  }

  get #sign(): number {
    return this.#isAcross && this.direction === 'rtl' ? -1 : 1;
  }

  #drag(press: PointerEvent, follow: (listener: DragListener) => void): void {
    // In its parent's space, as it moves itself.
    const along = (x: number, y: number): number => (this.#isAcross ? this.x + x : this.y + y) * this.#sign;
    const [from, { value }] = [along(press.localX, press.localY), this.#range];
    this.#dragging = true;
    follow({
      move: (x, y) => this.#resize(Math.round(value + along(x, y) - from)),
      end: (cancelled) => {
        this.#dragging = false;
        this.setInvalid('state');
        if (cancelled) this.#resize(value);
      },
    });
  }
}
