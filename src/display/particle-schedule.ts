import type { ParticleSettings } from './particle-settings';

/** Steps add up to a hair more or less than their sum. Within this many milliseconds, a moment has come. */
export const TIME_TOLERANCE = 1e-6;

/** Emits `size` particles at `first`, and again after each `period`, `limit` times in all. */
class Source {
  readonly first: number;
  readonly period: number;
  readonly size: number;
  readonly limit: number;
  fired = 0;
  /** While births are being listed: how many times it had fired before the step, and the firings not yet listed. */
  firedBefore = 0;
  unlisted = 0;

  constructor(first: number, period: number, size: number, end: number, least: number) {
    this.first = first;
    this.period = period;
    this.size = size;
    this.limit = Math.max(Math.ceil((end - first - TIME_TOLERANCE) / period), least);
  }

  firingsBy(time: number): number {
    const since = time - this.first + TIME_TOLERANCE;
    return since < 0 ? 0 : Math.min(Math.floor(since / this.period) + 1, this.limit);
  }

  get latestUnlisted(): number {
    return this.unlisted > this.firedBefore ? this.first + (this.unlisted - 1) * this.period : -Infinity;
  }
}

/**
 * When particles are born. It is all arithmetic on the clock, with nothing carried from step to
 * step, so the steps do not matter and a long one costs no more than the births that still show.
 */
export class ParticleSchedule {
  /** How many have been born, shown or not. */
  total = 0;
  /** After `advance`, the times of the last births, latest first. Those past its answer are left over. */
  readonly births: number[] = [];

  #sources: Source[] = [];
  #end = 0;
  // The stream was `#phase` of the way to its next particle at the time `#since`.
  #rate = 0;
  #phase = 0;
  #since = 0;

  /** Begins again at time 0, where the stream's first particle and any burst are still to come. */
  start(settings: ParticleSettings): void {
    this.total = this.#rate = this.#phase = this.#since = 0;
    this.change(settings, 0);
    for (const source of this.#sources) source.fired = 0;
  }

  /** Follows new settings from `now` on. What they would have emitted before that is skipped. */
  change({ rate, bursts, duration }: ParticleSettings, now: number): void {
    if (rate !== this.#rate) {
      this.#phase = (this.#phase + ((now - this.#since + TIME_TOLERANCE) * this.#rate) / 1000) % 1;
      this.#phase -= (TIME_TOLERANCE * this.#rate) / 1000;
      this.#since = now;
      this.#rate = rate;
    }
    this.#end = duration;
    this.#sources = bursts
      .filter(({ count }) => count > 0)
      .map(({ count, time = 0, interval }) =>
        interval === undefined
          ? new Source(time, 1, count, time, 1)
          : new Source(time, interval, count, duration, 1),
      );
    const period = 1000 / rate;
    if (period < Infinity) {
      this.#sources.push(new Source(this.#since - Math.max(this.#phase, 0) * period, period, 1, duration, 0));
    }
    for (const source of this.#sources) source.fired = source.firingsBy(now);
  }

  stop(): void {
    this.#sources = [];
    this.#end = 0;
  }

  /** Whether a birth, or the end of a duration, is still to come. */
  isPending(now: number): boolean {
    for (const { fired, limit } of this.#sources) if (fired < limit) return true;
    return this.#end < Infinity && now + TIME_TOLERANCE < this.#end;
  }

  /** Counts the births up to `now`, and lists at most `most` of the last, back to the time `oldest`. Returns how many. */
  advance(now: number, oldest: number, most: number): number {
    const sources = this.#sources;
    for (const source of sources) {
      source.firedBefore = source.fired;
      source.unlisted = source.fired = source.firingsBy(now);
      this.total += (source.fired - source.firedBefore) * source.size;
    }
    let count = 0;
    while (count < most && sources.length > 0) {
      let latest = sources[0];
      for (const source of sources) if (source.latestUnlisted > latest.latestUnlisted) latest = source;
      const time = latest.latestUnlisted;
      if (!(time > oldest)) break;
      latest.unlisted--;
      for (let left = Math.min(latest.size, most - count); left > 0; left--) this.births[count++] = time;
    }
    return count;
  }
}
