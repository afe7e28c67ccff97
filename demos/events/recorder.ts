import {
  EventPhase,
  FocusEvent,
  KeyboardEvent,
  MouseEvent,
  PointerEvent,
  TextEvent,
  TouchEvent,
  type DisplayObject,
  type InputEvent,
  type InputEvents,
} from 'multiplane';

export type Phase = 'capture' | 'target' | 'bubble';

/** One listener's call. */
export interface Step {
  readonly object: DisplayObject;
  readonly phase: Phase;
  /** Whether it called `stopPropagation`. */
  readonly stops: boolean;
}

/** Where one event went. */
export interface Trace {
  readonly type: string;
  readonly detail: string;
  readonly bubbles: boolean;
  /** From the scene down to the target. */
  readonly path: readonly DisplayObject[];
  readonly steps: Step[];
}

export const GROUPS = {
  Presses: ['mouseDown', 'mouseUp', 'click', 'doubleClick', 'releaseOutside', 'middleClick', 'rightClick'],
  'Overs and rolls': ['mouseOver', 'mouseOut', 'rollOver', 'rollOut'],
  Wheel: ['mouseWheel'],
  Touch: ['touchBegin', 'touchMove', 'touchEnd', 'touchTap', 'touchEndOutside', 'touchCancel'],
  'Focus and keys': ['focusIn', 'focusOut', 'keyDown', 'keyUp', 'textInput'],
} satisfies Record<string, (keyof InputEvents)[]>;

function detailOf(event: InputEvent): string {
  if (event instanceof KeyboardEvent) return event.key === ' ' ? 'Space' : event.key;
  if (event instanceof TextEvent) return `“${event.text}”`;
  if (event instanceof TouchEvent) return `finger ${event.touchPointID}`;
  if (event instanceof MouseEvent && event.deltaY !== 0) return event.deltaY > 0 ? 'down' : 'up';
  const other = event instanceof PointerEvent || event instanceof FocusEvent ? event.relatedObject : null;
  return other === null ? '' : `${event.type.endsWith('Out') ? 'to' : 'from'} ${other.name}`;
}

function pathTo(object: DisplayObject | null): DisplayObject[] {
  return object === null ? [] : [...pathTo(object.parent), object];
}

/** Listens on every object in both phases, and notes the calls as they come. */
export class Recorder {
  /** The objects whose listeners call `stopPropagation`. */
  readonly stops = { capture: new Set<DisplayObject>(), bubble: new Set<DisplayObject>() };

  readonly #objects: readonly DisplayObject[];
  readonly #traces = new Map<InputEvent, Trace>();

  constructor(objects: readonly DisplayObject[]) {
    this.#objects = objects;
  }

  /** Listens until the function returned is called. */
  watch(types: readonly (keyof InputEvents)[]): () => void {
    const watching = new AbortController();
    for (const object of this.#objects) {
      for (const type of types) {
        for (const capture of [true, false])
          object.on(type, this.#note, { capture, signal: watching.signal });
      }
    }
    return () => watching.abort();
  }

  /** Returns the events since the last call, oldest first. */
  take(): Trace[] {
    const traces = [...this.#traces.values()];
    this.#traces.clear();
    return traces;
  }

  readonly #note = (event: InputEvent): void => {
    const { type, bubbles, target, currentTarget: object, eventPhase } = event;
    const phase =
      eventPhase === EventPhase.CAPTURING_PHASE
        ? 'capture'
        : eventPhase === EventPhase.AT_TARGET
          ? 'target'
          : 'bubble';
    const stops = this.stops[phase === 'capture' ? 'capture' : 'bubble'].has(object);
    const trace = this.#traces.get(event) ?? {
      type,
      bubbles,
      detail: detailOf(event),
      path: pathTo(target),
      steps: [],
    };
    this.#traces.set(event, trace);
    trace.steps.push({ object, phase, stops });
    if (stops) event.stopPropagation();
    // Over the objects, the wheel is theirs. Beside them it still scrolls the page.
    if (type === 'mouseWheel' && target.parent !== null) event.preventDefault();
  };
}
