import type { DisplayObject } from '../display/display-object';
import type { InputEvent } from '../display/input-events';
import { describeValue } from '../geom/checks';
import type { InputRouter } from './input-router';
import type { Track } from './track';

interface Captor {
  readonly object: DisplayObject;
  readonly callback: (event: InputEvent) => void;
  readonly onCancel: (() => void) | undefined;
  /** Null for all input. */
  readonly touchPointID: number | null;
}

/** Redirects input to one callback. */
export class Capture {
  readonly #router: InputRouter;
  #captor: Captor | null = null;

  constructor(router: InputRouter) {
    this.#router = router;
  }

  get object(): DisplayObject | null {
    return this.#captor?.object ?? null;
  }

  start(
    object: DisplayObject,
    callback: Captor['callback'],
    onCancel: Captor['onCancel'],
    touchPointID = -1,
  ): void {
    if (typeof callback !== 'function')
      throw new TypeError(`startCapture takes a function, but got ${describeValue(callback)}.`);
    if (typeof (onCancel ?? callback) !== 'function')
      throw new TypeError(
        `The onCancel of startCapture must be a function, but got ${describeValue(onCancel)}.`,
      );
    const old = this.#captor;
    this.#captor = { object, callback, onCancel, touchPointID: touchPointID < 0 ? null : touchPointID };
    this.#router.courier.consumed = true;
    this.#ended(old);
  }

  /** With an object, only if the capture is that one's. */
  stop(object: DisplayObject | null = this.object): void {
    const captor = this.#captor;
    if (captor?.object !== object) return;
    this.#captor = null;
    this.#ended(captor);
  }

  /** Whether it holds a pointer, or with null the wheel and the keys. */
  holds(track: Track | null): boolean {
    if (this.#captor === null) return false;
    const { touchPointID } = this.#captor;
    return touchPointID === null || (track?.raw.pointerType === 'touch' && track.raw.id === touchPointID);
  }

  /** Gives an event to the callback, if it holds that input. Returns whether it does. */
  take(track: Track | null, makeEvent: (target: DisplayObject) => InputEvent): boolean {
    if (!this.holds(track)) return false;
    const { courier } = this.#router;
    const { object, callback } = this.#captor as Captor;
    // The first finger comes twice: as itself, and as the mouse.
    if (!track?.isPrimary && !courier.call(object, makeEvent(object), callback)) courier.consumed = true;
    return true;
  }

  /** A pointer's press has been taken away. */
  cancel(track: Track): void {
    if (this.holds(track)) this.stop();
  }

  /** A capture of one finger ends with it. */
  lifted(track: Track): void {
    if (this.#captor?.touchPointID === track.raw.id) this.stop();
  }

  #ended(captor: Captor | null): void {
    if (captor?.onCancel) this.#router.courier.guard(captor.onCancel);
  }
}
