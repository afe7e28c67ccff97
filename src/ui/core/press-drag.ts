import {
  KeyboardEvent,
  MouseEvent,
  PointerEvent,
  TouchEvent,
  type InputEvent,
} from '../../display/input-events';
import type { Event } from '../../events/event';
import { routerOf } from '../../input/interactive-object';
import { toWorld } from '../../input/place';
import type { Control } from './control';
import { fingerMayScroll, watchFinger } from './finger-intent';

/** How far a finger goes along a control before it drags that. It is less than a scroller waits for. */
export const DRAG_START = 4;

/** Whether an event is the press of the left button or of any finger. The first finger counts once, as the mouse. */
export function isPress(event: Event): event is PointerEvent {
  if (event instanceof TouchEvent) return event.type === 'touchBegin' && !event.isPrimaryTouchPoint;
  return event instanceof MouseEvent && event.type === 'mouseDown';
}

export interface DragListener {
  /** The pointer is at a place in the control's space. */
  move(x: number, y: number): void;
  /** Called once. A drag is cancelled by Escape, the system, another capture, or the control's removal or disabling. */
  end(cancelled: boolean): void;
}

/** Captures the pointer of an event until it is let go. Other fingers stay free, and a scroller around it keeps still. */
export function followDrag(control: Control, { touchPointID }: PointerEvent, listener: DragListener): void {
  // A listener for the press may have removed it.
  if (control.getScene() === null) return listener.end(true);
  let released = false;
  const follow = (event: InputEvent): void => {
    const escapes = event instanceof KeyboardEvent && event.key === 'Escape';
    if (escapes || !control.effectiveEnabled) return control.stopCapture();
    if (!(event instanceof PointerEvent) || event.touchPointID !== touchPointID) return;
    released = event.type === 'mouseUp' || event.type === 'touchEnd';
    // A finger's capture ends by itself, and another finger may still have one.
    if (released && touchPointID < 0) control.stopCapture();
    else if (event.type.endsWith('Move')) listener.move(event.localX, event.localY);
  };
  control.startCapture(follow, () => listener.end(!released), touchPointID);
}

/**
 * Begins a drag of a control that moves along one axis. `begin` acts on the press, and gives `follow` its listener.
 * Where a finger could be scrolling across that axis, it is called only after a move along it, or a tap.
 */
export function dragAlong(
  control: Control,
  press: PointerEvent,
  axis: 'x' | 'y',
  begin: (follow: (listener: DragListener) => void) => void,
): void {
  const mouse = routerOf(control)?.mouse;
  if (!mouse || !(press instanceof MouseEvent) || !fingerMayScroll(control, [axis === 'x' ? 'y' : 'x']))
    return begin((listener) => followDrag(control, press, listener));
  const listeners: DragListener[] = [];
  const tapped = (): void => {
    begin((listener) => listeners.push(listener));
    listeners.at(0)?.end(false);
  };
  watchFinger(control, tapped, () => {
    const { x, y } = control.globalToLocal(toWorld(mouse.camera, mouse.raw.x, mouse.raw.y));
    const [dx, dy] = [Math.abs(x - press.localX), Math.abs(y - press.localY)];
    const [along, across] = axis === 'x' ? [dx, dy] : [dy, dx];
    if (along < DRAG_START || along <= across || !control.effectiveEnabled) return true;
    begin((listener) => {
      listeners.push(listener);
      followDrag(control, press, listener);
    });
    if (routerOf(control)?.capture.holderOf(mouse) === control) listeners.at(0)?.move(x, y);
    return false;
  });
}
