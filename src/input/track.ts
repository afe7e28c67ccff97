import type { Camera } from '../display/camera';
import type { DisplayObject } from '../display/display-object';
import type { InputEventInit, MouseEvent, PointerEvent } from '../display/input-events';
import { Delivery } from './delivery';
import type { Hit } from './hit-tester';
import { Hover, pathOf, type Crossing, type Path } from './hover';
import type { InputRouter } from './input-router';
import { placeFor } from './place';
import { NO_MODIFIERS, SLOP, type RawPointer } from './raw-input';
import { asTarget, BEHAVIOUR } from './target-hooks';
import { Trail, type Velocity } from './trail';

export type Extras = InputEventInit<MouseEvent>;

/** What one kind of pointer calls its events. Those of presses are by button. */
export interface EventNames extends Readonly<Record<Crossing, string>> {
  readonly move: string;
  readonly down: readonly string[];
  readonly up: readonly string[];
  readonly outside: string;
  readonly cancel: string;
}

/** Follows one pointer: what it is over and what it has pressed. The mouse has one, and so has each finger. */
export abstract class Track {
  raw: RawPointer = { ...NO_MODIFIERS, x: 0, y: 0, pointerType: 'mouse', id: -1, pressure: 0 };
  /** When it was last heard from. */
  time = 0;
  /** Whether it is anywhere: on the canvas, or held down off it. */
  present = false;
  /** Whether it is the finger that drives the mouse. */
  readonly isPrimary: boolean;

  protected readonly router: InputRouter;
  protected readonly hover = new Hover();
  /** By button, for those that are held: the targets that may yet be clicked. */
  protected readonly presses = new Map<number, Path[]>();

  readonly #names: EventNames;
  readonly #trail = new Trail();
  #camera: Camera | null = null;
  /** Targets that have cancelled the last move or check. */
  #declined: DisplayObject[] = [];
  #movedThisFrame = false;
  #spoilt = false;
  #pressedAt: RawPointer = this.raw;

  constructor(router: InputRouter, names: EventNames, isPrimary = false) {
    this.router = router;
    this.isPrimary = isPrimary;
    this.#names = names;
  }

  /** The camera that it last pointed through. While it is held, that of the press. */
  get camera(): Camera | null {
    const { hits, stage } = this.router;
    return this.#camera?.scene === stage.root ? this.#camera : hits.cameraAt(this.raw.x, this.raw.y);
  }

  get target(): DisplayObject | null {
    return this.hover.paths.at(0)?.target ?? null;
  }

  get onCanvas(): boolean {
    return this.present && this.router.isOnCanvas(this.raw);
  }

  velocityIn(camera: Camera | null, now = this.time): Velocity {
    return this.#trail.velocity(now, camera);
  }

  /** Puts it at a place, and sends nothing. */
  arrive(raw: RawPointer): void {
    if (!this.present || raw.pointerType !== this.raw.pointerType) this.#trail.clear();
    this.time = raw.time ?? this.router.time;
    this.#trail.add(raw.x, raw.y, this.time);
    this.raw = raw;
    this.present = true;
  }

  isDown(button: number): boolean {
    return this.presses.has(button);
  }

  isOver(object: DisplayObject): boolean {
    return this.hover.paths.some(({ target }) => target === object);
  }

  /** Keeps the release of a press on an object from being a click or a release outside. */
  forgetPress(object: DisplayObject): void {
    for (const [button, paths] of this.presses)
      this.presses.set(
        button,
        paths.filter(({ target }) => target !== object),
      );
  }

  /** Has the press under way end as usual, but with no click. */
  spoilClick(): void {
    this.#spoilt = true;
  }

