import { Event } from '../events/event';
import { describeValue } from '../geom/checks';
import type { Camera } from './camera';
import { Clipboard } from './clipboard';
import type { DisplayObject } from './display-object';

/** The fields that an input event can be made with. By default it bubbles, and is cancelable. */
export type InputEventInit<Type> = {
  readonly [Key in Exclude<keyof Type, keyof Event> | 'bubbles' | 'cancelable']?: Key extends keyof Type
    ? Type[Key]
    : boolean;
};

/** What all input events have. Cancelling one also keeps the browser from acting on it. */
export class InputEvent extends Event {
  readonly shiftKey: boolean;
  readonly ctrlKey: boolean;
  readonly altKey: boolean;
  /** Command, or the Windows key. */
  readonly metaKey: boolean;

  constructor(type: string, init: InputEventInit<InputEvent> = {}) {
    super(type, init.bubbles ?? true, init.cancelable ?? true);
    this.shiftKey = init.shiftKey ?? false;
    this.ctrlKey = init.ctrlKey ?? false;
    this.altKey = init.altKey ?? false;
    this.metaKey = init.metaKey ?? false;
  }

  override get target(): DisplayObject {
    return super.target as DisplayObject;
  }

  override get currentTarget(): DisplayObject {
    return super.currentTarget as DisplayObject;
  }
}

export type PointerType = 'mouse' | 'pen' | 'touch';

/** What all events that happen at a place have. */
export class PointerEvent extends InputEvent {
  /** In the target's space, also while it bubbles. */
  readonly localX: number;
  readonly localY: number;
  /** In the world, as `camera` sees it, so that `globalToLocal` takes it. */
  readonly stageX: number;
  readonly stageY: number;
  /** On the canvas, in logical pixels. */
  readonly screenX: number;
  readonly screenY: number;
  readonly camera: Camera | null;
  /** For over, out and the rolls: the target on the other side of the move. */
  readonly relatedObject: DisplayObject | null;
  readonly pointerType: PointerType;
  /** 0 is the left or main button, 1 the middle and 2 the right. */
  readonly button: number;
  /** The same for as long as a finger is down. -1 for a mouse or a pen. */
  readonly touchPointID: number;
  /** 0..1. A device that cannot tell gives 0.5 while it is pressed. */
  readonly pressure: number;
  /** How fast the pointer has moved over the last tenth of a second, in the world's units a second. */
  readonly velocityX: number;
  readonly velocityY: number;
  /** For a release outside: whether the press was taken away, by the system or by a drag, and not let go. */
  readonly cancelled: boolean;

  constructor(type: string, init: InputEventInit<PointerEvent> = {}) {
    super(type, init);
    this.localX = init.localX ?? 0;
    this.localY = init.localY ?? 0;
    this.stageX = init.stageX ?? 0;
    this.stageY = init.stageY ?? 0;
    this.screenX = init.screenX ?? 0;
    this.screenY = init.screenY ?? 0;
    this.camera = init.camera ?? null;
    this.relatedObject = init.relatedObject ?? null;
    this.pointerType = init.pointerType ?? 'mouse';
    this.button = init.button ?? 0;
    this.touchPointID = init.touchPointID ?? -1;
    this.pressure = init.pressure ?? 0;
    this.velocityX = init.velocityX ?? 0;
    this.velocityY = init.velocityY ?? 0;
    this.cancelled = init.cancelled ?? false;
  }
}

/** From a mouse, a pen, or the first finger down. */
export class MouseEvent extends PointerEvent {
  /** Whether the left button is held. */
  readonly buttonDown: boolean;
  /** For a press, a release or a click: 1, or its place in a quick series at one spot. */
  readonly clickCount: number;
  /** The wheel's turn in lines, positive away from the user: three to a notch, and fractions from a trackpad. */
  readonly delta: number;
  /** The same as a distance to scroll, in pixels, positive to the right and down. */
  readonly deltaX: number;
  readonly deltaY: number;

  constructor(type: string, init: InputEventInit<MouseEvent> = {}) {
    super(type, init);
    this.buttonDown = init.buttonDown ?? false;
    this.clickCount = init.clickCount ?? 0;
    this.delta = init.delta ?? 0;
    this.deltaX = init.deltaX ?? 0;
    this.deltaY = init.deltaY ?? 0;
  }
}

export class TouchEvent extends PointerEvent {
  /** Whether this finger came down first, and so sends mouse events too. */
  readonly isPrimaryTouchPoint: boolean;

  constructor(type: string, init: InputEventInit<TouchEvent> = {}) {
    super(type, { pointerType: 'touch', ...init });
    this.isPrimaryTouchPoint = init.isPrimaryTouchPoint ?? false;
  }
}

