import { checkFinite, describeValue } from '../geom/checks';
import { PAD_BUTTONS, type GamepadButton } from '../input/gamepad';
import type { RawGamepad } from '../input/raw-input';

/** A gamepad that a test plays. Get one from `app.input.connectGamepad()`. As with a real one, each frame reads how it stands. */
export class SimulatedGamepad {
  /** @internal Null once it is unplugged. */
  raw: (RawGamepad & { readonly buttons: { value: number }[]; readonly axes: number[] }) | null;

  private constructor(index: number, id: string) {
    this.raw = { index, id, buttons: PAD_BUTTONS.map(() => ({ value: 0 })), axes: [0, 0, 0, 0] };
  }

  /** @internal */
  static create(index: number, id: string): SimulatedGamepad {
    return new SimulatedGamepad(index, id);
  }

  /** Holds a button down. A trigger can be held part of the way. */
  down(button: GamepadButton, value = 1): void {
    const index = (PAD_BUTTONS as readonly string[]).indexOf(button);
    if (index < 0) {
      throw new RangeError(
        `${describeValue(button)} is not a button to hold. Use one of: ${PAD_BUTTONS.join(', ')}. Move a stick with leftStick or rightStick.`,
      );
    }
    this.#plugged().buttons[index].value = checkFinite(value, "A button's value");
  }

  up(button: GamepadButton): void {
    this.down(button, 0);
  }

  /** Holds the stick at a place: -1..1, positive to the right and down. */
  leftStick(x: number, y: number): void {
    this.#plugged().axes.splice(0, 2, checkFinite(x, 'x'), checkFinite(y, 'y'));
  }

  rightStick(x: number, y: number): void {
    this.#plugged().axes.splice(2, 2, checkFinite(x, 'x'), checkFinite(y, 'y'));
  }

  disconnect(): void {
    this.raw = null;
  }

  #plugged(): NonNullable<SimulatedGamepad['raw']> {
    if (this.raw !== null) return this.raw;
    throw new Error('This gamepad has been disconnected. Connect another.');
  }
}
