import type { DisplayObject } from '../display/display-object';
import {
  TouchEvent,
  type FocusEvent,
  type InputEvent,
  type KeyboardEvent,
  type MouseEvent,
  PointerEvent,
  type TextEvent,
} from '../display/input-events';
import type { RenderContext } from '../display/render-context';
import { joinParent } from '../display/tree-checks';
import { REACTS } from '../display/tree-node';
import type { Event } from '../events/event';
import { HANDLE } from '../events/event-dispatcher';
import type { Bounds } from '../geom/bounds';
import { checkNotNegative, describeValue } from '../geom/checks';
import { Color } from '../geom/color';
import { NODE } from '../render/scene-node';
import { BLANK_TILE } from '../render/tile';
import { InteractiveObject, requireRouter, routerOf } from './interactive-object';
import { BEHAVIOUR, type Behaviour } from './target-hooks';

/** Anything that can say whether it holds a point: a Graphics, a Mesh, or an object of your own. */
export interface HitShape {
  containsPoint(x: number, y: number): boolean;
}

type Callback =
  | 'onOver'
  | 'onOut'
  | 'onMove'
  | 'onPush'
  | 'onRelease'
  | 'onClick'
  | 'onReleaseOutside'
  | 'onWheel'
  | 'onKeyDown'
  | 'onKeyUp'
  | 'onTextInput';

const RELEASED_OUTSIDE: readonly Callback[] = ['onRelease', 'onReleaseOutside'];

const CALLBACKS = new Map<string, readonly Callback[]>([
  ...(
    [
      ['onOver', 'mouseOver touchOver'],
      ['onOut', 'mouseOut touchOut'],
      ['onMove', 'mouseMove touchMove'],
      ['onPush', 'mouseDown middleMouseDown rightMouseDown touchBegin'],
      ['onRelease', 'mouseUp middleMouseUp rightMouseUp touchEnd'],
      ['onClick', 'click doubleClick middleClick rightClick touchTap'],
      ['onWheel', 'mouseWheel'],
      ['onKeyDown', 'keyDown'],
      ['onKeyUp', 'keyUp'],
      ['onTextInput', 'textInput'],
    ] as const
  ).flatMap(([callback, types]) => types.split(' ').map((type) => [type, [callback]] as const)),
  ...['releaseOutside', 'touchEndOutside', 'touchCancel'].map((type) => [type, RELEASED_OUTSIDE] as const),
]);

/**
 * An area that takes input: a rectangle, an ellipse or any shape, whatever is drawn there.
 *
 * Assign or override its callbacks. They run when it is the target, just before its listeners, for
 * the mouse and for every finger.
 */
export class Interactive extends InteractiveObject {
  static override readonly retained: boolean = true;

  /** Whether it is hit by the ellipse that fits its size. */
  isEllipse = false;
  /** Whether the middle and right buttons call its callbacks too. */
  enableRightButton = false;
  /** Whether what lies beneath it gets pointer events as well. */
  propagateEvents = false;
  /** Whether it only overhears moves, presses and the wheel. What lies beneath is then hovered and clicked instead. */
  cancelEvents = false;

  #width = 0;
  #height = 0;
  #shape: HitShape | null = null;
  #backgroundColor: Color | null = null;
  #behaviour: Behaviour | null = null;

  constructor(width: number, height: number, parent?: DisplayObject | null) {
    super();
    this.#width = checkNotNegative(width, "An Interactive's width");
    this.#height = checkNotNegative(height, "An Interactive's height");
    this.cursor = 'pointer';
    joinParent(this, parent);
  }

  /** Before `scaleX`. */
  get width(): number {
    return this.#width;
  }

