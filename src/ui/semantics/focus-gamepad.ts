import type { DisplayObject } from '../../display/display-object';
import { KeyboardEvent } from '../../display/input-events';
import type { Gamepad, GamepadButton } from '../../input/gamepad';
import type { InputRouter } from '../../input/input-router';
import type { InteractiveObject } from '../../input/interactive-object';
import type { RawKey } from '../../input/raw-input';
import { nextTabStop } from '../../input/tab-order';
import { BEHAVIOUR } from '../../input/target-hooks';
import { stopTowards, type Arrow } from './focus-direction';
import { FocusedControl } from './focus-habits';
import { click, rawKey } from './semantics-actions';
import { isControl, isPlainButton } from './semantics-describe';
import { TreeReader } from './semantics-tree';
import type { AccessibilityOptions } from './semantics-types';

/** How long a direction is held before it repeats, and then between repeats, in milliseconds. */
const REPEAT_DELAY = 400;
const REPEAT_INTERVAL = 100;

type Command = Arrow | 'confirm' | 'cancel' | 'next' | 'previous';

const COMMANDS: Partial<Record<GamepadButton, Command>> = {
  A: 'confirm',
  B: 'cancel',
  LeftShoulder: 'previous',
  RightShoulder: 'next',
  DpadUp: 'ArrowUp',
  DpadDown: 'ArrowDown',
  DpadLeft: 'ArrowLeft',
  DpadRight: 'ArrowRight',
  LeftStickUp: 'ArrowUp',
  LeftStickDown: 'ArrowDown',
  LeftStickLeft: 'ArrowLeft',
  LeftStickRight: 'ArrowRight',
};

/** The button that is being held. As on a keyboard, only the last one repeats. */
interface Hold {
  readonly pad: Gamepad;
  readonly button: GamepadButton;
  repeatsAt: number;
}

/** Has gamepads work the focused control, and move the focus. */
export class GamepadFocus {
  readonly #router: InputRouter;
  readonly #options: Required<AccessibilityOptions>;
  /** The pads that were there in an earlier frame. */
  readonly #known = new WeakSet<Gamepad>();
  /** A new pad's first press. It waits for a frame, which shows whether a game reads that pad. */
  #firstPress: [Gamepad, GamepadButton] | null = null;
  #hold: Hold | null = null;
  /** The key that the held button has sent, and to what. */
  #down: { readonly target: DisplayObject; readonly raw: RawKey } | null = null;

  constructor(router: InputRouter, options: Required<AccessibilityOptions>) {
    this.#router = router;
    this.#options = options;
  }

  poll(): void {
    const { gamepads, time } = this.#router;
    if (this.#hold !== null && !this.#hold.pad.buttons.down.has(this.#hold.button)) this.#letGo();
    if (!this.#options.gamepad) return this.#letGo();
    const firstPress = this.#firstPress;
    this.#firstPress = null;
    if (firstPress !== null) this.#enter(...firstPress);
    for (const pad of gamepads.recent) {
      for (const button of pad.buttons.pressed) {
        // What the interface has used is not for the game too: A on "Resume" must not also jump.
        if (this.#press(pad, button)) pad.buttons.pressed.delete(button);
      }
      this.#known.add(pad);
    }
    const hold = this.#hold;
    if (hold === null || time < hold.repeatsAt) return;
    hold.repeatsAt = time + REPEAT_INTERVAL;
    const control = this.#controlFor(hold.pad, hold.button);
    if (control !== null) this.#run(COMMANDS[hold.button] as Command, control, hold.pad, true);
  }

  #isForGame(pad: Gamepad, button: GamepadButton): boolean {
    return pad.isPolled || this.#router.actions.binds(`Gamepad${button}`);
  }

  #controlFor(pad: Gamepad, button: GamepadButton): InteractiveObject | null {
    const { focus } = this.#router;
    focus.refresh();
    const { object } = focus;
    // A player who has clicked a button on the display is still playing.
    const isPlaying = focus.cameByPress && focus.trapped === null && this.#isForGame(pad, button);
    return object !== null && isControl(object) && !isPlaying ? object : null;
  }

  /** Returns whether it has used the press. */
  #press(pad: Gamepad, button: GamepadButton): boolean {
    const command = COMMANDS[button];
    const isFocusButton = button === this.#options.gamepadFocusButton;
    if (command === undefined && !isFocusButton) return false;
    const control = this.#controlFor(pad, button);
    if (control === null) return this.#enter(pad, button);
    if (command === undefined) return false;
    // A stick that is pushed at a slant counts for one direction.
    const held = this.#hold;
    if (button.startsWith('LeftStick') && held?.pad === pad && held.button.startsWith('LeftStick'))
      return true;
    this.#letGo();
    const repeats = command !== 'confirm' && command !== 'cancel';
    this.#hold = { pad, button, repeatsAt: repeats ? this.#router.time + REPEAT_DELAY : Infinity };
    return this.#run(command, control, pad, false);
  }

