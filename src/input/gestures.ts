import type { DisplayObject } from '../display/display-object';
import { GestureEvent, type InputEventInit } from '../display/input-events';
import { exp } from '../geom/elementary';
import { ancestorsOf } from './courier';
import { Gesture } from './gesture';
import { pathOf, type Path } from './hover';
import type { InputRouter } from './input-router';
import { placeFor } from './place';
import type { RawWheel } from './raw-input';
import type { TouchTrack } from './touches';

const TYPES = ['Pan', 'Zoom', 'Rotate', 'Swipe', 'TwoFingerTap', 'PressAndTap'];

/** A pinch on a trackpad has no end of its own. It is over after this long without a step, in milliseconds. */
const PINCH_PAUSE = 150;

/** The most that one step counts for. A notch of a wheel with Control held is several times any step of a pinch. */
const MAX_PINCH_STEP = 25;

/** Sorts fingers into gestures: one for each object that listens for them, so that two can be handled at once. */
export class Gestures {
  readonly #router: InputRouter;
  readonly #byOwner = new Map<DisplayObject, Gesture>();
  readonly #owners = new Map<TouchTrack, DisplayObject>();
  #pinch: { readonly hit: Path; raw: RawWheel; time: number } | null = null;

  constructor(router: InputRouter) {
    this.#router = router;
  }

  has(track: TouchTrack): boolean {
    return this.#owners.has(track);
  }

  begin(track: TouchTrack, target: DisplayObject): void {
    const listens = (object: DisplayObject): boolean =>
      TYPES.some((type) => object.hasEventListener(`gesture${type}`));
    const owner = [target, ...ancestorsOf(target)].find(listens);
    if (owner === undefined) return;
    const gesture = this.#byOwner.get(owner) ?? new Gesture(this.#router, owner, target, track);
    this.#byOwner.set(owner, gesture);
    this.#owners.set(track, owner);
    gesture.add(track);
  }

  move(track: TouchTrack): void {
    this.#byOwner.get(this.#owners.get(track) as DisplayObject)?.move(track);
  }

  end(track: TouchTrack, cancelled: boolean): void {
    const owner = this.#owners.get(track);
    if (owner === undefined) return;
    const gesture = this.#byOwner.get(owner) as Gesture;
    this.#owners.delete(track);
    if (gesture.group.fingers.size === 1) this.#byOwner.delete(owner);
    gesture.remove(track, cancelled);
  }

  /** Takes a wheel step as a pinch, which is how browsers report one. Returns false if nothing there zooms. */
  pinch(raw: RawWheel): boolean {
    const { hits, time } = this.#router;
    const hit = this.#pinch?.hit ?? pathOf(hits.find(raw.x, raw.y));
    if (this.#pinch === null && !hit.target.willTrigger('gestureZoom')) return false;
    const phase = this.#pinch === null ? 'begin' : 'update';
    const step = Math.min(Math.max(raw.deltaY, -MAX_PINCH_STEP), MAX_PINCH_STEP);
    this.#pinch = { hit, raw, time };
    this.#sendPinch(hit, raw, { phase, scale: exp(-step / 100) });
    return true;
  }

  /** Ends a pinch that has paused. */
  refresh(): void {
    const pinch = this.#pinch;
    if (pinch === null || this.#router.time - pinch.time < PINCH_PAUSE) return;
    this.#pinch = null;
    this.#sendPinch(pinch.hit, pinch.raw, { phase: 'end' });
  }

  #sendPinch({ target, camera, ancestors }: Path, raw: RawWheel, fields: InputEventInit<GestureEvent>): void {
    const init = { ...placeFor(target, camera, raw), pointerType: 'mouse', ...fields } as const;
    this.#router.courier.send(target, new GestureEvent('gestureZoom', init), ancestors);
  }
}
