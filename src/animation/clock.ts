import type { Faults } from '../events/faults';
import type { Playback } from './playback';

/** What is playing in one application. It leads to nothing else, so a shared filter can hold it. */
export class Clock {
  /** In the order that they started. One that leaves makes a hole, which the next frame closes. */
  readonly plays: (Playback | null)[] = [];
  /** How many of those have had this frame. */
  #reached = 0;

  advance(ms: number, faults: Faults): void {
    const { plays } = this;
    let count = 0;
    for (let i = 0; i < plays.length; i++) {
      const play = plays[i];
      if (play === null) continue;
      if (count < i) plays[(play.place = count)] = play;
      count++;
    }
    if (count < plays.length) plays.length = count;
    this.#reached = 0;
    this.catchUp(ms, faults);
  }

  /** Advances those that this frame has not. With no time, that shows the first pose of what has started in it. */
  catchUp(ms: number, faults: Faults): void {
    for (const end = this.plays.length; this.#reached < end; this.#reached++) {
      const play = this.plays[this.#reached];
      try {
        play?.tick(ms, faults);
      } catch (error) {
        // A setter has refused a value, and would again.
        play?.stop();
        faults.add(error);
      }
    }
  }

  stopAll(): void {
    for (const play of this.plays) play?.stop();
  }
}
