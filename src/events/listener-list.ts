import EventEmitter from 'eventemitter3';
import { Event } from './event';

export type Listener = (event: Event) => unknown;

export interface ListenerSettings {
  priority: number;
  once: boolean;
  signal: AbortSignal | undefined;
}

/** What the emitter holds: the user's listener, wrapped in the rules that the emitter lacks. */
interface Registration extends Listener {
  listener: Listener;
  priority: number;
  cancel(): void;
}

/**
 * One object's listeners for one phase, by event type, highest priority first.
 *
 * The emitter runs the listeners that it had when an event arrived, so one added meanwhile waits
 * for the next event. One removed meanwhile is skipped by its own wrapper.
 */
export class ListenerList {
  readonly #emitter = new EventEmitter();
  readonly #onChange: () => void;
  readonly #onRejection: (error: unknown) => void;

  constructor(onChange: () => void, onRejection: (error: unknown) => void) {
    this.#onChange = onChange;
    this.#onRejection = onRejection;
  }

  has(type: string): boolean {
    return this.#emitter.listenerCount(type) > 0;
  }

  /** Whether it has a listener for any type that matches. */
  hasAny(types: RegExp): boolean {
    return this.#emitter.eventNames().some((type) => types.test(type as string));
  }

  add(type: string, listener: Listener, { priority, once, signal }: ListenerSettings): void {
    const existing = this.#registrations(type);
    if (signal?.aborted || existing.some((other) => other.listener === listener)) return;

    let active = true;
    const cancel = (): void => {
      active = false;
      signal?.removeEventListener('abort', cancel);
      this.#emitter.off(type, registration);
      this.#onChange();
    };
    const call = (event: Event): void => {
      const result = listener.call(event.currentTarget, event);
      if (result instanceof Promise) result.catch(this.#onRejection);
    };
    const run = (event: Event): void => {
      const { stoppedAtOnce, faults } = Event.flowOf(event);
      if (!active || stoppedAtOnce) return;
      if (once) cancel();
      if (faults === null) call(event);
      else faults.guard(call, event);
    };
    const registration: Registration = Object.assign(run, { listener, priority, cancel });
    signal?.addEventListener('abort', cancel);

    // The emitter can only append, so anything of lower priority is appended again.
    const lower = existing.filter((other) => other.priority < priority);
    for (const other of lower) this.#emitter.off(type, other);
    for (const entry of [registration, ...lower]) this.#emitter.on(type, entry);
    this.#onChange();
  }

  remove(type: string, listener: Listener): void {
    this.#registrations(type)
      .find((registration) => registration.listener === listener)
      ?.cancel();
  }

  clear(): void {
    for (const type of this.#emitter.eventNames()) {
      for (const registration of this.#registrations(type)) registration.cancel();
    }
  }

  emit(event: Event): void {
    this.#emitter.emit(event.type, event);
  }

  #registrations(type: string | symbol): Registration[] {
    return this.#emitter.listeners(type) as Registration[];
  }
}
