import type { DisplayObject } from '../display/display-object';
import type { InputEvent } from '../display/input-events';
import { describeValue } from '../geom/checks';
import { isWithin } from './courier';
import type { InputRouter } from './input-router';
import type { Track } from './track';

interface Captor {
  readonly object: DisplayObject;
  readonly callback: (event: InputEvent) => void;
  readonly onCancel: (() => void) | undefined;
  /** Null for all input. */
  readonly touchPointID: number | null;
}

/** Redirects input to one callback, or each finger's to its own. */
export class Capture {
  readonly #router: InputRouter;
  /** One for all input, or any number for different fingers. */
  #captors: readonly Captor[] = [];

  constructor(router: InputRouter) {
    this.#router = router;
  }

  /** The object of the latest capture. */
  get object(): DisplayObject | null {
    return this.#captors.at(-1)?.object ?? null;
  }

  /** The object that holds a pointer, or with null the wheel and the keys. */
  holderOf(track: Track | null): DisplayObject | null {
    return this.#captorOf(track)?.object ?? null;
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
    const finger = touchPointID < 0 ? null : touchPointID;
    const captor = { object, callback, onCancel, touchPointID: finger };
    this.#captors = [...this.#captors, captor];
    this.#router.courier.consumed = true;
    this.#end((old) => old !== captor && (finger === null || (old.touchPointID ?? finger) === finger));
  }

  /** With an object, only that one's captures. */
  stop(object?: DisplayObject): void {
    this.#end((captor) => captor.object === (object ?? captor.object));
  }

  /** Ends the captures of a branch. */
  stopWithin(branch: DisplayObject): void {
    this.#end(({ object }) => isWithin(object, branch));
  }

  /** Whether it holds a pointer, or with null the wheel and the keys. */
  holds(track: Track | null): boolean {
    return this.#captorOf(track) !== undefined;
  }

  /** Gives an event to the callback, if it holds that input. Returns whether it does. */
  take(track: Track | null, makeEvent: (target: DisplayObject) => InputEvent): boolean {
    const captor = this.#captorOf(track);
    if (captor === undefined) return false;
    const { courier } = this.#router;
    const { object, callback } = captor;
    // The first finger comes twice: as itself, and as the mouse.
    if (!track?.isPrimary && !courier.call(object, makeEvent(object), callback)) courier.consumed = true;
    return true;
  }

  /** A pointer's press has been taken away. */
  cancel(track: Track): void {
    const held = this.#captorOf(track);
    this.#end((captor) => captor === held);
  }

  /** A capture of one finger ends with it. */
  lifted(track: Track): void {
    this.#end(({ touchPointID }) => touchPointID === track.raw.id);
  }

  #captorOf(track: Track | null): Captor | undefined {
    const finger = track?.raw.pointerType === 'touch' ? track.raw.id : null;
    return this.#captors.find(({ touchPointID }) => touchPointID === null || touchPointID === finger);
  }

  #end(ends: (captor: Captor) => boolean): void {
    const ended = this.#captors.filter(ends);
    this.#captors = this.#captors.filter((captor) => !ended.includes(captor));
    for (const { onCancel } of ended) if (onCancel) this.#router.courier.guard(onCancel);
  }
}
