import type { DisplayObject } from '../../display/display-object';
import type { InteractiveObject } from '../../input/interactive-object';
import { BEHAVIOUR, editorOf } from '../../input/target-hooks';
import type { TextField } from '../../text-field/text-field';
import { Text } from '../../text/text';
import { checkRole, hasTrait, PRESSABLE, TAKES_TEXT } from './semantics-roles';
import type { Semantics, SemanticsSource } from './semantics-types';

/** The key of a method by which a class says what its objects are. It returns `Semantics | null`. */
export const DESCRIBE: unique symbol = Symbol('describe');

/** The key of what `setSemantics` has given an object. */
export const GIVEN: unique symbol = Symbol('givenSemantics');

/** The key of what others have added, with `lendSemantics`. */
export const LENT: unique symbol = Symbol('lentSemantics');

export interface Described extends DisplayObject {
  [LENT]?: Set<Partial<Semantics>>;
  [DESCRIBE]?(): Semantics | null;
  [GIVEN]?: SemanticsSource | null;
}

/** It goes by the editor, so that a page with no field has none of their code. */
export function asField(object: DisplayObject): TextField | null {
  return editorOf(object) ? (object as TextField) : null;
}

function describeField(field: TextField): Semantics {
  const { type, text, multiline, placeholder, displayAsPassword: password } = field;
  if (type !== 'input' && !password && !field.tabEnabled) return { role: 'text', name: text };
  const readOnly = type !== 'input' || null;
  return { role: 'textbox', value: text, multiline, placeholder, password, readOnly };
}

/** Returns `base` with those members of `over` that are set. */
export function merge(base: Partial<Semantics> | null, over: Partial<Semantics>): Partial<Semantics> {
  const merged: Record<string, unknown> = { ...base };
  for (const key of Object.keys(over) as (keyof Semantics)[]) merged[key] = over[key] ?? merged[key];
  return merged;
}

/** A quick test that most objects of a game fail. */
export function mayDescribe(object: Described): boolean {
  return DESCRIBE in object || GIVEN in object || object instanceof Text || asField(object) !== null;
}

/** Whether a focused object is part of an interface. If not, it may be a game's hero, and the arrows are its own. */
export function isControl(object: InteractiveObject): boolean {
  const semantics = describe(object);
  if (semantics !== null) return semantics.role !== 'application';
  return DESCRIBE in object || object[BEHAVIOUR].clicksByKey === true;
}

/** Whether it has been given a role such as `'button'`, and has no keys of its own to go with that, as a widget has. */
export function isPlainButton(object: DisplayObject): boolean {
  const role = DESCRIBE in object ? undefined : describe(object)?.role;
  return role !== undefined && hasTrait(role, PRESSABLE) && !hasTrait(role, TAKES_TEXT);
}

/** Returns what an object says of itself, with what it was given over that. It runs the user's code. */
export function describe(object: Described): Semantics | null {
  const field = asField(object);
  const isText = object instanceof Text;
  let own: Semantics | null =
    object[DESCRIBE]?.() ?? (isText ? { role: 'text', name: object.text } : field && describeField(field));
  for (const lent of object[LENT] ?? []) own = merge(own ?? { role: 'group' }, lent) as Semantics;
  const source = object[GIVEN];
  const given = typeof source === 'function' ? source() : source;
  if (!given) return own;
  const merged = merge(own, given);
  // A label that the user has chosen wins over a widget's own name.
  if (given.labelledBy && !given.name) merged.name = null;
  checkRole((merged.role ??= merged.name || merged.labelledBy ? 'group' : 'none'));
  return merged as Semantics;
}