  move(raw: RawPointer): void {
    const { router } = this;
    this.arrive(raw);
    this.#movedThisFrame = true;
    router.drags?.follow(this);
    const captor = router.capture.holderOf(this);
    if (this.#isCaptured(this.#names.move)) {
      // Another object has made a drag of the press, as a scroller does over its buttons.
      const isDrag =
        Math.max(Math.abs(raw.x - this.#pressedAt.x), Math.abs(raw.y - this.#pressedAt.y)) >= SLOP;
      if (isDrag && !this.#pressed.some(({ target }) => target === captor)) this.spoilClick();
      return;
    }
    if (!router.stage.hasReactions) return this.#hoverOnScene();
    this.#declined = [];
    const takers = this.deliver(this.#names.move, {}, (target, cancelled) => {
      if (cancelled && asTarget(target)?.[BEHAVIOUR].check) this.#declined.push(target);
      return this.#declined.includes(target);
    });
    this.#hoverOn(takers);
  }

  /** Called on each frame, since objects and cameras move too. */
  refresh(): void {
    const checks = !this.#movedThisFrame && !this.isPrimary;
    this.#movedThisFrame = false;
    if (!this.present) return;
    this.router.drags?.follow(this);
    if (this.router.capture.holds(this)) return;
    if (this.router.stage.hasReactions) this.#hoverOnHits(checks);
    else this.#hoverOnScene();
  }

  #hoverOnHits(checks: boolean): void {
    if (checks) this.#declined = [];
    this.#hoverOn(
      this.#walk((hit) => {
        const check = checks ? asTarget(hit.target)?.[BEHAVIOUR].check : undefined;
        if (check && !this.router.courier.call(hit.target, this.eventFor('check', hit), check))
          this.#declined.push(hit.target);
        return this.#declined.includes(hit.target);
      }),
    );
  }

  down(raw: RawPointer, button: number): void {
    // Its release was lost.
    if (this.presses.has(button)) this.cancel();
    // The hover that led to a press is no part of a flick.
    if (this.presses.size === 0) this.#trail.clear();
    this.arrive(raw);
    const type = this.#names.down[button];
    this.presses.set(button, []);
    this.#spoilt = false;
    this.#pressedAt = raw;
    if (this.#isCaptured(type, { button })) return;
    this.#hoverOn(this.#walk(({ target }) => this.#declined.includes(target)));
    const extras = { button, ...this.pressing(this.#walk(() => false)[0], button) };
    // The listeners for hover and focus may have cancelled the press, or changed what is under it.
    if (!this.presses.has(button)) return;
    const takers = this.#walk(() => false);
    this.#camera = takers[0].camera;
    this.presses.set(button, takers.map(pathOf));
    this.deliver(type, extras);
  }

  up(raw: RawPointer, button: number): void {
    const type = this.#names.up[button];
    this.arrive(raw);
    this.router.drags?.follow(this);
    const extras = { button, buttonDown: button !== 0 && this.isDown(0), ...this.releasing(button) };
    const captured = this.#isCaptured(type, extras);
    const under = this.#walk(() => false);
    if (!captured) this.#hoverOn(under.filter(({ target }) => !this.#declined.includes(target)));
    // A listener may have forgotten the press meanwhile.
    const held = this.presses.get(button) ?? [];
    const isUnder = ({ target }: Hit): boolean => this.onCanvas && under.some((hit) => hit.target === target);
    this.presses.set(button, held.filter(isUnder));
    for (const path of held) if (!isUnder(path)) this.releaseOutside(path, this.#names.outside, extras);
    this.deliver(type, extras, undefined, captured ? held : null);
    const clicked = this.#spoilt ? [] : (this.presses.get(button) ?? []);
    this.presses.delete(button);
    this.sendToEach(
      clicked.filter(({ target }) => target.getScene() !== null),
      (target) => this.clickType(target, button),
      extras,
    );
  }

  /** Ends every press with no click. */
  cancel(): void {
    const presses = [...this.presses];
    this.presses.clear();
    for (const [button, paths] of presses) {
      for (const path of paths) this.releaseOutside(path, this.#names.cancel, { button, cancelled: true });
    }
  }

  /** Takes every press from its targets, as a scroller does when it makes a drag of one. The pointer stays down. */
  takePresses(): void {
    const buttons = [...this.presses.keys()];
    this.cancel();
    for (const button of buttons) this.presses.set(button, []);
    this.#hoverOn([]);
  }

  /** Takes it off the canvas. */
  leave(): void {
    this.present = this.presses.size > 0;
    this.#declined = [];
    this.#hoverOn([]);
  }

  protected abstract createEvent(type: string, init: Extras): PointerEvent;

  /** Called once for each target that is clicked. */
  protected abstract clickType(target: DisplayObject, button: number): string;

  /** Called before a press is sent. Returns fields for its events. */
  protected pressing(_hit: Hit, _button: number): Extras {
    return {};
  }

  /** Returns fields for the events of a release. */
  protected releasing(_button: number): Extras {
    return {};
  }

  protected releaseOutside(path: Path, type: string, extras: Extras): void {
    const event = this.eventFor(type, path, { ...extras, buttonDown: false });
    this.router.courier.send(path.target, event, path.ancestors);
  }

  protected eventFor(type: string, { target, camera }: Hit, extras: Extras = {}): PointerEvent {
    const { pointerType, id, pressure } = this.raw;
    const device = {
      pointerType,
      pressure,
      touchPointID: pointerType === 'touch' ? id : -1,
      buttonDown: this.isDown(0),
      ...this.velocityIn(camera, this.raw.time ?? this.router.time),
    };
    return this.createEvent(type, { ...placeFor(target, camera, this.raw), ...device, ...extras });
  }

  /**
   * Sends an event to the target under the pointer, and on to those that it lets it through to.
   * Returns those that took it. With `only`, no others hear of it.
   */
  protected deliver(
    type: string,
    extras: Extras,
    declines: (target: DisplayObject, cancelled: boolean) => boolean = () => false,
    only: readonly Hit[] | null = null,
  ): Hit[] {
    const delivery = new Delivery(this.router.courier);
    return this.#walk((hit) => {
      if (only !== null && !only.some(({ target }) => target === hit.target)) return false;
      return declines(hit.target, !delivery.offer(hit.target, this.eventFor(type, hit, extras)));
    });
  }

  protected sendToEach(
    hits: readonly Hit[],
    typeFor: (target: DisplayObject) => string,
    extras: Extras,
  ): void {
    const delivery = new Delivery(this.router.courier);
    for (const hit of hits) delivery.offer(hit.target, this.eventFor(typeFor(hit.target), hit, extras));
  }

  get #pressed(): Path[] {
    return this.presses.size === 0 ? [] : [...this.presses.values()].flat();
  }

  /** Visits the targets under the pointer from the top, for as long as they let it through. Returns those that take it. */
  #walk(declines: (hit: Hit) => boolean): Hit[] {
    const { hits, stage } = this.router;
    const past: DisplayObject[] = [];
    const takers: Hit[] = [];
    for (;;) {
      let hit = hits.find(this.raw.x, this.raw.y, { past, overhearers: true });
      const isScene = hit.target === stage.root;
      if (isScene && takers.length > 0) return takers;
      const keepsCamera = this.#pressed.length > 0;
      if (isScene && keepsCamera) hit = { target: stage.root, camera: this.camera };
      if (!keepsCamera && past.length === 0) this.#camera = hit.camera;
      const passes = asTarget(hit.target)?.[BEHAVIOUR].passes ?? 'no';
      const declined = declines(hit) || passes === 'instead';
      if (!declined || isScene) takers.push(hit);
      if (isScene || (!declined && passes === 'no')) return takers;
      past.push(hit.target);
    }
  }

  /** Nothing in the scene would notice, but what has just left it may still be owed an out. */
  #hoverOnScene(): void {
    const { root } = this.router.stage;
    if (this.presses.size === 0) this.#camera = null;
    this.#declined.length = 0;
    if (this.target !== null && this.target !== root) this.#hoverOn([{ target: root, camera: this.camera }]);
  }

  #hoverOn(found: readonly Hit[]): void {
    const { courier, stage } = this.router;
    // A listener may have removed one since it was found.
    const hits = found.every(({ target }) => target.getScene() === stage.root)
      ? found
      : this.#walk(({ target }) => this.#declined.includes(target));
    this.hover.moveTo(this.onCanvas ? hits : [], stage.root, (crossing, path, relatedObject) => {
      const extras = { relatedObject, cancelable: false, bubbles: crossing === 'over' || crossing === 'out' };
      courier.send(path.target, this.eventFor(this.#names[crossing], path, extras), path.ancestors);
    });
  }

  /** Gives an event to a capture, if one holds this pointer. */
  #isCaptured(type: string, extras: Extras = {}): boolean {
    return this.router.capture.take(this, (target) =>
      this.eventFor(type, { target, camera: this.camera }, extras),
    );
  }
}
