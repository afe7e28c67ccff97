import type { DisplayObject } from '../../display/display-object';
import { KeyboardEvent, MouseEvent } from '../../display/input-events';
import { ancestorsOf, isWithin } from '../../input/courier';
import type { InputRouter } from '../../input/input-router';
import { InteractiveObject } from '../../input/interactive-object';
import { cameraOf, placeFor } from '../../input/place';
import { NO_MODIFIERS, type RawKey } from '../../input/raw-input';
import { editorOf } from '../../input/target-hooks';
import { scrollIntoView } from '../base/reveal';
import type { SemanticsNode } from './semantics-node';
import { boxOf, spaceOf } from './semantics-place';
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

type KeyName = keyof typeof KEY_CODES;

const ACTION_KEYS = {
  increment: 'ArrowUp',
  decrement: 'ArrowDown',
  expand: 'ArrowRight',
  collapse: 'ArrowLeft',
} as const;

export function rawKey(key: KeyName, repeat = false): RawKey {
  return { ...NO_MODIFIERS, key, code: key === ' ' ? 'Space' : key, keyCode: KEY_CODES[key], repeat };
}

/** Focuses a node's object or its TextField, if Tab could reach that. */
export function takeFocus({ focus }: InputRouter, { field, object, semantics }: SemanticsNode): void {
  const stop = field?.tabEnabled ? field : object;
  if (!(stop instanceof InteractiveObject) || !stop.tabEnabled || semantics.disabled) return;
  if (focus.trapped !== null && !isWithin(stop, focus.trapped)) return;
  if (ancestorsOf(stop).some((above) => above instanceof InteractiveObject && !above.tabChildren)) return;
  focus.keyPressed();
  focus.set(stop);
}

/** Clicks the middle of an object, as Enter does. */
export function click({ courier }: InputRouter, object: DisplayObject): void {
  const space = spaceOf(object);
  if (space === null) return;
  const { x, y, width, height } = boxOf(object, space);
  const middle = { ...NO_MODIFIERS, x: x + width / 2, y: y + height / 2 };
  courier.send(object, new MouseEvent('click', placeFor(object, cameraOf(object), middle)));
}

/** Does what a screen reader asks. Call it as input. */
export function perform(router: InputRouter, node: SemanticsNode, action: SemanticsAction): void {
  const { object, field } = node;
  const { disabled, readOnly, onAction } = node.semantics;
  const { type } = action;
  const edits = type === 'setValue' || type === 'increment' || type === 'decrement';
  if ((disabled && type !== 'scrollIntoView') || (readOnly && edits)) return;
  const { courier } = router;
  if (type === 'activate') takeFocus(router, node);
  if ((onAction && onAction(action) !== false) || object.getScene() === null) return;
  if (action.type === 'setValue') {
    // As an edit of the user's, it obeys `restrict` and `maxChars`, and can be undone.
    takeFocus(router, node);
    if (field?.hasFocus) editorOf(field)?.correct(0, field.length, String(action.value));
  } else if (action.type === 'activate') {
    click(router, object);
  } else if (action.type === 'scrollIntoView') {
    scrollIntoView(object);
  } else {
    const raw = rawKey(ACTION_KEYS[action.type]);
    for (const name of ['keyDown', 'keyUp']) courier.send(object, new KeyboardEvent(name, raw));
  }
}
