import { describeValue } from '../geom/checks';
import { Buttons } from './buttons';
import type { RawGamepad } from './raw-input';

/** In the order of the standard mapping. */
export const PAD_BUTTONS = [
  'A',
  'B',
  'X',
  'Y',
  'LeftShoulder',
  'RightShoulder',
  'LeftTrigger',
  'RightTrigger',
  'Back',
  'Start',
  'LeftStick',
  'RightStick',
  'DpadUp',
  'DpadDown',
  'DpadLeft',
  'DpadRight',
  'Home',
] as const;

/** The two halves of each axis, in its order. */
const STICK_DIRECTIONS = [
  'LeftStickLeft',
  'LeftStickRight',
  'LeftStickUp',
  'LeftStickDown',
  'RightStickLeft',
  'RightStickRight',
  'RightStickUp',
  'RightStickDown',
] as const;

/** Named by where they are on an Xbox pad: `A` is the bottom one of the four. A stick's directions count as buttons. */
export type GamepadButton =
  | 'A'
  | 'B'
  | 'X'
  | 'Y'
  | 'Back'
  | 'Start'
  | 'Home'
  | `${'Left' | 'Right'}${'Shoulder' | 'Trigger' | 'Stick'}`
  | `${'Dpad' | 'LeftStick' | 'RightStick'}${'Up' | 'Down' | 'Left' | 'Right'}`;

const ALL: readonly GamepadButton[] = [...PAD_BUTTONS, ...STICK_DIRECTIONS];

/** A button goes down above the first and comes up below the second, so that one held near a limit does not chatter. */
const PRESS_AT = 0.5;
const RELEASE_AT = 0.35;

export function isGamepadButton(name: string): name is GamepadButton {
  return ALL.includes(name as GamepadButton);
}

export function checkGamepadButton(name: GamepadButton): GamepadButton {
  if (isGamepadButton(name)) return name;
  throw new RangeError(`${describeValue(name)} is not a button of a gamepad. Use one of: ${ALL.join(', ')}.`);
}

/** One gamepad, as it was at the start of this frame. Once it is unplugged, everything reads as let go. */
export class Gamepad {
  /** The browser's number for it, from 0. It stays the same while it is plugged in. */
  readonly index: number;
  /** What the device calls itself. */
  readonly id: string;
  /** @internal */
  readonly buttons = new Buttons<GamepadButton>();
  /** @internal Whether the program reads it, as a game does. */
  isPolled = false;

  readonly #values = new Map<GamepadButton, number>();
  #connected = true;

  private constructor({ index, id }: RawGamepad) {
    this.index = index;
    this.id = id;
  }

  /** @internal */
  static create(raw: RawGamepad): Gamepad {
    return new Gamepad(raw);
  }

  get connected(): boolean {
    return this.#connected;
  }

  /** -1..1, positive to the right, and 0 within the dead zone. */
  get leftX(): number {
    return this.value('LeftStickRight') - this.value('LeftStickLeft');
  }

  /** -1..1, positive downwards. */
  get leftY(): number {
    return this.value('LeftStickDown') - this.value('LeftStickUp');
  }

  get rightX(): number {
    return this.value('RightStickRight') - this.value('RightStickLeft');
  }

  get rightY(): number {
    return this.value('RightStickDown') - this.value('RightStickUp');
  }

  /** How far it is pressed, 0..1. */
  value(button: GamepadButton): number {
    return this.#values.get(this.#ask(button)) ?? 0;
  }

  isDown(button: GamepadButton): boolean {
    return this.buttons.down.has(this.#ask(button));
  }

  /** Whether it has gone down since the last frame. */
  wasPressed(button: GamepadButton): boolean {
    return this.buttons.pressed.has(this.#ask(button));
  }

  wasReleased(button: GamepadButton): boolean {
    return this.buttons.released.has(this.#ask(button));
  }

  /** @internal Null says that it has been unplugged. */
  read(raw: RawGamepad | null, deadZone: number): void {
    this.#connected = raw !== null;
    PAD_BUTTONS.forEach((name, i) => this.#set(name, raw?.buttons[i]?.value || 0));
    for (let axis = 0; axis < 4; axis += 2) {
      const [x, y] = [raw?.axes[axis] || 0, raw?.axes[axis + 1] || 0];
      // The dead zone is round, and what is left is stretched, so that a stick starts from 0 and keeps its direction.
      const length = Math.sqrt(x * x + y * y);
      const gain = length > deadZone ? (Math.min(length, 1) - deadZone) / (1 - deadZone) / length : 0;
      [-x, x, -y, y].forEach((amount, i) =>
        this.#set(STICK_DIRECTIONS[axis * 2 + i], Math.max(amount * gain, 0)),
      );
    }
  }

  #ask(button: GamepadButton): GamepadButton {
    this.isPolled = true;
    return checkGamepadButton(button);
  }

  #set(button: GamepadButton, value: number): void {
    this.#values.set(button, value);
    if (value > PRESS_AT) this.buttons.press(button);
    else if (value < RELEASE_AT) this.buttons.release(button);
  }
}
