import type { DisplayObject } from '../../display/display-object';
import { nodeOf } from '../../display/tree-checks';
import { checkKeys, describeValue } from '../../geom/checks';
import { checkGamepadButton } from '../../input/gamepad';
import { NODE } from '../../render/scene-node';
import { GIVEN, type Described } from './semantics-describe';
import { SemanticsOwner } from './semantics-owner';
import { checkRole } from './semantics-roles';
import type { AccessibilityOptions, SemanticsSource } from './semantics-types';

export { DESCRIBE } from './semantics-describe';
export type { Role } from './semantics-roles';
export type { AccessibilityOptions, Semantics, SemanticsAction, SemanticsSource } from './semantics-types';

const MEMBERS =
  'role name labelledBy description describedBy value minValue maxValue valueText placeholder password checked ' +
  'pressed selected expanded disabled invalid readOnly required busy modal multiline multiSelectable orientation ' +
  'hasPopup autoComplete current controls activeDescendant level positionInSet setSize rowIndex rowCount ' +
  'columnIndex columnCount sort live keyShortcuts hidden onAction';

function checkSource(source: SemanticsSource | null): void {
  if (source === null || typeof source === 'function') return;
  if (typeof source !== 'object') {
    throw new TypeError(
      `setSemantics takes an object such as { role: 'button' }, a function or null, but got ${describeValue(source)}.`,
    );
  }
  checkKeys(source, MEMBERS.split(' '), 'What setSemantics takes');
  checkRole(source.role ?? 'none');
  for (const key of ['labelledBy', 'describedBy', 'controls', 'activeDescendant'] as const)
    if (source[key]) nodeOf(source[key], key);
}

function ownerOf(object: DisplayObject, method: string): SemanticsOwner {
  const { stage } = nodeOf(object, `What ${method} takes first`);
  if (stage !== null) return SemanticsOwner.of(stage);
  throw new Error(
    `Cannot call ${method} on ${object.toString()}: it is in no scene. Add it, or pass app.scene.`,
  );
}

function joined({ currentTarget }: { currentTarget: DisplayObject }): void {
  invalidateSemantics(currentTarget);
}

/**
 * Says what an object is to screen readers and tests, in place of what an earlier call said. For a widget or a
 * text, that goes over its own description, so `{ name: 'Volume' }` is enough.
 *
 * @param semantics - An object, which is copied, or a function. Call `invalidateSemantics` when that has a new answer.
 */
export function setSemantics(object: DisplayObject, semantics: SemanticsSource | null): void {
  nodeOf(object, 'What setSemantics takes first');
  checkSource(semantics);
  (object as Described)[GIVEN] = typeof semantics === 'object' && semantics ? { ...semantics } : semantics;
  object.removeEventListener('addedToStage', joined);
  if (semantics !== null) object.addEventListener('addedToStage', joined);
  invalidateSemantics(object);
}

/** Has an object's semantics read again. Moving it, hiding it or changing a text inside it needs no call. */
export function invalidateSemantics(object: DisplayObject): void {
  const { stage } = object[NODE];
  if (stage !== null) SemanticsOwner.of(stage).invalidate(object);
}

/** Has a screen reader say something: when it falls silent, or with `assertive` at once. */
export function announce(object: DisplayObject, text: string, options: { assertive?: boolean } = {}): void {
  if (typeof text !== 'string')
    throw new TypeError(
      `announce takes an object in a scene and then a string, but got ${describeValue(text)}.`,
    );
  checkKeys(options, ['assertive'], "An announcement's options");
  ownerOf(object, 'announce').announce({ text, assertive: Boolean(options.assertive) });
}

/** Whether the user has asked for less motion. It is false with no page, and for an object that is in no scene. */
export function prefersReducedMotion(object: DisplayObject): boolean {
  const { stage } = nodeOf(object, 'What prefersReducedMotion takes');
  return stage !== null && SemanticsOwner.of(stage).reducedMotion;
}

/** Changes the settings of the application that an object is in. It also makes a scene of plain texts readable. */
export function configureAccessibility(object: DisplayObject, options: AccessibilityOptions): void {
  const owner = ownerOf(object, 'configureAccessibility');
  checkKeys(options, Object.keys(owner.options), 'What configureAccessibility takes');
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [key, value] of given as [string, unknown][]) {
    if (
      key === 'gamepadFocusButton' ||
      typeof value === 'boolean' ||
      (key === 'reducedMotion' && value === null)
    )
      continue;
    throw new TypeError(`${key} must be true or false, but got ${describeValue(value)}.`);
  }
  checkGamepadButton(options.gamepadFocusButton ?? 'Back');
  Object.assign(owner.options, Object.fromEntries(given));
  owner.applyOptions();
}

/** Says that an object's rows have scrolled. The page's elements then wait for them to stop, but for the focused one. */
export function noteScrolling(object: DisplayObject): void {
  const { stage } = object[NODE];
  if (stage !== null) SemanticsOwner.of(stage).scrolled();
}
