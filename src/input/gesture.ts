import type { Camera } from '../display/camera';
import type { DisplayObject } from '../display/display-object';
import { GestureEvent, type InputEventInit } from '../display/input-events';
import { Point } from '../geom/point';
import { isWithin } from './courier';
import { distance, FingerGroup, type Finger } from './finger-group';
import type { InputRouter } from './input-router';
import { placeFor, toWorld } from './place';
import type { TouchTrack } from './touches';
import type { Velocity } from './trail';
import { SLOP } from './raw-input';

// Times are in milliseconds.
/** Fingers that land within this of each other land together. One held longer is a press. */
const TOGETHER_TIME = 200;
/** Fingers that lift within this of each other lift together. */
const LIFT_TIME = 100;
const TAP_TIME = 400;
const SWIPE_TIME = 350;
const SWIPE_DISTANCE = 30;

const MOTIONS = ['gesturePan', 'gestureZoom', 'gestureRotate'] as const;

type Motion = (typeof MOTIONS)[number];

/** Recognises what one group of fingers does, from the first that lands until the last lifts. */
export class Gesture {
  readonly group = new FingerGroup();

  readonly #router: InputRouter;
  readonly #owner: DisplayObject;
  readonly #target: DisplayObject;
  readonly #camera: Camera | null;
  readonly #first: TouchTrack;
  readonly #began: number;
  readonly #tracks: TouchTrack[] = [];
  readonly #active = new Set<Motion>();
  /** What has not been sent yet. A motion that begins brings all of it, so the object stays under the fingers. */
  #unsent = { offset: new Point(), scale: 1, rotation: 0 };
  readonly #travel = new Point();
  /** Where two fingers were when the first of them lifted, if they may be making a tap. */
  #tapAt: Point | null = null;
  #mostFingers = 0;
  #landedTogether = true;
  #hasMoved = false;
  #hasTransformed = false;
  #cancelled = false;

  /** `owner` is the target, or its nearest ancestor that listens for gestures. */
  constructor(router: InputRouter, owner: DisplayObject, target: DisplayObject, first: TouchTrack) {
    this.#router = router;
    this.#owner = owner;
    this.#target = target;
    this.#camera = first.camera;
    this.#first = first;
    this.#began = router.time;
  }

  add(track: TouchTrack): void {
    const { time } = this.#router;
    this.group.add(track, time);
    this.#tracks.push(track);
    this.#mostFingers = Math.max(this.#mostFingers, this.group.fingers.size);
    this.#landedTogether &&= time - this.#began <= TOGETHER_TIME;
  }

