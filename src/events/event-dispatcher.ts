import { ErrorEvent } from './error-events';
import { Event, EventPhase } from './event';
import type { Faults } from './faults';
import { ListenerList, type Listener } from './listener-list';

/** How deeply listeners may dispatch further events. */
const MAX_DISPATCH_DEPTH = 256;

// Internal members have symbol keys, so that they cannot clash with a subclass's own.
export const FLOW_PARENT: unique symbol = Symbol('flowParent');
export const LISTENERS_CHANGED: unique symbol = Symbol('listenersChanged');
export const DISPATCH_ALONG: unique symbol = Symbol('dispatchAlong');
export const HANDLE: unique symbol = Symbol('handle');
export const LISTENS_TO_ANY: unique symbol = Symbol('listensToAny');
export const UNHEARD: unique symbol = Symbol('unheard');
export const REMOVE_LISTENERS: unique symbol = Symbol('removeListeners');

export interface ListenerOptions {
  /** Listen while the event goes down to a descendant, instead of at the target and while it bubbles. */
  capture?: boolean;
  /**
   * Higher runs first among this object's listeners. Ties run in the order added.
   *
   * @defaultValue `0`
   */
  priority?: number;
  /** Remove the listener just before its first call. */
  once?: boolean;
  /** Remove the listener when this aborts. */
  signal?: AbortSignal;
}

/** The names in an event map, which editors offer, or any other string. */
export type EventType<Events> = (keyof Events & string) | (string & {});

/** A listener whose event class follows from its name. Names outside the map give a plain Event. */
export type EventListenerFor<Events, Type extends string> = (
  event: (Events & Record<string, Event>)[Type],
) => void;

/** Mirrors the call stack, so it is 0 whenever control is back with the application. */
let dispatchDepth = 0;

/**
 * Sends events to listeners. On a display object, an event first goes down from the root (capture),
 * then reaches its target, and then goes back up if it bubbles.
 *
 * @typeParam Events - Maps event names to event classes, which gives listeners their types.
 */
export class EventDispatcher<Events extends object = object> {
  #listeners: ListenerList | null = null;
  #captureListeners: ListenerList | null = null;

