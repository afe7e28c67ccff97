import type { Event } from './event';
import { DISPATCH_ALONG, type EventDispatcher } from './event-dispatcher';

/**
 * Holds errors from users' code while the framework finishes what it began, so that a hook that
 * throws leaves no half-made edit or half-drawn frame.
 */
export class Faults {
  #errors: unknown[] | null = null;

  get any(): boolean {
    return this.#errors !== null;
  }

  add(error: unknown): void {
    (this.#errors ??= []).push(error);
  }

  /** Calls `action`, and keeps what it throws. */
  guard<Subject>(action: (subject: Subject) => void, subject: Subject): void {
    try {
      action(subject);
    } catch (error) {
      this.add(error);
    }
  }

  /** Sends an event to one object, and keeps what each listener throws, so that the others still run. */
  dispatch(target: EventDispatcher, event: Event): void {
    this.guard(() => target[DISPATCH_ALONG](event, [], this), event);
  }

  /** Returns what was kept, and forgets it. */
  take(): unknown[] {
    const errors = this.#errors ?? [];
    this.#errors = null;
    return errors;
  }

  /** Throws what was kept: one error as it is, and several as an AggregateError. */
  rethrow(): void {
    const errors = this.#errors;
    if (errors === null) return;
    this.#errors = null;
    const [first] = errors;
    if (errors.length === 1) throw first;
    const message = first instanceof Error ? first.message : String(first);
    throw new AggregateError(errors, `${message} (and ${errors.length - 1} more in the same call)`);
  }
}
