import type { DisplayObject } from '../display/display-object';
import type { PointerEvent } from '../display/input-events';
import { ancestorsOf, type Courier } from './courier';

/** Takes one piece of input to each of several targets. An ancestor that they share hears of it once. */
export class Delivery {
  readonly #courier: Courier;
  readonly #heard = new Set<DisplayObject>();

  constructor(courier: Courier) {
    this.#courier = courier;
  }

  /** Returns false if the event was cancelled. */
  offer(target: DisplayObject, event: PointerEvent): boolean {
    const heard = this.#heard;
    if (heard.has(target) && target.parent === null) return true;
    const ancestors = ancestorsOf(target).filter((above) => !heard.has(above));
    for (const object of [target, ...ancestors]) heard.add(object);
    return this.#courier.offer(target, event, ancestors);
  }
}
