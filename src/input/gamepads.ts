import { Event } from '../events/event';
import { EventDispatcher } from '../events/event-dispatcher';
import type { Faults } from '../events/faults';
import { describeValue } from '../geom/checks';
import { Gamepad } from './gamepad';
import type { RawGamepad } from './raw-input';

export class GamepadEvent extends Event {
  readonly gamepad: Gamepad;

  constructor(type: string, gamepad: Gamepad) {
    super(type);
    this.gamepad = gamepad;
  }
}

/** The gamepads that are plugged in. Get it from `app.gamepads`. A browser shows one only after a button on it is pressed. */
export class Gamepads extends EventDispatcher<{ connect: GamepadEvent; disconnect: GamepadEvent }> {
  /** @internal Those plugged in, and those that were unplugged in this frame. */
  recent: readonly Gamepad[] = [];

  #deadZone = 0.2;

  private constructor() {
    super();
  }

  /** @internal */
  static create(): Gamepads {
    return new Gamepads();
  }

  /** In the order of their `index`. */
  get all(): Gamepad[] {
    return this.recent.filter(({ connected }) => connected);
  }

  /** How far a stick has to move before it counts, 0 up to 1. Starts as 0.2. */
  get deadZone(): number {
    return this.#deadZone;
  }

  set deadZone(value: number) {
    if (!(typeof value === 'number' && value >= 0 && value < 1)) {
      throw new RangeError(
        `deadZone is ${describeValue(value)}. It must be from 0 up to, but not including, 1.`,
      );
    }
    this.#deadZone = value;
  }

  /** @internal Called at the start of each frame. */
  poll(raws: readonly (RawGamepad | null)[], faults: Faults): void {
    if (raws.length === 0 && this.recent.length === 0) return;
    const known = this.all;
    const rawOf = ({ index, id }: Gamepad): RawGamepad | null =>
      raws.find((raw) => raw?.index === index && raw.id === id) ?? null;
    const added = raws.flatMap((raw) =>
      raw === null || known.some((pad) => rawOf(pad) === raw) ? [] : Gamepad.create(raw),
    );
    for (const pad of this.recent) pad.buttons.endFrame();
    this.recent = [...known, ...added].sort((a, b) => a.index - b.index);
    for (const pad of this.recent) pad.read(rawOf(pad), this.#deadZone);
    for (const pad of known) if (!pad.connected) faults.dispatch(this, new GamepadEvent('disconnect', pad));
    for (const pad of added) faults.dispatch(this, new GamepadEvent('connect', pad));
  }
}
