import { Event } from '../events/event';
import { EventDispatcher, LISTENERS_CHANGED } from '../events/event-dispatcher';
import type { Faults } from '../events/faults';
import { checkFinite, checkNotNegative, checkPositive, describeValue } from '../geom/checks';
import type { Clock } from './clock';
import type { Host } from './host';

/** Sums of frame steps miss a round time by about this much, in milliseconds. */
const TOLERANCE = 1e-6;

/** The most passes that listeners are told of in one frame. */
const MAX_PASSES = 100_000;

/** The events of a clip or a tween, by name. */
export interface PlaybackEvents {
  /** A pass begins, whichever way it plays. */
  begin: Event;
  /** A pass ends. */
  end: Event;
  /** The last pass is over, and it has stopped. `stop` does not send it. */
  complete: Event;
}

interface Cue {
  readonly time: number;
  listener: (() => void) | null;
}

const NO_CUES: readonly Cue[] = [];

/**
 * What clips and tweens share: a place in time, and the means to move it. Times are in milliseconds.
 *
 * It runs on its application's clock, and waits while its target is in no scene.
 */
export abstract class Playback extends EventDispatcher<PlaybackEvents> {
  /** @internal Its index on its clock. */
  place = 0;
  /** @internal The time within the pass, for `pose`. It is negative during the delay. */
  protected local = NaN;
  /** @internal */
  protected passLength = 0;
  /** @internal The time between passes. */
  protected gap = 0;

  readonly #host: Host;
  #clock: Clock | null = null;
  #state: 'stopped' | 'playing' | 'paused' = 'stopped';
  #time = 0;
  /** Where the running frame is taking it. */
  #goal = 0;
  #speed = 1;
  #repeatCount = 1;
  #delay = 0;
  #cues = NO_CUES;
  #listens = false;
  /** Whether the listeners at exactly `#time` are still to be called. */
  #fresh = false;
  /** Counts seeks, starts and stops, so that a frame can tell when a listener has taken over. */
  #jumps = 0;
  #completed = false;
  #ended: Promise<boolean> | null = null;
  #settle: ((completed: boolean) => void) | null = null;

  /** @internal */
  protected constructor(host: Host) {
    super();
    this.#host = host;
  }

  /** Of one pass, at a speed of 1. */
  get duration(): number {
    return this.passLength;
  }

  /** Of the delay and all passes, at a speed of 1. */
  get activeDuration(): number {
    const count = this.#repeatCount;
    if (count === Infinity) return count;
    return this.#delay + count * this.passLength + (Math.ceil(count) - 1) * this.gap;
  }

  /** How far it is into `activeDuration`. */
  get time(): number {
    return this.#time;
  }

  get state(): 'stopped' | 'playing' | 'paused' {
    return this.#state;
  }

  /** Starts as 1. With a negative one it plays backwards, and `play` starts from the end. */
  get speed(): number {
    return this.#speed;
  }

  set speed(value: number) {
    this.#speed = checkFinite(value, 'speed');
  }

  /** How many passes a play has. Starts as 1, and can have a fraction or be `Infinity`. */
  get repeatCount(): number {
    return this.#repeatCount;
  }

  set repeatCount(value: number) {
    this.#repeatCount = value === Infinity ? value : checkPositive(value, 'repeatCount, if not Infinity,');
  }

  /** The wait before the first pass. */
  get delay(): number {
    return this.#delay;
  }

  set delay(value: number) {
    this.#delay = checkNotNegative(value, 'delay');
  }