/** It is at the middle of the fingers. Each amount is the change since the last event of its type. */
export class GestureEvent extends PointerEvent {
  /** A tap or a swipe is over at once, and has `'all'`. */
  readonly phase: 'begin' | 'update' | 'end' | 'all';
  /** Of a pan, in the world. Of a swipe, -1, 0 or 1. Of a press-and-tap, from the press to the tap. */
  readonly offsetX: number;
  readonly offsetY: number;
  /** Of a zoom: the factor to multiply by. */
  readonly scale: number;
  /** Of a rotation: in radians, clockwise. */
  readonly rotation: number;
  /** How many fingers make it. 0 for a pinch on a trackpad. */
  readonly touchCount: number;

  constructor(type: string, init: InputEventInit<GestureEvent> = {}) {
    super(type, { pointerType: 'touch', ...init });
    this.phase = init.phase ?? 'all';
    this.offsetX = init.offsetX ?? 0;
    this.offsetY = init.offsetY ?? 0;
    this.scale = init.scale ?? 1;
    this.rotation = init.rotation ?? 0;
    this.touchCount = init.touchCount ?? 0;
  }
}

export type DropAction = 'copy' | 'move' | 'link';

export const DROP_ACTIONS: readonly DropAction[] = ['move', 'copy', 'link'];

export const ACCEPTANCE: unique symbol = Symbol('acceptance');

/** Of something dragged from another object, or from outside the page. */
export class DragEvent extends PointerEvent {
  readonly clipboard: Clipboard;
  /** The object that called `doDrag`, or null for a drag from outside. */
  readonly initiator: DisplayObject | null;
  readonly allowedActions: readonly DropAction[];
  /** What the object that accepted it would do, or has done. */
  readonly dropAction: DropAction | 'none';
  /** @internal */
  [ACCEPTANCE]: { readonly object: DisplayObject; readonly action: DropAction } | null = null;

  constructor(type: string, init: InputEventInit<Omit<DragEvent, 'acceptDrop'>> = {}) {
    super(type, init);
    this.clipboard = init.clipboard ?? new Clipboard();
    this.initiator = init.initiator ?? null;
    this.allowedActions = init.allowedActions ?? [];
    this.dropAction = init.dropAction ?? 'none';
  }

  /**
   * In a listener for `nativeDragEnter` or `nativeDragOver`, makes the listener's object the one that gets the drop.
   *
   * @param action - The default is the first that is allowed.
   * @returns False if that action is not allowed, or an object nearer the target has accepted already.
   */
  acceptDrop(action: DropAction = this.allowedActions[0]): boolean {
    if (![...DROP_ACTIONS, undefined].includes(action))
      throw new RangeError(
        `${describeValue(action)} is not an action of a drop. Use one of: ${DROP_ACTIONS.join(', ')}.`,
      );
    if (!this.allowedActions.includes(action) || this[ACCEPTANCE] !== null) return false;
    this[ACCEPTANCE] = { object: this.currentTarget, action };
    return true;
  }
}

export class KeyboardEvent extends InputEvent {
  /** What the key means in the user's layout, as the DOM names it: `'a'`, `'A'`, `'Enter'`. */
  readonly key: string;
  /** Which key it is, whatever the layout: `'KeyA'`, `'Space'`. */
  readonly code: string;
  /** Flash's number for the key. */
  readonly keyCode: number;
  /** The code point of `key`, or 0 if that is a name. */
  readonly charCode: number;
  /** Whether the key was down already, and is repeating. */
  readonly repeat: boolean;

  constructor(type: string, init: InputEventInit<KeyboardEvent> = {}) {
    super(type, init);
    this.key = init.key ?? '';
    this.code = init.code ?? '';
    this.keyCode = init.keyCode ?? 0;
    this.charCode = init.charCode ?? ([...this.key].length === 1 ? (this.key.codePointAt(0) as number) : 0);
    this.repeat = init.repeat ?? false;
  }
}

export class TextEvent extends InputEvent {
  /** What is entered, or for a composition the whole draft. */
  readonly text: string;

  constructor(type: string, init: InputEventInit<TextEvent> = {}) {
    super(type, init);
    this.text = init.text ?? '';
  }
}

export class FocusEvent extends InputEvent {
  /** The object on the other side of the change, if there is one. */
  readonly relatedObject: DisplayObject | null;

  constructor(type: string, init: InputEventInit<FocusEvent> = {}) {
    super(type, init);
    this.relatedObject = init.relatedObject ?? null;
  }
}

export class ClipboardEvent extends InputEvent {
  /** For `paste`, read it. For `copy` and `cut`, fill it. */
  readonly clipboard: Clipboard;

  constructor(type: string, init: InputEventInit<ClipboardEvent> = {}) {
    super(type, init);
    this.clipboard = init.clipboard ?? new Clipboard();
  }
}
