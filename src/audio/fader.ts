import { levelAt, type Fade } from './fade';
import type { Level } from './output';

/** A jump in level clicks, so each takes this long. In seconds, like all of Web Audio's times. */
export const GLIDE = 0.008;

export const steady = (volume: number): Level => ({ volume, target: volume, timeLeft: 0 });

/** A gain node that moves without clicks. It remembers its own ramps, as not every browser can hold one midway. */
export class Fader {
  readonly node: GainNode;
  #glide: Fade = [0, 0, 0, 0];
  #fade: Fade = [0, 0, 0, 0];

  constructor(context: BaseAudioContext, level: Level) {
    this.node = new GainNode(context, { gain: level.volume });
    this.set(level, false);
  }

  /** @param glides - False if nothing is sounding through it, and what starts next must meet the new level. */
  set({ volume, target, timeLeft }: Level, glides: boolean): void {
    const { gain, context } = this.node;
    const now = context.currentTime;
    const from = glides ? levelAt(now < this.#glide[3] ? this.#glide : this.#fade, now) : volume;
    const [joinAt, end] = [glides ? now + GLIDE : now, now + timeLeft / 1000];
    this.#fade = [volume, target, now, end];
    this.#glide = [from, levelAt(this.#fade, joinAt), now, joinAt];
    gain.cancelScheduledValues(now).setValueAtTime(from, now);
    if (glides) gain.linearRampToValueAtTime(this.#glide[1], joinAt);
    if (end > joinAt) gain.linearRampToValueAtTime(target, end);
  }
}
