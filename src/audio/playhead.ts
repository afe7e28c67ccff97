import type { PlaySettings } from './play-options';

/** Returns where a loop begins and ends. Points that a live update has left outside the sound give all of it. */
export function loopOf({ loopStart, loopEnd }: PlaySettings, duration: number): [start: number, end: number] {
  const end = Math.min(loopEnd, duration);
  return loopStart < end ? [loopStart, end] : [0, duration];
}

/** Brings a position into a loop, or else into the sound. */
export function placeIn(position: number, settings: PlaySettings, duration: number): number {
  const [start, end] = loopOf(settings, duration);
  if (!settings.loop || position < end) return Math.min(position, duration);
  return start + ((position - start) % (end - start));
}

/** Works out where a voice has got to from the time, while its rate and loop stay as they were. */
export class Playhead {
  readonly #from: number;
  readonly #since: number;
  readonly #settings: PlaySettings;
  readonly #duration: number;

  constructor(position: number, time: number, settings: PlaySettings, duration: number) {
    this.#from = position;
    this.#since = time;
    this.#settings = { ...settings };
    this.#duration = duration;
  }

  at(time: number): number {
    return placeIn(this.#from + (time - this.#since) * this.#settings.rate, this.#settings, this.#duration);
  }
}
