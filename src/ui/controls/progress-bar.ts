import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { clamp01 } from '../../geom/scalar';
import { defineProperties, oneOf, orNull } from '../base/properties';
import { MotionLoop } from '../core/motion-loop';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import { checkSkin, type Skin } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import type { Theme } from '../skins/theme';
import { RangeControl } from './range-control';

const PERIOD = 1500;
const FRAMES = 360;

/** The share of an indeterminate bar that is filled. */
const SWEEP = 0.35;

/** Shows how far work has come, from `minValue` to `maxValue`, which start as 0 and 1. Its variant is `'danger'`. */
export class ProgressBar extends RangeControl {
  static override readonly variants: readonly string[] = ['danger'];

  /** For work of unknown length: a short fill sweeps along it, and `value` is not shown. */
  declare indeterminate: boolean;
  /** A vertical one fills upwards. Starts as `'horizontal'`. */
  declare orientation: 'horizontal' | 'vertical';
  declare fillSkin: Skin | null;

  static {
    defineProperties<ProgressBar>(this, {
      indeterminate: { initial: false, flag: 'state' },
      orientation: { initial: 'horizontal', check: oneOf('horizontal', 'vertical') },
      fillSkin: { initial: null, check: orNull(checkSkin) },
    });
  }

  readonly #loop = new MotionLoop(this, PERIOD, FRAMES);

  constructor(parent?: DisplayObject | null) {
    super(1, [0]);
    this.mouseEnabled = false;
    joinParent(this, parent);
  }

  /** It is clamped to the limits, so assign those first. */
  get value(): number {
    return this.rangeValues[0];
  }

  set value(value: number) {
    this.setRangeValues([value]);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.backgroundSkin = theme.skins.track;
    this.fillSkin = theme.skins.trackFill;
    if (theme.tokens.pixelArt) this.setPadding(theme.tokens.borderWidth);
  }

  protected override update(): void {
    this.#loop.run(this.indeterminate);
  }

  protected override measure(): Size {
    const { spacing } = this.theme.tokens;
    const [width, height] =
      this.orientation === 'vertical' ? [spacing, spacing * 22] : [spacing * 22, spacing];
    return {
      width: width + this.paddingLeft + this.paddingRight,
      height: height + this.paddingTop + this.paddingBottom,
    };
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { paddingLeft: x, paddingTop: y, fillSkin: skin } = this;
    const [width, height] = [this.width - x - this.paddingRight, this.height - y - this.paddingBottom];
    const head = (this.#loop.frame / FRAMES) * (1 + SWEEP);
    const [from, to] = this.indeterminate
      ? [clamp01(head - SWEEP), clamp01(head)]
      : [0, this.shareOf(this.value)];
    const state = !this.effectiveEnabled ? 'disabled' : this.variant === 'danger' ? 'error' : 'up';
    if (to <= from || width <= 0 || height <= 0) return;
    const isVertical = this.orientation === 'vertical';
    const [length, breadth] = isVertical ? [height, width] : [width, height];
    // A fill that is shorter than it is thick would stick out of a round end.
    const filled = Math.max((to - from) * length, Math.min(breadth, length));
    const start = Math.min(from * length, length - filled);
    if (isVertical) painter.skin(skin, x, y + length - start - filled, breadth, filled, state);
    else painter.skin(skin, x + start, y, filled, breadth, state);
  }

  protected override describe(): Semantics {
    return { role: 'progressbar', ...(this.indeterminate ? {} : this.describeRangeValue(this.value)) };
  }
}
