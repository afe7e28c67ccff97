import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import type { Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import { BaseSlider } from './base-slider';

/** Chooses a number from `minValue` to `maxValue`, which start as 0 and 1. Name it with `setSemantics`. */
export class Slider extends BaseSlider {
  /** Null leaves a size to the theme and the layout. */
  constructor(width: number | null = 50, height: number | null = 10, parent?: DisplayObject | null) {
    super(width, height, [0]);
    this.focusable = true;
    joinParent(this, parent);
  }

  /** It is clamped to the limits, so assign those first. */
  get value(): number {
    return this.rangeValues[0];
  }

  set value(value: number) {
    this.setRangeValues([value]);
  }

  protected override paintFocusRing(painter: SkinPainter): void {
    this.paintRing(painter, ...this.thumbBox(0), this.thumbRadius);
  }

  protected override handleEvent(event: Event): void {
    super.handleEvent(event);
    this.takeKey(0, event);
  }

  protected override describe(): Semantics {
    return this.describeThumb(0);
  }
}
