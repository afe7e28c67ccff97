import { checkKeys, describeValue } from '../geom/checks';
import type { Buttons } from './buttons';
import { isGamepadButton, type GamepadButton } from './gamepad';
import type { InputRouter } from './input-router';
import { isKeyCode } from './keyboard';

/** A key's code, such as `'Space'` or `'KeyW'`, a mouse button, or a gamepad's. */
export type ActionInput =
  'MouseLeft' | 'MouseMiddle' | 'MouseRight' | `Gamepad${GamepadButton}` | (string & {});

interface Action {
  readonly inputs: readonly ActionInput[];
  /** Null for any. */
  readonly gamepad: number | null;
}

const MOUSE_BUTTONS = ['MouseLeft', 'MouseMiddle', 'MouseRight'];

function padButtonOf(input: string): GamepadButton | null {
  const name = input.replace(/^Gamepad/, '');
  return name !== input && isGamepadButton(name) ? name : null;
}

/**
 * Names for what the player can do, each bound to any keys and buttons. Get it from `app.actions`.
 * A key or a button that is bound does nothing on the page.
 */
export class Actions {
  readonly #router: InputRouter;
  readonly #actions = new Map<string, Action>();

  private constructor(router: InputRouter) {
    this.#router = router;
  }

  /** @internal */
  static create(router: InputRouter): Actions {
    return new Actions(router);
  }

  /**
   * Replaces what an action is bound to.
   *
   * @param options - `gamepad` is the `index` of the only one that counts, for a game with several players.
   */
  bind(name: string, inputs: readonly ActionInput[], options: { gamepad?: number } = {}): void {
    checkKeys(options, ['gamepad'], "bind's options");
    const { gamepad = null } = options;
    if (gamepad !== null && !(Number.isInteger(gamepad) && gamepad >= 0))
      throw new RangeError(
        `gamepad is ${describeValue(gamepad)}. It must be the index of one, a whole number from 0.`,
      );
    const given: unknown = inputs;
    if (!Array.isArray(given))
      throw new TypeError(`bind takes a name and an array of inputs, but got ${describeValue(inputs)}.`);
    for (const input of inputs) {
      if (isKeyCode(input) || MOUSE_BUTTONS.includes(input) || padButtonOf(String(input)) !== null) continue;
      throw new RangeError(
        `Cannot bind ${describeValue(name)} to ${describeValue(input)}. Use a key's code such as 'KeyW' or 'Space', ` +
          "'MouseLeft', 'MouseMiddle' or 'MouseRight', or a gamepad's button such as 'GamepadA' or 'GamepadLeftStickUp'.",
      );
    }
    this.#actions.set(name, { inputs: Object.freeze([...inputs]), gamepad });
  }

  /** Does nothing if there is no such action. */
  unbind(name: string): void {
    this.#actions.delete(name);
  }

  /** Returns what an action is bound to, to show or to save. */
  getInputs(name: string): readonly ActionInput[] {
    return this.#get(name).inputs;
  }

  isDown(name: string): boolean {
    return this.#any(name, (buttons, input) => buttons.down.has(input));
  }

  /** Whether it has gone down since the last frame. A second input, while one is held, does not press it again. */
  wasPressed(name: string): boolean {
    const wasHeld = this.#any(
      name,
      (buttons, input) => buttons.down.has(input) && !buttons.pressed.has(input),
    );
    return !wasHeld && this.#any(name, (buttons, input) => buttons.pressed.has(input));
  }

  /** Whether the last of its inputs has come up since the last frame. */
  wasReleased(name: string): boolean {
    return !this.isDown(name) && this.#any(name, (buttons, input) => buttons.released.has(input));
  }

  /** How far it is pressed, 0..1: the most of any input. Sticks and triggers give fractions. */
  value(name: string): number {
    let most = 0;
    this.#any(name, (buttons, input, analogue) => {
      most = Math.max(most, analogue ?? Number(buttons.down.has(input)));
      return false;
    });
    return most;
  }

  /** The value of one action less that of another, -1..1, as in `axis('left', 'right')`. */
  axis(negative: string, positive: string): number {
    return this.value(positive) - this.value(negative);
  }

  /** @internal */
  binds(input: string): boolean {
    for (const { inputs } of this.#actions.values()) if (inputs.includes(input)) return true;
    return false;
  }

  /** @internal */
  bindsMouse(button: number): boolean {
    return this.binds(MOUSE_BUTTONS[button]);
  }

  #get(name: string): Action {
    const action = this.#actions.get(name);
    if (action !== undefined) return action;
    throw new RangeError(
      `There is no action called ${describeValue(name)}. Bind it first. These exist: ${[...this.#actions.keys()].join(', ') || 'none'}.`,
    );
  }

  #any(
    name: string,
    test: (buttons: Buttons<unknown>, input: unknown, analogue?: number) => boolean,
  ): boolean {
    const { keyboard, pointer, gamepads } = this.#router;
    const { inputs, gamepad } = this.#get(name);
    return inputs.some((input) => {
      const button = padButtonOf(input);
      if (button !== null) {
        return gamepads.recent.some(
          (pad) => pad.index === (gamepad ?? pad.index) && test(pad.buttons, button, pad.value(button)),
        );
      }
      const mouseButton = MOUSE_BUTTONS.indexOf(input);
      return mouseButton < 0 ? test(keyboard.buttons, input) : test(pointer.buttons, mouseButton);
    });
  }
}
