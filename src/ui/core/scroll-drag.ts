import { MouseEvent, type InputEvent } from '../../display/input-events';
import { exp } from '../../geom/elementary';
import { Point } from '../../geom/point';
import type { InputRouter } from '../../input/input-router';
import { routerOf } from '../../input/interactive-object';
import { toWorld } from '../../input/place';
import { SLOP } from '../../input/raw-input';
import { editorOf } from '../../input/target-hooks';
import { everyFrame } from '../base/ticks';
import { prefersReducedMotion } from '../semantics/semantics';
import type { Control } from './control';

/** A flick slows to about a third in this many milliseconds. */
const GLIDE_TIME = 325;

/** In pixels a second. A flick any slower is over, and a press on it is a press on what is there. */
const STOP_SPEED = 20;
const CATCH_SPEED = 120;
const MAX_SPEED = 8000;

/** A container, as a drag sees it. Distances are those of the view over the content, rightwards and downwards. */
export interface Draggable {
  /** Whether the user can scroll it along an axis at all. */
  scrolls(axis: 'x' | 'y'): boolean;
  /** Whether it can go that way along the axis that counts most. */
  canMove(dx: number, dy: number): boolean;
  /** Scrolls, and passes what is left to the containers around it. Returns whether any has moved. */
  moveChain(dx: number, dy: number): boolean;
}

/** Scrolls a container by a drag, and lets it glide on. */
export class ScrollDrag {
  readonly #owner: Control;
  readonly #target: Draggable;
  #stopWatching: (() => void) | null = null;
  #stopGliding: (() => void) | null = null;
  #speed = 0;
  #dragging = false;

  constructor(owner: Control, target: Draggable) {
    this.#owner = owner;
    this.#target = target;
  }

  get isActive(): boolean {
    return this.#dragging || this.#stopGliding !== null;
  }

  stopGliding(): void {
    this.#stopGliding?.();
    this.#stopGliding = null;
    this.#speed = 0;
  }

  stop(): void {
    this.stopGliding();
    this.#stopWatching?.();
    if (this.#dragging) this.#owner.stopCapture();
  }

  /** A press that stops a glide is no click. */
  catchGlide(): void {
    if (this.#speed > CATCH_SPEED)
      for (const track of routerOf(this.#owner)?.tracks ?? []) track.spoilClick();
    this.stopGliding();
  }

  /** Watches a press until it has gone far enough to be a drag, or something else has claimed it. */
  watch(press: MouseEvent): void {
    const router = routerOf(this.#owner);
    const isText = editorOf(press.target) !== undefined;
    this.#stopWatching?.();
    if (router === null || (isText && press.pointerType !== 'touch')) return;
    const { mouse, followers, courier, capture, dragAndDrop } = router;
    let from = mouse.raw;
    let waitsForText = isText;
    const stop = (this.#stopWatching = () => void followers.delete(follow));
    const follow = (): void => {
      if (waitsForText) {
        // A text field that can scroll or is selecting has the first say, so this goes to the back of the queue.
        waitsForText = false;
        stop();
        return void followers.add(follow);
      }
      const isClaimed =
        capture.holds(mouse) || router.drags?.has(mouse) || dragAndDrop.active || dragAndDrop.isWaiting;
      if (isClaimed || !mouse.isDown(0)) return stop();
      const [start, now] = [from, mouse.raw].map(({ x, y }) =>
        this.#owner.globalToLocal(toWorld(mouse.camera, x, y)),
      );
      const [dx, dy] = [start.x - now.x, start.y - now.y];
      const canMove = this.#target.canMove(dx, dy);
      // Else the page would take the finger before it has gone far enough.
      if (Math.max(Math.abs(mouse.raw.x - from.x), Math.abs(mouse.raw.y - from.y)) < SLOP)
        return void (courier.consumed ||= canMove && !isText);
      if (isText && courier.consumed) return stop();
      if (canMove) {
        stop();
        return this.#drag(router, press.touchPointID, dx, dy);
      }
      // At its end it leaves the drag to those around it, but takes it up if it turns back.
      if (this.#target.scrolls(Math.abs(dx) > Math.abs(dy) ? 'x' : 'y'))
        for (const track of router.tracks) track.spoilClick();
      from = mouse.raw;
    };
    followers.add(follow);
  }

  #drag({ mouse, touches }: InputRouter, touchPointID: number, dx: number, dy: number): void {
    const owner = this.#owner;
    const [alongX, alongY] = [Number(this.#target.scrolls('x')), Number(this.#target.scrolls('y'))];
    let last = toWorld(mouse.camera, mouse.raw.x, mouse.raw.y).clone();
    const follow = (event: InputEvent): void => {
      if (!(event instanceof MouseEvent)) return;
      const { type, stageX, stageY } = event;
      if (type === 'mouseUp' || !owner.effectiveEnabled) {
        owner.stopCapture();
        const velocity = this.#toLocal(-event.velocityX, -event.velocityY);
        if (type === 'mouseUp') this.#glide(velocity.x * alongX, velocity.y * alongY);
      } else if (type === 'mouseMove') {
        // In the world, as the container itself moves when one around it takes over.
        const step = this.#toLocal(last.x - stageX, last.y - stageY);
        last = new Point(stageX, stageY);
        this.#target.moveChain(step.x * alongX, step.y * alongY);
      }
    };
    owner.startCapture(follow, () => (this.#dragging = false), touchPointID);
    this.#dragging = true;
    touches.tracks.get(touchPointID)?.takePresses();
    mouse.takePresses();
    this.#target.moveChain(dx * alongX, dy * alongY);
  }

  #toLocal(dx: number, dy: number): Point {
    const [origin, end] = [new Point(), new Point(dx, dy)].map((point) => this.#owner.globalToLocal(point));
    return new Point(end.x - origin.x, end.y - origin.y);
  }

  #glide(velocityX: number, velocityY: number): void {
    const speed = Math.sqrt(velocityX * velocityX + velocityY * velocityY);
    if (!(speed > CATCH_SPEED / 2) || prefersReducedMotion(this.#owner)) return;
    this.#speed = Math.min(speed, MAX_SPEED);
    this.#stopGliding = everyFrame(this.#owner, (ms) => {
      // The exact integral, so that it goes as far at any frame rate.
      const slowed = this.#speed * exp(-ms / GLIDE_TIME);
      const distance = ((this.#speed - slowed) * GLIDE_TIME) / 1000;
      this.#speed = slowed;
      const isBlocked =
        ms > 0 && !this.#target.moveChain((distance * velocityX) / speed, (distance * velocityY) / speed);
      if (isBlocked || slowed < STOP_SPEED) this.stopGliding();
      return true;
    });
  }
}
