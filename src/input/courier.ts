import type { DisplayObject } from '../display/display-object';
import { Event } from '../events/event';
import { DISPATCH_ALONG } from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import { editorOf } from './target-hooks';

/** An object's ancestors, nearest first. */
export function ancestorsOf(object: DisplayObject): DisplayObject[] {
  const ancestors: DisplayObject[] = [];
  for (let above = object.parent; above !== null; above = above.parent) ancestors.push(above);
  return ancestors;
}

export function isWithin(object: DisplayObject, container: DisplayObject): boolean {
  return object === container || container.contains(object);
}

/** Delivers input events. An error in one listener is kept, and keeps no other from running. */
export class Courier {
  /** Where errors go while input or a frame is being handled. At other times they are thrown. */
  faults: Faults | null = null;
  /** Whether anything has used the input under way, so that the page should not. */
  consumed = false;

  /** Returns false if the event was cancelled. */
  send(
    target: DisplayObject,
    event: Event,
    ancestors: readonly DisplayObject[] = ancestorsOf(target),
  ): boolean {
    this.guard(() => target[DISPATCH_ALONG](event, ancestors, this.faults));
    const editor = editorOf(target);
    if (editor) this.guard(() => editor.act(event));
    return !event.isDefaultPrevented();
  }

  /** Like `send`, for an event whose cancelling consumes the input. */
  offer(target: DisplayObject, event: Event, ancestors?: readonly DisplayObject[]): boolean {
    const allowed = this.send(target, event, ancestors);
    this.consumed ||= !allowed;
    return allowed;
  }

  /** Gives an event to one function instead of to listeners. Returns false if it was cancelled. */
  call<Type extends Event>(target: DisplayObject, event: Type, callback: (event: Type) => void): boolean {
    Object.assign(Event.flowOf(event), { target, currentTarget: target });
    this.guard(() => callback(event));
    return !event.isDefaultPrevented();
  }

  /** Runs an action that sends several events. Outside of input, what listeners throw is thrown once it is complete. */
  complete(action: () => void): void {
    if (this.faults !== null) return action();
    const faults = (this.faults = new Faults());
    faults.guard(action, undefined);
    this.faults = null;
    faults.rethrow();
  }

  guard(action: () => void): void {
    if (this.faults === null) action();
    else this.faults.guard(action, undefined);
  }
}
