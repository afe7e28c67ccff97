import type { DisplayObject } from '../display/display-object';
import { MouseEvent } from '../display/input-events';
import { HANDLE } from '../events/event-dispatcher';
import type { Hit } from './hit-tester';
import type { Path } from './hover';
import type { InputRouter } from './input-router';
import type { RawPlace, RawWheel } from './raw-input';
import { asTarget, BEHAVIOUR } from './target-hooks';
import { Track, type EventNames, type Extras } from './track';

const NAMES: EventNames = {
  move: 'mouseMove',
  over: 'mouseOver',
  out: 'mouseOut',
  rollOver: 'rollOver',
  rollOut: 'rollOut',
  down: ['mouseDown', 'middleMouseDown', 'rightMouseDown'],
  up: ['mouseUp', 'middleMouseUp', 'rightMouseUp'],
  outside: 'releaseOutside',
  cancel: 'releaseOutside',
};

const CLICKS = ['click', 'middleClick', 'rightClick'];

/** The longest wait between the clicks of a series, in milliseconds. */
const SERIES_TIME = 500;

/** How far apart the presses of a series may be, in pixels. */
const SERIES_DISTANCE = 12;

const PIXELS_PER_LINE = 40;

/** The mouse, which a pen or the first finger drives too. */
export class MouseTrack extends Track {
  /** For each button, the last press. */
  readonly #series: { x: number; y: number; time: number; count: number }[] = [];
  /** The last click, unless it was the second of a pair. It keeps no object alive. */
  #click: { readonly target: WeakRef<DisplayObject>; readonly time: number } | null = null;

  constructor(router: InputRouter) {
    super(router, NAMES);
  }

  /** That of what it has pressed, or else of what it is over, or else of the nearest ancestor that has one. */
  get cursor(): string | null {
    const path = this.presses.get(0)?.at(0) ?? this.hover.paths.at(0);
    for (let i = -1; path !== undefined && i < path.ancestors.length; i++) {
      const target = asTarget(i < 0 ? path.target : path.ancestors[i]);
      if (target?.mouseEnabled && target[BEHAVIOUR].cursor !== null) return target[BEHAVIOUR].cursor;
    }
    return null;
  }

  override leave(): void {
    const { courier, stage } = this.router;
    const wasPresent = this.present;
    super.leave();
    if (!wasPresent || this.present || this.raw.pointerType === 'touch') return;
    const hit = { target: stage.root, camera: this.camera };
    courier.send(stage.root, this.eventFor('mouseLeave', hit, { bubbles: false, cancelable: false }));
  }

  wheel(raw: RawWheel): void {
    const { deltaX, deltaY } = raw;
    const extras = { deltaX, deltaY, delta: 0 - deltaY / PIXELS_PER_LINE };
    this.arrive({ ...this.raw, ...raw, pointerType: 'mouse' });
    const make = (target: DisplayObject): MouseEvent =>
      this.eventFor('mouseWheel', { target, camera: this.camera }, extras) as MouseEvent;
    if (!this.router.capture.take(null, make) && this.router.stage.hasReactions)
      this.deliver('mouseWheel', extras);
  }

  /** With a target, it is the menu key's, and otherwise for whatever is at the place. */
  contextMenu(raw: RawPlace, target: DisplayObject | null): void {
    const { courier, hits } = this.router;
    const [before, hit] = [this.raw, hits.find(raw.x, raw.y)];
    const aimed = target ?? hit.target;
    this.raw = { ...before, ...raw };
    const event = this.eventFor(
      'contextMenu',
      { target: aimed, camera: hit.camera },
      { button: target === null ? 2 : 0 },
    );
    this.raw = before;
    courier.offer(aimed, event);
    // The browser's menu would swallow the release.
    const usesButton = [NAMES.down[2], NAMES.up[2], CLICKS[2]].some((type) => aimed.willTrigger(type));
    if (target === null && (usesButton || asTarget(aimed)?.[BEHAVIOUR].usesRightButton))
      courier.consumed = true;
  }

  protected createEvent(type: string, init: Extras): MouseEvent {
    return new MouseEvent(type, init);
  }

  protected override pressing({ target }: Hit, button: number): Extras {
    const { x, y } = this.raw;
    const { time, focus } = this.router;
    const last = this.#series.at(button);
    const follows = last !== undefined && time - last.time <= SERIES_TIME && this.#isNear(last);
    this.#series[button] = { x, y, time, count: follows ? last.count + 1 : 1 };
    if (button === 0) focus.press(target, this.raw);
    return this.releasing(button);
  }

  protected override releasing(button: number): Extras {
    return { clickCount: this.#series.at(button)?.count ?? 0 };
  }

  protected clickType(target: DisplayObject, button: number): string {
    if (button !== 0) return CLICKS[button];
    const { time } = this.router;
    const isSecond = this.#click?.target.deref() === target && time - this.#click.time <= SERIES_TIME;
    // An object that is dragged stays under the pointer, but two quick drags are not a double click.
    const stayed = this.#isNear(this.#series.at(0) ?? this.raw);
    const doubles = isSecond && stayed && asTarget(target)?.doubleClickEnabled === true;
    this.#click = doubles || !stayed ? null : { target: new WeakRef(target), time };
    return doubles ? 'doubleClick' : 'click';
  }

  protected override releaseOutside(path: Path, type: string, extras: Extras): void {
    if (extras.button === 0) return super.releaseOutside(path, type, extras);
    // Only the left button has the event, but an Interactive has the callback for all three.
    const { target } = path;
    this.router.courier.call(target, this.eventFor(type, path, extras), (event) => target[HANDLE](event));
  }

  #isNear({ x, y }: { readonly x: number; readonly y: number }): boolean {
    return Math.abs(this.raw.x - x) + Math.abs(this.raw.y - y) <= SERIES_DISTANCE;
  }
}
