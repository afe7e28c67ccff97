import type { Clock, Player, PlayerOwner } from './output';
import { Playhead } from './playhead';

/** Keeps a voice's time on a clock, and makes no sound. */
export class SilentPlayer implements Player {
  readonly #clock: Clock;
  readonly #duration: number;
  readonly #owner: PlayerOwner;
  #playhead: Playhead | null = null;
  #cancelEnd: (() => void) | null = null;

  constructor(clock: Clock, duration: number, owner: PlayerOwner) {
    this.#clock = clock;
    this.#duration = duration;
    this.#owner = owner;
  }

  get position(): number {
    return this.#playhead?.at(this.#clock.now()) ?? 0;
  }

  start(position: number): void {
    const { settings, finished } = this.#owner;
    this.#playhead = new Playhead(position, this.#clock.now(), settings, this.#duration);
    if (settings.loop) return;
    this.#cancelEnd = this.#clock.after((this.#duration - position) / settings.rate, finished);
  }

  halt(): void {
    this.#cancelEnd?.();
    this.#cancelEnd = null;
  }

  retime(): void {
    this.halt();
    this.start(this.position);
  }
}
