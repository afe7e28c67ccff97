import type { DisplayObject } from '../../display/display-object';
import type { MouseEvent } from '../../display/input-events';
import { InteractiveObject } from '../../input/interactive-object';
import { editorOf } from '../../input/target-hooks';

/** The bits of what a pointer is doing to a control. */
export const HOVERED = 1;
export const HELD = 2;

/** The events that a disabled control keeps from its listeners and its ancestors. */
export const CLICKS = /^(click|doubleClick|touchTap|middleClick|rightClick)$/;

/** Returns those bits as they are after an event. */
export function trackPointer(bits: number, { type, pointerType }: MouseEvent): number {
  // A finger hovers over nothing but what it is pressing.
  const isFinger = pointerType === 'touch';
  if (type === 'mouseDown') return HOVERED | HELD;
  if (type === 'mouseUp' || type === 'releaseOutside') return isFinger ? 0 : bits & HOVERED;
  if (type === 'rollOver') return isFinger && !(bits & HELD) ? 0 : bits | HOVERED;
  return type === 'rollOut' ? bits & HELD : bits;
}

/** Whether a press on an object is one on a control or a part of it, and not on something that takes the focus itself. */
export function isPressOn(control: DisplayObject, pressed: DisplayObject | null): boolean {
  if (editorOf(pressed)) return false;
  let each = pressed;
  while (each !== null && each !== control && !(each instanceof InteractiveObject && each.tabEnabled))
    each = each.parent;
  return each === control;
}
