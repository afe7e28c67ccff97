import type { EventDispatcher } from './event-dispatcher';
import type { Faults } from './faults';

/** The values of `Event.eventPhase`. */
export const EventPhase = {
  /** Not being dispatched. */
  NONE: 0,
  /** On the way down from the root, before the target. */
  CAPTURING_PHASE: 1,
  AT_TARGET: 2,
  /** On the way back up to the root. */
  BUBBLING_PHASE: 3,
} as const;

export type EventPhase = (typeof EventPhase)[keyof typeof EventPhase];

/** The part of an event that dispatching changes. */
export interface EventFlow {
  target: EventDispatcher | null;
  currentTarget: EventDispatcher | null;
  phase: EventPhase;
  stopped: boolean;
  stoppedAtOnce: boolean;
  prevented: boolean;
  /** If set, it keeps what listeners throw, and the flow goes on. */
  faults: Faults | null;
}

/** Something that happened. Extend it to carry data. */
export class Event {
  readonly type: string;
  /** Whether it goes back up through the target's ancestors. Every event is captured on the way down. */
  readonly bubbles: boolean;
  /** Whether `preventDefault` has any effect. */
  readonly cancelable: boolean;

  readonly #flow: EventFlow = {
    target: null,
    currentTarget: null,
    phase: EventPhase.NONE,
    stopped: false,
    stoppedAtOnce: false,
    prevented: false,
    faults: null,
  };

  constructor(type: string, bubbles = false, cancelable = false) {
    if (typeof type !== 'string') {
      throw new TypeError(`An event's type must be a string such as 'added', but got ${typeof type}.`);
    }
    if (typeof bubbles === 'object') {
      throw new TypeError(`An Event takes flags, not options: new Event('${type}', bubbles, cancelable).`);
    }
    this.type = type;
    this.bubbles = bubbles;
    this.cancelable = cancelable;
  }

  /** @internal */
  static flowOf(event: Event): EventFlow {
    return event.#flow;
  }

  /** The object that it was dispatched on. Once set, it never changes. */
  get target(): EventDispatcher | null {
    return this.#flow.target;
  }

  /** The object whose listener is running. */
  get currentTarget(): EventDispatcher | null {
    return this.#flow.currentTarget;
  }

  get eventPhase(): EventPhase {
    return this.#flow.phase;
  }

  /** Makes `dispatchEvent` return false, if the event is cancelable. */
  preventDefault(): void {
    if (this.cancelable) this.#flow.prevented = true;
  }

  isDefaultPrevented(): boolean {
    return this.#flow.prevented;
  }

  /** Lets the current object's other listeners run, and then ends the flow. */
  stopPropagation(): void {
    this.#flow.stopped = true;
  }

  /** Ends the flow after the running listener. */
  stopImmediatePropagation(): void {
    this.#flow.stopped = this.#flow.stoppedAtOnce = true;
  }

  /**
   * Returns an event of the same class with the same fields, which has not been dispatched.
   * A subclass has to override this only if it has `#private` fields.
   */
  clone(): Event {
    const copy = Reflect.construct(Event, [this.type], this.constructor) as Event;
    return Object.assign(copy, this);
  }

  toString(): string {
    return `${this.constructor.name}(${this.type})`;
  }
}