  /** Resolves when this play is over: to true if it completed, and to false if it was cut short. It never rejects. */
  get ended(): Promise<boolean> {
    if (this.#state === 'stopped') return Promise.resolve(this.#completed);
    return (this.#ended ??= new Promise((resolve) => (this.#settle = resolve)));
  }

  /** Resumes after `pause` or `seek`, and otherwise starts over. Returns `ended`. */
  play(): PromiseLike<boolean> {
    this.start();
    return this.ended;
  }

  pause(): void {
    if (this.#state === 'playing') this.#setState('paused');
  }

  /** Ends the play, and leaves the target as it is. */
  stop(): void {
    if (this.#state === 'stopped') return;
    this.#endPlay(false);
    this.#setState('stopped');
  }

  /** Goes to a time in `activeDuration`, and shows it at once. Listeners on the way are skipped. If it was stopped, it is now paused. */
  seek(time: number): void {
    const to = Math.min(Math.max(checkFinite(time, 'The time'), 0), this.activeDuration);
    if (this.#host.disposed) return;
    this.#fresh ||= to !== this.#time || this.#state === 'stopped';
    this.#time = to;
    this.#jumps++;
    if (this.#state === 'stopped') this.#setState('paused');
    this.#show();
  }

  /**
   * Calls back once in each pass, at a time from 0 to `duration`, with the target in its pose of that moment.
   *
   * @returns A function that ends this.
   */
  at(time: number, listener: () => void): () => void {
    if (typeof listener !== 'function' || !(time >= 0 && time <= this.passLength)) {
      throw new RangeError(
        `at takes a time from 0 to ${this.passLength} and a function, but got ${describeValue(time)} and ${describeValue(listener)}.`,
      );
    }
    const cue: Cue = { time, listener };
    this.#cues = [...this.#cues, cue].sort((a, b) => a.time - b.time);
    this.#listens = true;
    return () => {
      cue.listener = null;
      this.#cues = this.#cues.filter((other) => other !== cue);
    };
  }

  /** @internal */
  start(): void {
    if (this.#state !== 'paused') {
      this.#endPlay(false);
      const end = this.#repeatCount === Infinity ? this.#delay + this.passLength : this.activeDuration;
      this.#time = this.#speed < 0 ? end : 0;
      this.#fresh = true;
    }
    if (!this.#host.disposed) this.#setState('playing');
  }

  /** @internal Joins or leaves its host's clock, as it now needs. */
  enrol(): void {
    const clock = this.needsFrames() ? this.#host.clock : null;
    if (clock === this.#clock) return;
    if (this.#clock !== null) this.#clock.plays[this.place] = null;
    if (clock !== null) this.place = clock.plays.push(this) - 1;
    this.#clock = clock;
  }

  /** @internal */
  tick(ms: number, faults: Faults): void {
    const total = this.activeDuration;
    const backwards = this.#speed < 0;
    let goal = this.#time + ms * this.#speed;
    if (Math.abs(goal - Math.round(goal)) < TOLERANCE) goal = Math.round(goal);
    const completes = total < Infinity && (backwards ? goal : total - goal) <= TOLERANCE;
    this.#goal = completes ? (backwards ? 0 : total) : goal;
    const jumps = this.#jumps;
    const heard = this.#listens && this.#announce(faults);
    // A listener has stopped, moved or paused it.
    if (jumps !== this.#jumps || this.#state !== 'playing') {
      if (this.#state === 'playing') this.#show();
      return;
    }
    // What a listener at the very end has done to the target stands.
    const shown = completes && heard && Math.abs(this.#goal - this.#time) <= TOLERANCE;
    const period = this.passLength + this.gap;
    this.#fresh = false;
    this.#time = this.#goal;
    if (backwards && total === Infinity && period > 0 && this.#time < this.#delay)
      this.#time += Math.ceil((this.#delay - this.#time) / period) * period;
    if (!shown) this.#show();
    if (!completes || jumps !== this.#jumps) return;
    this.#endPlay(true);
    this.#setState('stopped');
    if (this.#listens) faults.dispatch(this, new Event('complete'));
  }

  /** @internal */
  override [LISTENERS_CHANGED](): void {
    this.#listens = true;
  }

  /** @internal */
  protected needsFrames(): boolean {
    return this.#state === 'playing';
  }

  /** @internal Writes the values at `local` to the target. */
  protected abstract pose(): void;

  /** @internal Called when it is about to pose its target, or will no longer. */
  protected abstract engage(engaged: boolean): void;

  #setState(state: 'stopped' | 'playing' | 'paused'): void {
    const isPause = state === 'paused' && this.#state === 'playing';
    const plays = (this.#host.plays ??= new Set());
    this.#state = state;
    if (state === 'stopped') plays.delete(this);
    else plays.add(this);
    if (!isPause) this.engage(state !== 'stopped');
    this.enrol();
  }

  #endPlay(completed: boolean): void {
    this.#jumps++;
    this.#settle?.(completed);
    this.#completed = completed;
    this.#ended = this.#settle = null;
  }

  /** Returns the pass that it is in, and sets `local`. A boundary belongs to the later pass, if there is one. */
  #locate(): number {
    const { passLength } = this;
    const period = passLength + this.gap;
    const time = this.#time - this.#delay;
    const count = this.#repeatCount;
    const startsBackwards = count === Infinity && this.#speed < 0 && time <= period;
    const pass =
      time <= 0 || period === 0 || startsBackwards
        ? 0
        : Math.min(Math.floor((time + TOLERANCE) / period), Math.ceil(count) - 1);
    const local = time < 0 ? time : Math.min(Math.max(time - pass * period, 0), period);
    this.local = Math.abs(local - passLength) < TOLERANCE ? passLength : local;
    return pass;
  }

  #show(): void {
    this.#locate();
    this.pose();
  }

  /** Calls the listeners from `#time` to `#goal`, each in its own moment. Returns whether there were any. */
  #announce(faults: Faults): boolean {
    const { passLength } = this;
    const cues = this.#cues;
    const from = this.#time;
    const jumps = this.#jumps;
    const way = this.#speed < 0 ? -1 : 1;
    const period = passLength + this.gap;
    const passes = period === 0 ? 1 : this.#repeatCount;
    const skipped = this.#fresh ? -TOLERANCE : TOLERANCE;
    const first = this.#locate();
    let heard = false;
    for (let pass = first; pass < passes && (pass >= 0 || passes === Infinity); pass += way) {
      if ((pass - first) * way > MAX_PASSES)
        throw new RangeError(`An animation passed the limit of ${MAX_PASSES} repeats in one frame.`);
      // The two ends of the pass are steps too.
      for (let step = -1; step <= cues.length; step++) {
        const index = way > 0 ? step : cues.length - 1 - step;
        const cue = index >= 0 && index < cues.length ? cues[index] : null;
        const local = cue !== null ? cue.time : index < 0 ? 0 : passLength;
        const time = this.#delay + pass * period + local;
        if ((time - from) * way <= skipped) continue;
        // After a pause, only the rest of that moment is due.
        if ((time - (this.#state === 'paused' ? this.#time : this.#goal)) * way > TOLERANCE) return heard;
        const type = step < 0 ? 'begin' : 'end';
        if (cue !== null ? cue.listener === null : !this.hasEventListener(type)) continue;
        heard = true;
        this.#fresh = false;
        this.#time = time;
        this.local = local;
        this.pose();
        if (cue?.listener) faults.guard(cue.listener, undefined);
        else faults.dispatch(this, new Event(type));
        if (jumps !== this.#jumps) return heard;
      }
    }
    return heard;
  }
}
