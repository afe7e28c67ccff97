import type { SemanticsNode } from './semantics-node';
import { hasTrait, LEAF, NAMED_BY_CONTENT, RANGE, TAKES_TEXT } from './semantics-roles';

export type Attributes = Record<string, string>;

/** Members that say something when they are false. */
const STATES = ['checked', 'pressed', 'selected', 'expanded', 'level', 'setSize', 'rowCount'] as const;

/** Members whose false is ARIA's default. Leaving that out keeps it off the roles that may not have them. */
const FLAGS = [
  'disabled', 'invalid', 'readOnly', 'required', 'busy', 'modal', 'multiSelectable', 'orientation', 'hasPopup',
  'autoComplete', 'current', 'sort', 'live', 'keyShortcuts',
] as const; // prettier-ignore

/** The text that a node's element holds. */
export function contentOf({ semantics: { role, value }, name, text, children }: SemanticsNode): string {
  if (hasTrait(role, TAKES_TEXT)) return String(value ?? '');
  if (hasTrait(role, LEAF)) return hasTrait(role, NAMED_BY_CONTENT) ? name : '';
  return children.length > 0 ? '' : text;
}

/** All of a node's attributes but those that name other elements. */
export function attributesOf(node: SemanticsNode, isNative: boolean): Attributes {
  const { semantics, label, description } = node;
  const { role } = semantics;
  const attributes: Attributes = {};
  const set = (name: string, value: string | number | boolean | null | undefined, offset = 0): void => {
    if (value === null || value === undefined || value === '') return;
    if (typeof value !== 'number') attributes[`aria-${name.toLowerCase()}`] = String(value);
    else if (Number.isFinite(value)) attributes[`aria-${name.toLowerCase()}`] = String(value + offset);
  };
  if (role === 'text') return semantics.live ? { 'aria-live': semantics.live } : attributes;
  // An input is a text box already, and one for a password may have no role.
  if (!isNative || (role !== 'textbox' && !semantics.password)) attributes.role = role;
  if (!hasTrait(role, NAMED_BY_CONTENT) || label !== contentOf(node)) set('label', label);
  set('description', description);
  for (const key of STATES) set(key, semantics[key]);
  for (const key of FLAGS) set(key, semantics[key] || null);
  set('colcount', semantics.columnCount);
  set('posinset', semantics.positionInSet, 1);
  // These may not have it. It only puts them in order.
  if (role !== 'treeitem' && role !== 'option') set('rowindex', semantics.rowIndex, 1);
  set('colindex', semantics.columnIndex, 1);
  if (hasTrait(role, RANGE)) {
    set(typeof semantics.value === 'number' ? 'valuenow' : 'valuetext', semantics.value);
    set('valuemin', semantics.minValue);
    set('valuemax', semantics.maxValue);
    set('valuetext', semantics.valueText);
  }
  if (role === 'textbox') set('multiline', Boolean(semantics.multiline));
  if (isNative && semantics.placeholder) attributes.placeholder = semantics.placeholder;
  else if (role === 'textbox' || role === 'searchbox') set('placeholder', semantics.placeholder);
  return attributes;
}

/** Writes only what differs. Returns `next`. */
export function applyAttributes(element: Element, last: Attributes, next: Attributes): Attributes {
  for (const name in last) if (!(name in next)) element.removeAttribute(name);
  for (const name in next) if (next[name] !== last[name]) element.setAttribute(name, next[name]);
  return next;
}
