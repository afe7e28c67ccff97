import { ErrorEvent, UncaughtErrorEvent } from './error-events';
import { EventDispatcher } from './event-dispatcher';
import type { Faults } from './faults';

/** Hears of the errors in one application's listeners, timers, hooks and drawing. Get it from `app.uncaughtErrorEvents`. */
export class UncaughtErrorEvents extends EventDispatcher<{ uncaughtError: UncaughtErrorEvent }> {
  #busy = false;
  /** Those made of error events. A TestApplication throws them at once, and a frame may then catch them again. */
  readonly #offered = new WeakSet<object>();

  private constructor() {
    super();
  }

  /** @internal */
  static create(): UncaughtErrorEvents {
    return new UncaughtErrorEvents();
  }

  /** @internal Offers each error to the listeners, and leaves in `faults` those that are still to be reported. */
  offer(faults: Faults): void {
    // An error that a listener here causes is not offered, or there would be no end to it.
    const offers = !this.#busy;
    this.#busy = true;
    for (const error of faults.take()) {
      const event = new UncaughtErrorEvent('uncaughtError', error);
      if (offers && !this.#offered.has(error as object)) faults.dispatch(this, event);
      if (!event.isDefaultPrevented()) faults.add(error instanceof ErrorEvent ? this.#errorOf(error) : error);
    }
    this.#busy = !offers;
  }

  #errorOf(event: ErrorEvent): Error {
    const error = event.toError();
    this.#offered.add(error);
    return error;
  }
}
