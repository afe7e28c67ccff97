import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { Control } from '../core/control';
import type { Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import { BaseSlider } from './base-slider';

interface ThumbHost {
  takeKey(event: Event): void;
  describe(): Semantics;
  radius(): number;
}

/** A thumb as the keyboard and screen readers know it. The slider paints it, and takes the pointer for it. */
class Thumb extends Control {
  readonly #host: ThumbHost;

  constructor(host: ThumbHost, parent: Control) {
    super();
    this.#host = host;
    this.focusable = true;
    this.mouseEnabled = false;
    parent.addChild(this);
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    this.paintRing(painter, 0, 0, this.width, this.height, this.#host.radius());
  }

  protected override handleEvent(event: Event): void {
    this.#host.takeKey(event);
  }

  protected override describe(): Semantics {
    return this.#host.describe();
  }
}

/** Chooses a stretch of a range with two thumbs, which cannot pass each other. Each is a tab stop. */
export class RangeSlider extends BaseSlider {
  /** Screen readers call them "Minimum" and "Maximum", unless `setSemantics` gives them other names. */
  readonly lowThumb: Control = this.#makeThumb(0, 'Minimum');
  readonly highThumb: Control = this.#makeThumb(1, 'Maximum');

  /** Null leaves a size to the theme and the layout. */
  constructor(width: number | null = 50, height: number | null = 10, parent?: DisplayObject | null) {
    super(width, height, [0, 1]);
    joinParent(this, parent);
  }

  /** Starts as 0. Assigning more than `highValue` moves that too, so the two can be assigned in either order. */
  get lowValue(): number {
    return this.rangeValues[0];
  }

  set lowValue(value: number) {
    this.setRangeValues([value, Math.max(value, this.highValue)]);
  }

  /** Starts as 1. Assigning less than `lowValue` moves that too. */
  get highValue(): number {
    return this.rangeValues[1];
  }

  set highValue(value: number) {
    this.setRangeValues([value < this.lowValue ? value : this.lowValue, value]);
  }

  override focus(): void {
    this.lowThumb.focus();
  }

  protected override update(): void {
    this.lowThumb.setInvalid('state');
    this.highThumb.setInvalid('state');
  }

  override setInvalid(flag?: string): void {
    // Its thumbs are children, which a new value moves.
    super.setInvalid(flag === 'selection' ? 'scroll' : flag);
  }

  protected override layOut(): void {
    this.placeChild(this.lowThumb, ...this.thumbBox(0));
    this.placeChild(this.highThumb, ...this.thumbBox(1));
  }

  /** @internal */
  protected override grabbed(index: number): void {
    (index === 0 ? this.lowThumb : this.highThumb).focus();
  }

  protected override describe(): Semantics {
    return { role: 'group' };
  }

  #makeThumb(index: number, name: string): Control {
    const describe = (): Semantics => ({
      ...this.describeThumb(index),
      ...(index === 0 ? { maxValue: this.highValue } : { minValue: this.lowValue }),
      name,
    });
    return new Thumb(
      { takeKey: (event) => this.takeKey(index, event), describe, radius: () => this.thumbRadius },
      this,
    );
  }
}