  move(track: TouchTrack): void {
    const { from, to, scale, rotation, radius } = this.group.move(track, this.#camera);
    const { start, at } = this.group.fingers.get(track) as Finger;
    const unsent = this.#unsent;
    unsent.offset.offset(to.x - from.x, to.y - from.y);
    unsent.scale *= scale;
    unsent.rotation += rotation;
    this.#travel.offset(to.x - from.x, to.y - from.y);
    this.#hasMoved ||= distance(start, at) > SLOP;
    if (!this.#hasMoved) return;

    const zooms = this.#active.has('gestureZoom') || Math.abs(1 - 1 / unsent.scale) * radius > SLOP / 2;
    const turns = this.#active.has('gestureRotate') || Math.abs(unsent.rotation) * radius > SLOP / 2;
    const here = toWorld(this.#camera, to.x, to.y);
    const there = toWorld(this.#camera, to.x - unsent.offset.x, to.y - unsent.offset.y);
    this.#unsent = {
      offset: new Point(),
      scale: zooms ? 1 : unsent.scale,
      rotation: turns ? 0 : unsent.rotation,
    };
    this.#advance('gesturePan', { offsetX: here.x - there.x, offsetY: here.y - there.y });
    if (zooms) this.#advance('gestureZoom', { scale: unsent.scale });
    if (turns) this.#advance('gestureRotate', { rotation: unsent.rotation });
  }

  remove(track: TouchTrack, cancelled: boolean): void {
    const { fingers, middle } = this.group;
    const finger = fingers.get(track) as Finger;
    this.#cancelled ||= cancelled;
    for (const type of MOTIONS) {
      if (fingers.size <= (type === 'gesturePan' ? 1 : 2) && this.#active.delete(type))
        this.#send(type, middle, { phase: 'end', cancelled });
    }
    fingers.delete(track);
    if (fingers.size < 2) Object.assign(this.#unsent, { scale: 1, rotation: 0 });
    if (!this.#cancelled) this.#recognise(finger, middle);
  }

  /** The owner goes on hearing of it if what was touched has gone. */
  get #recipient(): DisplayObject {
    return isWithin(this.#target, this.#owner) ? this.#target : this.#owner;
  }

  /** That of the middle of the fingers. Those that have only just lifted count, as no two lift at the same moment. */
  get #velocity(): Velocity {
    const now = Math.max(...this.#tracks.map(({ time }) => time));
    const velocities = this.#tracks.flatMap((track) => {
      if (this.group.fingers.has(track)) return track.velocityIn(this.#camera, now);
      return now - track.time <= LIFT_TIME ? track.velocityIn(this.#camera) : [];
    });
    const sum = new Point();
    for (const { velocityX, velocityY } of velocities) sum.offset(velocityX, velocityY);
    return { velocityX: sum.x / velocities.length, velocityY: sum.y / velocities.length };
  }

  #spoilTaps(): void {
    for (const track of this.#tracks) this.#router.touches.spoilTap(track);
  }

  /** Looks for the gestures that are known when a finger lifts. */
  #recognise({ at, downAt }: Finger, middle: Point): void {
    const { time } = this.#router;
    const { fingers } = this.group;
    const held = fingers.get(this.#first);
    if (!this.#hasMoved && this.#mostFingers === 2 && time - downAt <= TAP_TIME) {
      if (this.#landedTogether && fingers.size === 1) {
        this.#tapAt = middle;
        if (this.#recipient.willTrigger('gestureTwoFingerTap')) this.#spoilTaps();
      } else if (this.#landedTogether && this.#tapAt !== null) {
        this.#send('gestureTwoFingerTap', this.#tapAt, {});
      } else if (held !== undefined && !this.#landedTogether) {
        const [press, tap] = [held.at, at].map(({ x, y }) => toWorld(this.#camera, x, y));
        this.#send('gesturePressAndTap', held.at, { offsetX: tap.x - press.x, offsetY: tap.y - press.y });
      }
    }
    const { x, y } = this.#travel;
    const isFlick = time - this.#began <= SWIPE_TIME && Math.max(Math.abs(x), Math.abs(y)) >= SWIPE_DISTANCE;
    if (fingers.size > 0 || !isFlick || this.#hasTransformed) return;
    const across = Math.abs(x) >= Math.abs(y);
    this.#send('gestureSwipe', middle, {
      offsetX: across ? Math.sign(x) : 0,
      offsetY: across ? 0 : Math.sign(y),
    });
  }

  #advance(type: Motion, change: InputEventInit<GestureEvent>): void {
    const phase = this.#active.has(type) ? 'update' : 'begin';
    this.#active.add(type);
    this.#send(type, this.group.middle, { ...change, phase });
  }

  #send(type: string, { x, y }: Point, fields: InputEventInit<GestureEvent>): void {
    const target = this.#recipient;
    if (!target.willTrigger(type)) return;
    this.#hasTransformed ||= type === 'gestureZoom' || type === 'gestureRotate';
    this.#spoilTaps();
    const place = placeFor(target, this.#camera, { ...this.#first.raw, x, y });
    const touchCount = fields.phase === undefined ? this.#mostFingers : this.group.fingers.size;
    this.#router.courier.send(
      target,
      new GestureEvent(type, { ...place, ...this.#velocity, touchCount, ...fields }),
    );
  }
}
