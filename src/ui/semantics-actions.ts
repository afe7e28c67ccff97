import { KeyboardEvent, MouseEvent } from '../display/input-events';
import { Event } from '../events/event';
import type { InputRouter } from '../input/input-router';
import { InteractiveObject } from '../input/interactive-object';
import { cameraOf, placeFor } from '../input/place';
import { NO_MODIFIERS, type RawKey } from '../input/raw-input';
import type { SemanticsNode } from './semantics-node';
import type { SemanticsAction } from './semantics-types';

const KEY_CODES = {
  Tab: 9,
  Enter: 13,
  Escape: 27,
  ' ': 32,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
};

export type KeyName = keyof typeof KEY_CODES;

const ACTION_KEYS = {
  increment: 'ArrowUp',
  decrement: 'ArrowDown',
  expand: 'ArrowRight',
  collapse: 'ArrowLeft',
} as const;

export function rawKey(key: KeyName, repeat = false): RawKey {
  return { ...NO_MODIFIERS, key, code: key === ' ' ? 'Space' : key, keyCode: KEY_CODES[key], repeat };
}

/** What takes the focus for a node: its TextField, or itself. Null if neither is a tab stop. */
export function focusTargetOf({ field, object }: SemanticsNode): InteractiveObject | null {
  if (field?.tabEnabled) return field;
  return object instanceof InteractiveObject && object.tabEnabled ? object : null;
}

/** Does what a screen reader asks. Call it as input. */
export function perform(router: InputRouter, node: SemanticsNode, action: SemanticsAction): void {
  const { object, field, box } = node;
  const { disabled, readOnly, onAction } = node.semantics;
  const { type } = action;
  const edits = type === 'setValue' || type === 'increment' || type === 'decrement';
  if ((disabled && type !== 'scrollIntoView') || (readOnly && edits)) return;
  const { courier, focus } = router;
  const stop = focusTargetOf(node);
  if (type === 'activate' && stop !== null) {
    focus.keyPressed();
    focus.set(stop);
  }
  if ((onAction && onAction(action) !== false) || object.getScene() === null) return;
  if (action.type === 'setValue') {
    if (field?.type !== 'input') return;
    field.text = String(action.value);
    courier.send(field, new Event('change', true));
  } else if (action.type === 'activate') {
    const middle = { ...NO_MODIFIERS, x: box.x + box.width / 2, y: box.y + box.height / 2 };
    courier.send(object, new MouseEvent('click', placeFor(object, cameraOf(object), middle)));
  } else if (action.type !== 'scrollIntoView') {
    const raw = rawKey(ACTION_KEYS[action.type]);
    for (const name of ['keyDown', 'keyUp']) courier.send(object, new KeyboardEvent(name, raw));
  }
}