  set width(value: number) {
    if (value === this.#width) return;
    this.#width = checkNotNegative(value, "An Interactive's width");
    this.invalidate();
  }

  /** Before `scaleY`. */
  get height(): number {
    return this.#height;
  }

  set height(value: number) {
    if (value === this.#height) return;
    this.#height = checkNotNegative(value, "An Interactive's height");
    this.invalidate();
  }

  /** If set, it is hit by this, in its own space, whatever its size. */
  get shape(): HitShape | null {
    return this.#shape;
  }

  set shape(value: HitShape | null) {
    if (value !== null && typeof (value as Partial<HitShape> | undefined)?.containsPoint !== 'function') {
      throw new TypeError(
        `shape must have a method containsPoint(x, y), or be null, but got ${describeValue(value)}.`,
      );
    }
    this.#shape = value;
    this[NODE].shapeChanged();
  }

  /** If set, its rectangle is filled with this. It is copied on assignment, and can be edited in place. */
  get backgroundColor(): Color | null {
    return this.#backgroundColor;
  }

  set backgroundColor(value: Color | number | null) {
    this.#backgroundColor =
      value === null ? null : Color.ownedBy({ colorChanged: () => this.invalidate() }, value);
    this.invalidate();
  }

  /** Whether the mouse or any finger is over it. */
  get isOver(): boolean {
    return routerOf(this)?.tracks.some((track) => track.isOver(this)) ?? false;
  }

  onOver(_event: PointerEvent): void {}

  onOut(_event: PointerEvent): void {}

  /** Cancelling the event keeps the pointer from being over it. */
  onMove(_event: PointerEvent): void {}

  /** Called on each frame in which a pointer rests over it. Cancelling the event is as for `onMove`. */
  onCheck(_event: PointerEvent): void {}

  onPush(_event: PointerEvent): void {}

  /** Called for any release over it, and before `onReleaseOutside`. */
  onRelease(_event: PointerEvent): void {}

  /** It was pressed, and then released elsewhere, or the press was cancelled. */
  onReleaseOutside(_event: PointerEvent): void {}

  onClick(_event: PointerEvent): void {}

  /** Once it is set, the page does not scroll, unless `propagateEvents` or `cancelEvents` is. */
  onWheel(_event: MouseEvent): void {}

  /** Called before it gains the focus. Cancelling the event prevents that. */
  onFocus(_event: FocusEvent): void {}

  /** Called before it loses the focus. Cancelling the event prevents that, unless it is being removed or hidden. */
  onFocusLost(_event: FocusEvent): void {}

  onKeyDown(_event: KeyboardEvent): void {}

  onKeyUp(_event: KeyboardEvent): void {}

  onTextInput(_event: TextEvent): void {}

  /** Forgets the presses on it, so that their release is neither a click nor a release outside. */
  preventClick(): void {
    for (const track of routerOf(this)?.tracks ?? []) track.forgetPress(this);
  }

  /**
   * Sends all pointer, wheel and key events to a callback, in this object's space, and to nothing else.
   * Only the end of a press that is under way still reaches its own target. If that is another
   * object, and the pointer has moved 8 pixels, it gets no click.
   *
   * @param onCancel - Called when the capture ends: by `stopCapture`, another capture, removal or a cancelled press.
   * @param touchPointID - Capture only this finger. Captures of different fingers go on side by side.
   */
  startCapture(callback: (event: InputEvent) => void, onCancel?: () => void, touchPointID?: number): void {
    requireRouter(this, 'startCapture').capture.start(this, callback, onCancel, touchPointID);
  }

  /** Does nothing unless the capture is its own. */
  stopCapture(): void {
    routerOf(this)?.capture.stop(this);
  }

  override containsPoint(x: number, y: number): boolean {
    if (this.#shape !== null) return this.#shape.containsPoint(x, y);
    const u = x / this.#width;
    const v = y / this.#height;
    return this.isEllipse
      ? (u - 0.5) * (u - 0.5) + (v - 0.5) * (v - 0.5) < 0.25
      : u >= 0 && u < 1 && v >= 0 && v < 1;
  }

  protected override draw(ctx: RenderContext): void {
    if (this.#backgroundColor === null) return;
    const { r, g, b, a } = this.#backgroundColor;
    ctx.pen.sizedTile(BLANK_TILE, this.#width, this.#height).ink.tint(r, g, b, a);
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    this.addBounds(relativeTo, out, 0, 0, this.#width, this.#height);
  }

  /** @internal */
  override get [BEHAVIOUR](): Behaviour {
    const { cursor, enableRightButton: usesRightButton } = this;
    const shape = this.#shape === null ? 'own' : 'unbounded';
    const passes = this.cancelEvents ? 'instead' : this.propagateEvents ? 'also' : 'no';
    const old = this.#behaviour;
    if (
      old?.cursor === cursor &&
      old.shape === shape &&
      old.passes === passes &&
      old.usesRightButton === usesRightButton
    )
      return old;
    return (this.#behaviour = { cursor, shape, passes, usesRightButton, check, askFocus });
  }

  /** @internal */
  override [REACTS](): boolean {
    return true;
  }

  /** @internal */
  override [HANDLE](event: Event): void {
    if (this.disposed) return;
    const button = event instanceof PointerEvent ? event.button : 0;
    // The first finger has called them already, as the mouse.
    if (
      (event instanceof TouchEvent && event.isPrimaryTouchPoint) ||
      (button !== 0 && !this.enableRightButton)
    )
      return;
    const takesWheel =
      ![null, Interactive.prototype.onWheel].includes(this.onWheel) && this[BEHAVIOUR].passes === 'no';
    if (event.type === 'mouseWheel' && takesWheel) event.preventDefault();
    for (const callback of CALLBACKS.get(event.type) ?? []) run(this, callback, event);
  }
}

/** JavaScript callers unset a callback with null. */
function run(
  target: Interactive,
  name: Callback | 'onCheck' | 'onFocus' | 'onFocusLost',
  event: Event,
): void {
  (target[name] as ((event: Event) => void) | null)?.call(target, event);
}

function check(event: PointerEvent): void {
  run(event.target as Interactive, 'onCheck', event);
}

function askFocus(event: FocusEvent): void {
  run(event.target as Interactive, event.type === 'focusIn' ? 'onFocus' : 'onFocusLost', event);
}
