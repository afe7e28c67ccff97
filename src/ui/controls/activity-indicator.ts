import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { checkRgb } from '../../geom/checks';
import { Color } from '../../geom/color';
import { defineProperties } from '../base/properties';
import { Control } from '../core/control';
import { MotionLoop } from '../core/motion-loop';
import type { Size } from '../core/validation';
import type { Semantics } from '../semantics/semantics';
import type { SkinPainter } from '../skins/skin-painter';
import type { Theme } from '../skins/theme';

const DOTS = 8;
const PERIOD = 880;

/** The sine of each dot's angle, clockwise from the top. */
const SINES = [0, 0.7071, 1, 0.7071, 0, -0.7071, -1, -0.7071];

/** A ring of dots that turns while something is under way. */
export class ActivityIndicator extends Control {
  /** While it is false, it keeps its place and shows nothing. Starts as true. */
  declare active: boolean;
  declare dotColor: number;

  static {
    defineProperties<ActivityIndicator>(this, {
      active: { initial: true, flag: 'state' },
      dotColor: { initial: 0, flag: 'state', check: checkRgb },
    });
  }

  readonly #loop = new MotionLoop(this, PERIOD, DOTS);

  constructor(parent?: DisplayObject | null) {
    super();
    this.mouseEnabled = false;
    joinParent(this, parent);
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.dotColor = theme.tokens.accent;
  }

  protected override update(): void {
    this.#loop.run(this.active);
  }

  protected override measure(): Size {
    const side = this.theme.tokens.iconSize * 1.5;
    return { width: side, height: side };
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    if (!this.active) return;
    const { width, height } = this;
    const { pixelArt, textDisabled } = this.theme.tokens;
    const side = Math.min(width, height);
    const dot = Math.max(Math.round(side / 11), 1) * 2;
    const reach = Math.floor((side - dot) / 2);
    // Clocks turn the same way in every script.
    painter.mirrors = false;
    for (let i = 0; i < DOTS; i++) {
      const age = (this.#loop.frame - i + DOTS) % DOTS;
      const fill = Color.fromHex(
        this.effectiveEnabled ? this.dotColor : textDisabled,
        1 - (age / DOTS) * 0.95,
      );
      const [x, y] = [Math.round(SINES[i] * reach), -Math.round(SINES[(i + 2) % DOTS] * reach)];
      painter.box((width - dot) / 2 + x, (height - dot) / 2 + y, dot, dot, {
        fill,
        cornerRadius: pixelArt ? 0 : dot,
      });
    }
  }

  protected override describe(): Semantics {
    return { role: 'progressbar', hidden: !this.active };
  }
}