  /** Gives the first focus, unless the press is the game's. */
  #enter(pad: Gamepad, button: GamepadButton): boolean {
    const { focus, actions, stage } = this.#router;
    const isFocusButton = button === this.#options.gamepadFocusButton && !actions.binds(`Gamepad${button}`);
    if (!isFocusButton && focus.trapped === null) {
      if (button === 'B' || focus.object !== null || this.#isForGame(pad, button)) return false;
      this.#firstPress = this.#known.has(pad) ? null : [pad, button];
      if (this.#firstPress !== null) return false;
    }
    const { next } = nextTabStop(focus.trapped ?? stage.root, null, button === 'LeftShoulder');
    if (next === null || !isControl(next)) return false;
    focus.keyPressed();
    focus.cameByPress = false;
    focus.moveTo(next);
    return true;
  }

  #run(command: Command, object: InteractiveObject, pad: Gamepad, repeat: boolean): boolean {
    const { focus, stage } = this.#router;
    const root = focus.trapped ?? stage.root;
    focus.keyPressed();
    if (command === 'cancel') {
      if (this.#send(rawKey('Escape')) || !object.hasFocus) return true;
      // With nothing to close, it gives the pad back to the game.
      if (focus.trapped === null && pad.isPolled) focus.set(null);
      return !object.hasFocus;
    }
    if (command === 'next' || command === 'previous') {
      const shiftKey = command === 'previous';
      this.#send({ ...rawKey('Tab', repeat), shiftKey });
      // It moves on even from a control that keeps Tab, so this is always a way out.
      const { next } = nextTabStop(focus.trapped ?? stage.root, object, shiftKey);
      if (next !== null && next !== object && object.hasFocus) focus.moveTo(next);
      return true;
    }
    // A reader holds what it has read, so none is kept between presses.
    const control = new FocusedControl(object, new TreeReader(stage));
    if (command === 'confirm') {
      const isUsed = this.#send(rawKey(control.confirmKey));
      const clicks = object[BEHAVIOUR].clicksByKey || isPlainButton(object);
      if (!isUsed && object.hasFocus && clicks) click(this.#router, object);
      return true;
    }
    const next = stopTowards(command, object, root, control.radios);
    const key = control.keyFor(command, next !== null);
    const isUsed = key !== null && this.#send(rawKey(key, repeat));
    // Holding a direction runs to the end of a list and stops there. One more press leaves it.
    const isAtEnd = control.hasEnds && !repeat && control.isUnchanged;
    if (next !== null && object.hasFocus && (!isUsed || isAtEnd)) focus.moveTo(next);
    return true;
  }

  /** Returns whether anything has used the key. It is no key to `app.keyboard`. */
  #send(raw: RawKey): boolean {
    const { focus, courier, capture } = this.#router;
    const { target } = focus;
    if (capture.take(null, () => new KeyboardEvent('keyDown', raw))) return true;
    if (this.#down?.target !== target) this.#release();
    this.#down = { target, raw };
    return !courier.send(target, new KeyboardEvent('keyDown', raw));
  }

  #release(): void {
    const down = this.#down;
    this.#down = null;
    if (down?.target.getScene())
      this.#router.courier.send(down.target, new KeyboardEvent('keyUp', { ...down.raw, repeat: false }));
  }

  #letGo(): void {
    this.#hold = null;
    this.#release();
  }
}