  /** A listener is known by its type, function and `capture`. Adding it again changes nothing. */
  addEventListener<Type extends EventType<Events>>(
    type: Type,
    listener: EventListenerFor<Events, Type>,
    options: ListenerOptions = {},
  ): void {
    if (typeof type !== 'string' || typeof listener !== 'function') {
      throw new TypeError(
        `addEventListener takes an event name and a function, but got ${typeof type} and ${typeof listener}.`,
      );
    }
    const { capture = false, priority = 0, once = false, signal } = checkOptions(options);
    if (typeof priority !== 'number' || Number.isNaN(priority)) {
      throw new RangeError(`The priority of a '${type}' listener is ${priority}. It must be a number.`);
    }
    const create = (): ListenerList =>
      new ListenerList(
        () => this[LISTENERS_CHANGED](),
        (error) => this[UNHEARD](error),
      );
    const list = capture ? (this.#captureListeners ??= create()) : (this.#listeners ??= create());
    list.add(type, listener as Listener, { priority, once, signal });
  }

  removeEventListener<Type extends EventType<Events>>(
    type: Type,
    listener: EventListenerFor<Events, Type>,
    options: Pick<ListenerOptions, 'capture'> = {},
  ): void {
    const list = checkOptions(options).capture ? this.#captureListeners : this.#listeners;
    list?.remove(type, listener as Listener);
  }

  /** Short for `addEventListener`. */
  on<Type extends EventType<Events>>(
    type: Type,
    listener: EventListenerFor<Events, Type>,
    options?: ListenerOptions,
  ): void {
    this.addEventListener(type, listener, options);
  }

  /** Short for `addEventListener` with `once`. */
  once<Type extends EventType<Events>>(
    type: Type,
    listener: EventListenerFor<Events, Type>,
    options: Omit<ListenerOptions, 'once'> = {},
  ): void {
    this.addEventListener(type, listener, { ...checkOptions(options), once: true });
  }

  /** Short for `removeEventListener`. */
  off<Type extends EventType<Events>>(
    type: Type,
    listener: EventListenerFor<Events, Type>,
    options?: Pick<ListenerOptions, 'capture'>,
  ): void {
    this.removeEventListener(type, listener, options);
  }

  /** Whether this object itself has a listener for the type, in any phase. */
  hasEventListener(type: EventType<Events>): boolean {
    return this.#listeners?.has(type) === true || this.#captureListeners?.has(type) === true;
  }

  /** Whether this object or any ancestor has a listener for the type, in any phase. */
  willTrigger(type: EventType<Events>): boolean {
    if (this.hasEventListener(type)) return true;
    for (let above = this[FLOW_PARENT](); above !== null; above = above[FLOW_PARENT]()) {
      if (above.hasEventListener(type)) return true;
    }
    return false;
  }

  /**
   * Sends an event with this object as its target. One that was dispatched before is sent as a clone.
   *
   * @returns False if the event is cancelable and a listener called `preventDefault`.
   */
  dispatchEvent(event: Event): boolean {
    if (!(event instanceof Event)) {
      throw new TypeError(
        "dispatchEvent takes multiplane's Event, not a name or the DOM's Event: import { Event } from 'multiplane'.",
      );
    }
    const ancestors: EventDispatcher[] = [];
    for (let above = this[FLOW_PARENT](); above !== null; above = above[FLOW_PARENT]()) ancestors.push(above);
    const sent = event.target === null ? event : freshClone(event);
    const unheard = sent instanceof ErrorEvent && !this.#wouldHear(sent, ancestors);
    const allowed = this.#dispatch(sent, ancestors);
    if (unheard) this[UNHEARD](sent);
    return allowed;
  }

  toString(): string {
    let kind: { name: string } = this.constructor;
    // A class expression may have no name.
    while (kind.name === '') kind = Object.getPrototypeOf(kind) as { name: string };
    return kind.name;
  }

  /** @internal The next object up the event flow. */
  [FLOW_PARENT](): EventDispatcher | null {
    return null;
  }

  /** @internal */
  [LISTENERS_CHANGED](): void {}

  /** @internal Sends a new event through some ancestors, nearest first. With `faults`, no error ends the flow. */
  [DISPATCH_ALONG](event: Event, ancestors: readonly EventDispatcher[], faults: Faults | null): void {
    Event.flowOf(event).faults = faults;
    this.#dispatch(event, ancestors);
  }

  /** @internal Called when it is the target, before its listeners. */
  [HANDLE](_event: Event): void {}

  /** @internal */
  [LISTENS_TO_ANY](types: RegExp, capturing: boolean): boolean {
    return (capturing ? this.#captureListeners : this.#listeners)?.hasAny(types) ?? false;
  }

  /** @internal Called with an error event that nothing listens to, or with what an async listener has thrown. */
  [UNHEARD](fault: unknown): void {
    throw fault instanceof ErrorEvent ? fault.toError() : fault;
  }

  /** @internal */
  [REMOVE_LISTENERS](): void {
    this.#listeners?.clear();
    this.#captureListeners?.clear();
  }

  #dispatch(event: Event, ancestors: readonly EventDispatcher[]): boolean {
    if (dispatchDepth >= MAX_DISPATCH_DEPTH) {
      throw new RangeError(
        `Dispatching '${event.type}' on ${this.toString()} passed the recursion limit of ${MAX_DISPATCH_DEPTH} ` +
          'nested events. A listener probably causes the event that it listens to.',
      );
    }
    const flow = Event.flowOf(event);
    flow.target = this;
    dispatchDepth++;
    try {
      for (let i = ancestors.length - 1; i >= 0; i--) ancestors[i].#notify(event, EventPhase.CAPTURING_PHASE);
      this.#handle(event);
      this.#notify(event, EventPhase.AT_TARGET);
      if (event.bubbles) for (const above of ancestors) above.#notify(event, EventPhase.BUBBLING_PHASE);
    } finally {
      dispatchDepth--;
      flow.currentTarget = flow.faults = null;
      flow.phase = EventPhase.NONE;
    }
    return !flow.prevented;
  }

  #wouldHear({ type, bubbles }: Event, ancestors: readonly EventDispatcher[]): boolean {
    const hears = (above: EventDispatcher): boolean =>
      above.#captureListeners?.has(type) === true || (bubbles && above.#listeners?.has(type) === true);
    return this.#listeners?.has(type) === true || ancestors.some(hears);
  }

  #handle(event: Event): void {
    const flow = Event.flowOf(event);
    if (flow.stopped || this[HANDLE] === EventDispatcher.prototype[HANDLE]) return;
    flow.currentTarget = this;
    flow.phase = EventPhase.AT_TARGET;
    if (flow.faults === null) this[HANDLE](event);
    else flow.faults.guard(() => this[HANDLE](event), event);
    // As after any listener, the others on this object still run.
    if (flow.stopped && !flow.stoppedAtOnce) this.#listeners?.emit(event);
  }

  #notify(event: Event, phase: EventPhase): void {
    const list = phase === EventPhase.CAPTURING_PHASE ? this.#captureListeners : this.#listeners;
    const flow = Event.flowOf(event);
    if (list === null || flow.stopped) return;
    flow.currentTarget = this;
    flow.phase = phase;
    list.emit(event);
  }
}

/** Flash takes `useCapture` in this place, and ignoring it would listen in the wrong phase. */
function checkOptions<Options extends object>(options: Options): Options {
  if (typeof options === 'object' && options !== null) return options;
  throw new TypeError(
    `Listener options must be an object such as { capture: true }, not ${String(options)}.`,
  );
}

function freshClone(event: Event): Event {
  const clone = event.clone();
  if (clone instanceof Event && clone.target === null) return clone;
  throw new TypeError(
    `${event.constructor.name}.clone() must return a new event, so that it can be sent again.`,
  );
}
