import { Event } from '../events/event';
import { EventDispatcher } from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import { checkNotNegative, describeValue } from '../geom/checks';
import type { Application } from './application';

/** The events of a Timer, by name. */
export interface TimerEvents {
  timer: Event;
  /** Sent after the last `timer`, if it has a `repeatCount`. */
  timerComplete: Event;
}

/** Sends an event at intervals of an application's clock. */
export class Timer extends EventDispatcher<TimerEvents> {
  readonly #app: Application;
  #delay = 0;
  #repeatCount = 0;
  #currentCount = 0;
  #id: number | null = null;

  /** It starts stopped. */
  constructor(app: Application, delay: number, repeatCount = 0) {
    super();
    if (typeof (app as Partial<Application> | null)?.setInterval !== 'function') {
      throw new TypeError(
        `A Timer takes its application first, as in new Timer(app, 1000), but got ${describeValue(app)}.`,
      );
    }
    this.#app = app;
    this.delay = delay;
    this.repeatCount = repeatCount;
  }

  /** In milliseconds. Assigning it while it runs starts the wait afresh. */
  get delay(): number {
    return this.#delay;
  }

  set delay(value: number) {
    this.#delay = checkNotNegative(value, "A Timer's delay");
    if (!this.running) return;
    this.stop();
    this.start();
  }

  /** How many times it fires before it stops. 0 is for ever. */
  get repeatCount(): number {
    return this.#repeatCount;
  }

  set repeatCount(value: number) {
    if (!Number.isInteger(value) || value < 0) {
      throw new RangeError(
        `A Timer's repeatCount is ${describeValue(value)}. It must be a whole number, or 0 for ever.`,
      );
    }
    this.#repeatCount = value;
    if (this.#isComplete) this.stop();
  }

  /** How many times it has fired since it was made or reset. */
  get currentCount(): number {
    return this.#currentCount;
  }

  get running(): boolean {
    return this.#id !== null && !this.#app.disposed;
  }

  /** Goes on from `currentCount`. One that has completed starts again from 0. */
  start(): void {
    if (this.running) return;
    if (this.#isComplete) this.#currentCount = 0;
    this.#id = this.#app.setInterval(() => this.#fire(), this.#delay);
  }

  stop(): void {
    if (this.#id !== null) this.#app.clearInterval(this.#id);
    this.#id = null;
  }

  /** Stops it, and sets `currentCount` to 0. */
  reset(): void {
    this.stop();
    this.#currentCount = 0;
  }

  get #isComplete(): boolean {
    return this.#repeatCount > 0 && this.#currentCount >= this.#repeatCount;
  }

  #fire(): void {
    const faults = new Faults();
    this.#currentCount++;
    const completes = this.#isComplete;
    if (completes) this.stop();
    faults.dispatch(this, new Event('timer'));
    if (completes) faults.dispatch(this, new Event('timerComplete'));
    faults.rethrow();
  }
}
