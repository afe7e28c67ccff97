import { KeyboardEvent } from '../../display/input-events';
import type { Event } from '../../events/event';

/** The key of a `keyDown` that is no shortcut and that nothing has used. For any other event it is `''`. */
export function plainKeyOf(event: Event): string {
  if (!(event instanceof KeyboardEvent) || event.type !== 'keyDown' || event.isDefaultPrevented()) return '';
  return event.ctrlKey || event.metaKey || event.altKey ? '' : event.key;
}

/** 1 for the arrow that points along a line of text, -1 for the one against it, and otherwise 0. */
export function alongText(key: string, direction: 'ltr' | 'rtl'): number {
  const rightwards = Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');
  return direction === 'rtl' ? 0 - rightwards : rightwards;
}

/** 1 for the up arrow, -1 for the down arrow, and otherwise 0. */
export function upwards(key: string): number {
  return Number(key === 'ArrowUp') - Number(key === 'ArrowDown');
}
