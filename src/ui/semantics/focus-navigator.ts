import type { Faults } from '../../events/faults';
import type { FocusNavigator, InputRouter } from '../../input/input-router';
import type { RawKey } from '../../input/raw-input';
import { stopTowards, type Arrow } from './focus-direction';
import { GamepadFocus } from './focus-gamepad';
import { click } from './semantics-actions';
import { isControl, isPlainButton } from './semantics-describe';
import type { AccessibilityOptions } from './semantics-types';

/** Moves the focus by arrow keys and gamepads. */
export class DirectionalNavigator implements FocusNavigator {
  readonly #router: InputRouter;
  readonly #options: Required<AccessibilityOptions>;
  readonly #gamepad: GamepadFocus;

  constructor(router: InputRouter, options: Required<AccessibilityOptions>) {
    this.#router = router;
    this.#options = options;
    this.#gamepad = new GamepadFocus(router, options);
  }

  key({ key, code, repeat, shiftKey, ctrlKey, altKey, metaKey }: RawKey): void {
    const { focus, actions, courier, stage } = this.#router;
    const { object } = focus;
    // A player who has clicked Pause still means the keys for the game.
    if (
      object === null ||
      shiftKey ||
      ctrlKey ||
      altKey ||
      metaKey ||
      (focus.cameByPress && actions.binds(code))
    )
      return;
    if ((key === 'Enter' || key === ' ') && isPlainButton(object)) {
      courier.consumed = true;
      if (!repeat) click(this.#router, object);
    }
    if (!this.#options.arrowKeys || !key.startsWith('Arrow') || !isControl(object)) return;
    stage.layout?.flush();
    const next = stopTowards(key as Arrow, object, focus.trapped ?? stage.root);
    if (next === null) return;
    courier.consumed = true;
    focus.moveTo(next);
  }

  poll(faults: Faults): void {
    const { gamepads, courier } = this.#router;
    if (gamepads.recent.length > 0)
      faults.guard(() => courier.complete(() => this.#gamepad.poll()), undefined);
  }
}
