import {
  KeyboardEvent,
  MouseEvent,
  PointerEvent,
  TouchEvent,
  type InputEvent,
} from '../display/input-events';
import type { Event } from '../events/event';
import type { Control } from './control';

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
