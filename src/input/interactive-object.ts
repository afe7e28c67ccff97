import type { Clipboard } from '../display/clipboard';
import type { DisplayObject } from '../display/display-object';
import { DRAW_RING } from '../display/draw-calls';
import { Drawable } from '../display/drawable';
import { drawFocusRing } from '../display/focus-ring';
import { InputEvent } from '../display/input-events';
import { REACTS } from '../display/tree-node';
import { describeValue } from '../geom/checks';
import { Rectangle } from '../geom/rectangle';
import type { Pen } from '../render/pen';
import { NODE } from '../render/scene-node';
import { DomText } from './dom-text';
import { checkDrag, type DragOptions } from './drag-options';
import type { InputRouter } from './input-router';
import { ObjectDrag } from './object-drag';
import { areaOf } from './place';
import type { TextEntry } from './raw-input';
import { BEHAVIOUR, editorOf, TEXT_ENTRY, type Behaviour } from './target-hooks';

export const TABS_BY_DEFAULT: unique symbol = Symbol('tabsByDefault');

/** Returns the input of the scene that an object is in. */
export function routerOf(object: DisplayObject): InputRouter | null {
  return (object[NODE].stage?.input ?? null) as InputRouter | null;
}

export function requireRouter(object: DisplayObject, method: string): InputRouter {
  const router = routerOf(object);
  if (router !== null) return router;
  throw new Error(`Cannot call ${method} on ${object.toString()}: it is in no scene. Add it first.`);
}

/** An object that the pointer can target and that can have the focus. Use `Sprite` or `Interactive`, or extend it. */
export abstract class InteractiveObject extends Drawable {
  /** If false, the pointer goes through it, or to its parent as that one's content. Its children are not affected. */
  mouseEnabled = true;
  /** If false, it is the target in place of any descendant. */
  mouseChildren = true;
  /** Whether a second click within half a second is a `doubleClick` instead. */
  doubleClickEnabled = false;
  /** Whether it takes text: from an on-screen keyboard, dead keys and input methods. It counts from its next focus. */
  needsSoftKeyboard = false;

  #cursor: string | null = null;
  #focusRect: boolean | null = null;
  #tabEnabled: boolean | null = null;
  #tabIndex = -1;
  #tabChildren = true;
  #area: Rectangle | null = null;

  constructor() {
    super();
    if (new.target === InteractiveObject) {
      throw new TypeError('InteractiveObject is abstract. Use a Sprite or an Interactive, or extend it.');
    }
    this[NODE].isInteractive = true;
    this[NODE].updateTarget();
  }

  /** A CSS cursor, such as `'grab'`, for while the pointer is over it or has pressed it. With null, an ancestor's counts. */
  get cursor(): string | null {
    return this.#cursor;
  }

  set cursor(value: string | null) {
    if (value !== null && typeof value !== 'string') {
      throw new TypeError(
        `cursor must be a CSS cursor such as 'pointer', or null, but got ${describeValue(value)}.`,
      );
    }
    this.#cursor = value;
    this[NODE].stage?.enrol(this[NODE]);
  }

  /** Whether a ring shows around it when the keyboard has given it the focus. Null follows `scene.stageFocusRect`. */
  get focusRect(): boolean | null {
    return this.#focusRect;
  }

  set focusRect(value: boolean | null) {
    this.#focusRect = value === null ? null : Boolean(value);
    routerOf(this)?.focus.updateRing();
  }

  /** Whether Tab and presses give it the focus. Until it is assigned, that is so for a Sprite in `buttonMode`. */
  get tabEnabled(): boolean {
    return this.#tabEnabled ?? this[TABS_BY_DEFAULT]();
  }

  set tabEnabled(value: boolean) {
    const changed = Boolean(value) !== this.tabEnabled;
    this.#tabEnabled = Boolean(value);
    if (changed) this.#announce('tabEnabledChange');
  }

  /** Once any stop has one from 0 up, Tab visits only those that do, in ascending order. Starts as -1. */
  get tabIndex(): number {
    return this.#tabIndex;
  }

  set tabIndex(value: number) {
    if (!Number.isInteger(value) || value < -1) {
      throw new RangeError(
        `tabIndex is ${describeValue(value)}. It must be a whole number from 0, or -1 for none.`,
      );
    }
    if (value === this.#tabIndex) return;
    this.#tabIndex = value;
    this.#announce('tabIndexChange');
  }

  /** If false, Tab skips its descendants. */
  get tabChildren(): boolean {
    return this.#tabChildren;
  }

  set tabChildren(value: boolean) {
    if (Boolean(value) === this.#tabChildren) return;
    this.#tabChildren = Boolean(value);
    this.#announce('tabChildrenChange');
  }

  /** What should stay in view above an on-screen keyboard, in the world. With null, its bounds. It is copied, in and out. */
  get softKeyboardInputAreaOfInterest(): Rectangle | null {
    return this.#area?.clone() ?? null;
  }

  set softKeyboardInputAreaOfInterest(value: Rectangle | null) {
    if (value !== null && !(value instanceof Rectangle)) {
      throw new TypeError(
        `softKeyboardInputAreaOfInterest must be a Rectangle or null, but got ${describeValue(value)}.`,
      );
    }
    this.#area = value?.clone() ?? null;
  }

  /** Whether it is `scene.focus`. */
  get hasFocus(): boolean {
    return routerOf(this)?.focus.object === this;
  }

  /** Gives it the focus, if it is in a scene and visible. */
  focus(): void {
    routerOf(this)?.focus.set(this);
  }

  /** Takes the focus from it, if it has it. */
  blur(): void {
    if (this.hasFocus) routerOf(this)?.focus.set(null);
  }

  /** Focuses it and asks for an on-screen keyboard, if it `needsSoftKeyboard`. Returns whether it has asked. */
  requestSoftKeyboard(): boolean {
    return this.needsSoftKeyboard && (routerOf(this)?.focus.requestSoftKeyboard(this) ?? false);
  }

  /** Starts to drag data to other objects. Call it while the left button or a finger is down. */
  doDrag(clipboard: Clipboard, options: DragOptions = {}): void {
    ObjectDrag.begin(requireRouter(this, 'doDrag'), this, clipboard, checkDrag(clipboard, options));
  }

  /** @internal */
  get [BEHAVIOUR](): Behaviour {
    return this.#cursor === null ? PLAIN : { ...PLAIN, cursor: this.#cursor };
  }

  /** @internal */
  [TEXT_ENTRY](softKeyboard: boolean): TextEntry {
    return { softKeyboard, area: areaOf(this), Input: DomText, ...editorOf(this)?.entry };
  }

  /** @internal */
  [DRAW_RING](pen: Pen): void {
    drawFocusRing(pen);
  }

  /** @internal */
  [TABS_BY_DEFAULT](): boolean {
    return false;
  }

  /** @internal */
  override [REACTS](): boolean {
    return this[BEHAVIOUR].cursor !== null || super[REACTS]();
  }

  #announce(type: string): void {
    this.dispatchEvent(new InputEvent(type, { cancelable: false }));
  }
}

const PLAIN: Behaviour = { shape: 'content', passes: 'no', cursor: null };
