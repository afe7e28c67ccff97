import type { DisplayObject } from '../../display/display-object';
import type { PointerEvent } from '../../display/input-events';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { checkPositive } from '../../geom/checks';
import { defineProperties, oneOf, orNull } from '../base/properties';
import { Control } from '../core/control';
import { isPress } from '../core/press-drag';
import type { Size } from '../core/validation';
import { checkSkin, type Skin } from '../skins/skin';
import type { SkinPainter } from '../skins/skin-painter';
import type { ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';
import { holdPad } from './on-screen-pad';
import { knobSkin, padSkin } from './on-screen-skins';

/** The knob's size and its travel, as shares of the base's. */
const KNOB = 0.45;
const TRAVEL = 0.7;

/** A joystick for a thumb. It is read as a gamepad's stick, so through `app.actions` or `app.gamepads`. */
export class OnScreenStick extends Control {
  /** Which of the gamepad's sticks it is. Starts as `'left'`. */
  declare side: 'left' | 'right';
  /** Of the base, which rests in the middle of the control. All of the control takes a press. */
  declare radius: number;
  /** Whether the base comes to where a press lands, so that a thumb need not find it. Starts as false. */
  declare floating: boolean;
  declare baseSkin: Skin | null;
  declare knobSkin: Skin | null;

  static {
    defineProperties<OnScreenStick>(this, {
      side: { initial: 'left', flag: 'state', check: oneOf('left', 'right') },
      radius: { initial: 56, check: checkPositive },
      floating: { initial: false, flag: 'state' },
      baseSkin: { initial: null, check: orNull(checkSkin) },
      knobSkin: { initial: null, check: orNull(checkSkin) },
    });
  }

  /** Where the base is, and how far the knob is pushed from it, -1..1. Null at rest. */
  #held: { readonly baseX: number; readonly baseY: number; x: number; y: number } | null = null;

  constructor(parent?: DisplayObject | null) {
    super();
    // Right is right in any language.
    this.direction = 'ltr';
    joinParent(this, parent);
  }

  override get currentState(): ControlState {
    return this.#held === null ? super.currentState : 'down';
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.radius = theme.tokens.controlHeight * 1.75;
    this.baseSkin = padSkin(theme.tokens);
    this.knobSkin = knobSkin(theme.tokens);
  }

  protected override measure(): Size {
    return { width: this.radius * 2, height: this.radius * 2 };
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { radius, currentState } = this;
    const { baseX = this.width / 2, baseY = this.height / 2, x = 0, y = 0 } = this.#held ?? {};
    const disc = (skin: Skin | null, cx: number, cy: number, r: number): void =>
      painter.skin(skin, cx - r, cy - r, r * 2, r * 2, currentState);
    disc(this.baseSkin, baseX, baseY, radius);
    disc(this.knobSkin, baseX + x * radius * TRAVEL, baseY + y * radius * TRAVEL, radius * KNOB);
  }

  protected override handleEvent(event: Event): void {
    if (isPress(event) && this.#held === null) this.#hold(event);
  }

  #hold(press: PointerEvent): void {
    const [baseX, baseY] = this.floating ? [press.localX, press.localY] : [this.width / 2, this.height / 2];
    const stick = { side: this.side, baseX, baseY, x: 0, y: 0 };
    this.#held = stick;
    const move = (x: number, y: number): void => {
      const [dx, dy] = [x - baseX, y - baseY];
      const reach = Math.max(Math.sqrt(dx * dx + dy * dy), this.radius * TRAVEL);
      Object.assign(stick, { x: dx / reach, y: dy / reach });
      this.setInvalid('state');
    };
    const end = (): void => {
      this.#held = null;
      this.setInvalid('state');
    };
    move(press.localX, press.localY);
    holdPad({ control: this, stick }, press, { move, end });
  }
}
