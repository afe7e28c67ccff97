import { TouchEvent } from '../display/input-events';
import { describeValue } from '../geom/checks';
import { Gestures } from './gestures';
import type { InputRouter } from './input-router';
import type { RawPointer } from './raw-input';
import { Track, type EventNames, type Extras } from './track';

const NAMES: EventNames = {
  move: 'touchMove',
  over: 'touchOver',
  out: 'touchOut',
  rollOver: 'touchRollOver',
  rollOut: 'touchRollOut',
  down: ['touchBegin'],
  up: ['touchEnd'],
  outside: 'touchEndOutside',
  cancel: 'touchCancel',
};

export class TouchTrack extends Track {
  constructor(router: InputRouter, isPrimary: boolean) {
    super(router, NAMES, isPrimary);
  }

  protected createEvent(type: string, init: Extras): TouchEvent {
    return new TouchEvent(type, { ...init, isPrimaryTouchPoint: this.isPrimary });
  }

  protected clickType(): string {
    return 'touchTap';
  }
}

/** The fingers that are down. Each sends touch events and feeds the gestures, and the first also drives the mouse. */
export class Touches {
  readonly tracks = new Map<number, TouchTrack>();
  readonly gestures: Gestures;

  readonly #router: InputRouter;

  constructor(router: InputRouter) {
    this.#router = router;
    this.gestures = new Gestures(router);
  }

  require(id: number): TouchTrack {
    const track = this.tracks.get(id);
    if (track !== undefined) return track;
    throw new RangeError(
      `No finger with the touchPointID ${describeValue(id)} is down. Take it from a touchBegin event.`,
    );
  }

  begin(raw: RawPointer): void {
    const router = this.#router;
    this.cancel(raw.id);
    const track = new TouchTrack(router, this.tracks.size === 0 && router.pointer.buttons.down.size === 0);
    this.tracks.set(raw.id, track);
    track.down(raw, 0);
    const { target } = track;
    if (track.isPrimary && this.tracks.has(raw.id)) router.pressMouse(raw, 0);
    if (target === null || !this.tracks.has(raw.id)) return;
    if (!this.#isTaken(track)) this.gestures.begin(track, target);
    // The page would take the finger away for scrolling, before it could be followed.
    router.courier.consumed ||= target.willTrigger('touchMove') || this.#isInUse(track);
  }

  move(raw: RawPointer): void {
    const track = this.tracks.get(raw.id);
    if (track === undefined) return;
    track.move(raw);
    if (track.isPrimary && this.tracks.has(raw.id)) this.#router.moveMouse(raw);
    if (this.#isTaken(track)) this.gestures.end(track, true);
    else this.gestures.move(track);
    this.#router.courier.consumed ||= this.#isInUse(track);
  }

  end(raw: RawPointer): void {
    const track = this.tracks.get(raw.id);
    if (track === undefined) return;
    track.arrive(raw);
    this.gestures.end(track, this.#isTaken(track));
    if (track.isPrimary && this.#router.dragAndDrop.active) track.spoilClick();
    track.up(raw, 0);
    if (track.isPrimary) this.#router.releaseMouse(raw, 0);
    this.#drop(track);
  }

  cancel(id: number): void {
    const track = this.tracks.get(id);
    if (track === undefined) return;
    this.gestures.end(track, true);
    this.#router.capture.cancel(track);
    track.cancel();
    if (track.isPrimary) this.#router.cancelMouse();
    this.#drop(track);
  }

  /** Keeps a finger that has made a gesture from tapping or clicking as well. */
  spoilTap(track: TouchTrack): void {
    for (const spoilt of track.isPrimary ? [track, this.#router.mouse] : [track]) spoilt.spoilClick();
  }

  /** Whether a capture or a drag of data has it, so that it makes no gestures. */
  #isTaken(track: TouchTrack): boolean {
    const { capture, dragAndDrop } = this.#router;
    return capture.holds(track) || (track.isPrimary && dragAndDrop.active);
  }

  #isInUse(track: TouchTrack): boolean {
    const { drags, dragAndDrop, mouse } = this.#router;
    const asMouse = track.isPrimary && (drags?.has(mouse) || dragAndDrop.isWaiting);
    return asMouse || drags?.has(track) || this.#isTaken(track) || this.gestures.has(track);
  }

  #drop(track: TouchTrack): void {
    const { drags, capture, mouse } = this.#router;
    this.tracks.delete(track.raw.id);
    drags?.release(track);
    capture.lifted(track);
    track.leave();
    if (track.isPrimary) mouse.leave();
  }
}
