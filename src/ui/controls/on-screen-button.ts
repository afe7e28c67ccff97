import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import type { Event } from '../../events/event';
import { checkPositive } from '../../geom/checks';
import { PAD_BUTTONS, type GamepadButton } from '../../input/gamepad';
import { Text } from '../../text/text';
import { checkString, defineProperties, oneOf, orNull } from '../base/properties';
import { Control } from '../core/control';
import { fitText } from '../core/control-text';
import { isPress } from '../core/press-drag';
import type { Size } from '../core/validation';
import { checkIcon, type Icon, type SkinPainter } from '../skins/skin-painter';
import { valueForState, type ControlState } from '../skins/states';
import type { Theme } from '../skins/theme';
import { holdPad } from './on-screen-pad';
import { padSkin } from './on-screen-skins';

/** A button for a thumb. It is read as a gamepad's, and is down from the press until that finger lifts. */
export class OnScreenButton extends Control {
  /** Which of the gamepad's buttons it is. */
  declare button: GamepadButton;
  /** Starts as null, which shows the name of its `button`. */
  declare text: string | null;
  /** Shown in place of the text. */
  declare icon: Icon | null;
  declare radius: number;

  static {
    defineProperties<OnScreenButton>(this, {
      button: { initial: 'A', flag: 'data', check: oneOf<GamepadButton>(...PAD_BUTTONS) },
      text: { initial: null, flag: 'data', check: orNull(checkString) },
      icon: { initial: null, flag: 'data', check: orNull(checkIcon) },
      radius: { initial: 36, check: checkPositive },
    });
  }

  readonly #text = new Text('', this);
  #fingers = 0;

  constructor(button: GamepadButton, parent?: DisplayObject | null) {
    super();
    this.button = button;
    this.mouseChildren = false;
    joinParent(this, parent);
  }

  override get currentState(): ControlState {
    return this.#fingers === 0 ? super.currentState : 'down';
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    const { tokens } = theme;
    this.radius = tokens.controlHeight * 1.125;
    this.backgroundSkin = padSkin(tokens, tokens.accent);
    this.textColor = { up: tokens.text, down: tokens.onAccent, disabled: tokens.textDisabled };
    this.bold = true;
  }

  protected override update(): void {
    this.#text.text = this.icon === null ? (this.text ?? this.button) : '';
    this.styleText(this.#text);
  }

  protected override measure(): Size {
    return { width: this.radius * 2, height: this.radius * 2 };
  }

  protected override layOut(width: number, height: number): void {
    fitText(this.#text, 0, width, { textAlign: 'center' }, false);
    this.#text.y = (height - this.#text.textHeight) / 2;
  }

  protected override paint(painter: SkinPainter): void {
    super.paint(painter);
    const { icon, radius, width, height } = this;
    const color = valueForState(this.textColor, this.currentState);
    if (icon !== null) painter.icon(icon, (width - radius) / 2, (height - radius) / 2, radius, color);
  }

  protected override handleEvent(event: Event): void {
    if (!isPress(event)) return;
    this.#count(1);
    holdPad({ control: this, button: this.button }, event, { end: () => this.#count(-1) });
  }

  #count(change: number): void {
    this.#fingers += change;
    this.setInvalid('state');
  }
}
