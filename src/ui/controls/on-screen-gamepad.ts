import type { DisplayObject } from '../../display/display-object';
import { joinParent } from '../../display/tree-checks';
import { describeValue } from '../../geom/checks';
import type { GamepadButton } from '../../input/gamepad';
import { Control } from '../core/control';
import { SceneFill } from '../core/scene-fill';
import type { Theme } from '../skins/theme';
import { OnScreenButton } from './on-screen-button';
import { OnScreenStick } from './on-screen-stick';

/**
 * A floating stick in the bottom left corner of the scene, and buttons in the bottom right. Presses between them go
 * to what is behind. For another arrangement, place an `OnScreenStick` and `OnScreenButton`s yourself.
 */
export class OnScreenGamepad extends Control {
  readonly stick: OnScreenStick = new OnScreenStick(this);
  /** The first is nearest the corner. */
  readonly buttons: readonly OnScreenButton[];

  readonly #fill = new SceneFill(this);

  constructor(buttons: readonly GamepadButton[] = ['A', 'B'], parent?: DisplayObject | null) {
    super();
    const given: unknown = buttons;
    if (!Array.isArray(given))
      throw new TypeError(
        `An OnScreenGamepad takes its buttons first, as in ['A', 'B'], but got ${describeValue(given)}.`,
      );
    this.buttons = Object.freeze(buttons.map((button) => new OnScreenButton(button, this)));
    this.stick.floating = true;
    this.direction = 'ltr';
    this.mouseEnabled = false;
    joinParent(this, parent);
  }

  override containsPoint(): boolean {
    return false;
  }

  protected override onAdd(): void {
    super.onAdd();
    this.#fill.use('stage');
  }

  protected override onRemove(): void {
    super.onRemove();
    this.#fill.use('content');
  }

  protected override applyDefaultStyle(theme: Theme): void {
    super.applyDefaultStyle(theme);
    this.setPadding(theme.tokens.controlHeight);
  }

  protected override layOut(width: number, height: number): void {
    // The stick's share runs to the corner, so a thumb that lands beside the base still takes it.
    const stick = this.measureChild(this.stick);
    const [across, down] = [stick.width + this.paddingLeft * 2, stick.height + this.paddingBottom * 2];
    this.placeChild(this.stick, 0, height - down, across, down);
    this.buttons.forEach((button, i) => {
      const size = this.measureChild(button);
      // In pairs, each second one up and to the left, as a thumb swings.
      const x = width - this.paddingRight - size.width * (1 + 1.15 * (i % 2));
      const y = height - this.paddingBottom - size.height * (1 + 1.15 * (i >> 1) + 0.4 * (i % 2));
      this.placeChild(button, x, y, size.width, size.height);
    });
  }
}
