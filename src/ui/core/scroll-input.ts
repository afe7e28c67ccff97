import type { DisplayObject } from '../../display/display-object';
import type { KeyboardEvent, MouseEvent } from '../../display/input-events';
import { routerOf } from '../../input/interactive-object';
import { editorOf } from '../../input/target-hooks';
import { REVEAL, REVEALED_AS } from '../base/reveal';
import type { Control } from './control';
import { ScrollDrag, type Draggable } from './scroll-drag';

export const SCROLL_INPUT: unique symbol = Symbol('scrollInput');

/** One direction of a scrolling control. */
export class ScrollAxis {
  offset = 0;
  max = 0;
  /** How much of the content shows. */
  page = 0;
  /** What was last asked for. It may be beyond `max`, which the next layout may raise. */
  wanted = 0;

  /** Returns whether the offset has changed. */
  seek(wanted: number): boolean {
    const before = this.offset;
    this.wanted = Math.max(wanted, 0);
    this.offset = Math.min(this.wanted, this.max);
    return this.offset !== before;
  }

  clamp(offset: number): number {
    return Math.max(Math.min(offset, this.max), 0);
  }
}

interface Scroller extends Control {
  readonly scrollPolicyX: string;
  readonly scrollPolicyY: string;
  readonly scrollStep: number;
  readonly dragWithMouse: boolean;
  [REVEAL](object: DisplayObject): void;
}

/** Scrolls a control by the wheel, by keys, by drags, and to where the focus has gone. */
export class ScrollInput implements Draggable {
  readonly x = new ScrollAxis();
  readonly y = new ScrollAxis();
  readonly drag: ScrollDrag;
  /** Whether a plain wheel moves it sideways, as it has no other way to go. */
  wheelsSideways = false;

  readonly #owner: Scroller;
  readonly #seek: (x: number, y: number) => void;

  constructor(owner: Scroller, seek: (x: number, y: number) => void) {
    this.#owner = owner;
    this.#seek = seek;
    this.drag = new ScrollDrag(owner, this);
    owner.on('mouseWheel', (event) => this.#wheel(event));
    owner.on('keyDown', (event) => this.#key(event));
    owner.on('mouseDown', () => this.drag.catchGlide(), { capture: true });
    owner.on('mouseDown', (event) => {
      this.drag.catchGlide();
      if (event.pointerType !== 'mouse' || owner.dragWithMouse) this.drag.watch(event);
    });
    owner.on('focusIn', ({ target }) => {
      // What is being pressed must not slide from under the pointer.
      if (!routerOf(owner)?.pointer.isDown())
        owner[REVEAL]((target as { [REVEALED_AS]?: DisplayObject })[REVEALED_AS] ?? target);
    });
  }

  scrolls(axis: 'x' | 'y'): boolean {
    const policy = axis === 'x' ? this.#owner.scrollPolicyX : this.#owner.scrollPolicyY;
    return policy !== 'off' && this[axis].max > 0 && this.#owner.effectiveEnabled;
  }

  canMove(dx: number, dy: number): boolean {
    const [name, distance] =
      Math.abs(dx) > Math.abs(dy) ? (['x', dx * this.#sign] as const) : (['y', dy] as const);
    const axis = this[name];
    return this.scrolls(name) && axis.clamp(axis.offset + distance) !== axis.offset;
  }

  moveChain(dx: number, dy: number): boolean {
    let [restX, restY] = [dx, dy];
    for (let each: DisplayObject | null = this.#owner; each !== null; each = each.parent) {
      const input = (each as { [SCROLL_INPUT]?: ScrollInput })[SCROLL_INPUT];
      if (input !== undefined && (restX !== 0 || restY !== 0)) [restX, restY] = input.#move(restX, restY);
    }
    return restX !== dx || restY !== dy;
  }

  /** `scrollX` counts from the start, which in a right-to-left control is the right. */
  get #sign(): number {
    return this.#owner.direction === 'rtl' ? -1 : 1;
  }

  /** Returns the part that it could not go. */
  #move(dx: number, dy: number): [number, number] {
    const { x, y } = this;
    const [wantedX, wantedY] = [x.offset + dx * this.#sign, y.offset + dy];
    const [toX, toY] = [
      this.scrolls('x') ? x.clamp(wantedX) : x.offset,
      this.scrolls('y') ? y.clamp(wantedY) : y.offset,
    ];
    const rest: [number, number] = [
      toX === x.offset ? dx : (wantedX - toX) * this.#sign,
      toY === y.offset ? dy : wantedY - toY,
    ];
    this.#seek(toX, toY);
    return rest;
  }

  /** Uses an event only if it can go that way, and so leaves the others to what is around it. */
  #take(event: MouseEvent | KeyboardEvent, dx: number, dy: number): void {
    if (event.isDefaultPrevented() || !this.canMove(dx, dy)) return;
    event.preventDefault();
    this.drag.stopGliding();
    this.#move(dx, dy);
  }

  #wheel(event: MouseEvent): void {
    const { deltaX, deltaY } = event;
    // With Control it is a pinch, or the page's zoom.
    if (event.ctrlKey) return;
    const turnsSideways = (event.shiftKey || this.wheelsSideways) && Math.abs(deltaY) > Math.abs(deltaX);
    if (turnsSideways) this.#take(event, deltaY * this.#sign, 0);
    else this.#take(event, deltaX, deltaY);
  }

  #key(event: KeyboardEvent): void {
    const { key, target } = event;
    if (
      event.altKey ||
      event.metaKey ||
      editorOf(target) ||
      (event.ctrlKey && key !== 'Home' && key !== 'End')
    )
      return;
    const { scrollStep: step } = this.#owner;
    const isSideways = !this.scrolls('y');
    const { page, max } = isSideways ? this.x : this.y;
    const along = (distance: number): [number, number] =>
      isSideways ? [distance * this.#sign, 0] : [0, distance];
    // A little of the last page stays in sight.
    const leap = Math.max(page - step, page * 0.8);
    const moves: Partial<Record<string, [number, number]>> = {
      PageUp: along(-leap),
      PageDown: along(leap),
      Home: along(-max),
      End: along(max),
      // From a child, arrows move the focus, and the view follows that.
      ...(target === this.#owner && {
        ArrowUp: [0, -step],
        ArrowDown: [0, step],
        ArrowLeft: [-step, 0],
        ArrowRight: [step, 0],
        ' ': along(event.shiftKey ? -leap : leap),
      }),
    };
    const move = moves[key];
    if (Array.isArray(move)) this.#take(event, ...move);
  }
}
