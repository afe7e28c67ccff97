import type { DisplayObject } from '../../display/display-object';
import type { Bounds } from '../../geom/bounds';
import { InteractiveObject } from '../../input/interactive-object';
import { NODE } from '../../render/scene-node';
import type { TextField } from '../../text-field/text-field';
import { asField, describe, merge } from './semantics-describe';
import { isShown } from './semantics-place';
import { hasTrait, LEAF, mayHold, NAMED_BY_CONTENT, RANGE, TAKES_TEXT } from './semantics-roles';
import type { Semantics } from './semantics-types';

/** One object of the semantics tree, with all worked out. It is never edited, so one that is the same object has not changed. */
export interface SemanticsNode {
  readonly object: DisplayObject;
  readonly semantics: Semantics;
  /** The name that it was given, or its label's text. */
  readonly label: string;
  /** That, or else its content, for a role that is named so. */
  readonly name: string;
  readonly description: string;
  /** The text that it shows itself, and no child does. */
  readonly text: string;
  /** The TextField that it is, or stands for. */
  readonly field: TextField | null;
  /** Whether it, or that field, takes the focus. */
  readonly isStop: boolean;
  /** On the canvas, before `clip`. */
  readonly box: Bounds;
  readonly clip: Bounds;
  /** In reading order. */
  readonly children: readonly SemanticsNode[];
  /** Whether it or a descendant is modal. */
  readonly hasModal: boolean;
}

export const NO_NODES: readonly SemanticsNode[] = [];

function tidy(text: string | null | undefined): string {
  return String(text ?? '')
    .replace(/\s+/g, ' ')
    .trim();
}

function joinNames(nodes: readonly SemanticsNode[]): string {
  return tidy(nodes.map(({ name, children }) => name || joinNames(children)).join(' '));
}

/** What an object says as a label. It counts even while it is hidden itself, as in ARIA. */
function textOf(object: DisplayObject | null | undefined, isTop = true): string {
  const semantics = object && describe(object);
  if (!object || (!isTop && (semantics?.hidden || !isShown(object[NODE])))) return '';
  return tidy(semantics?.name) || tidy([...object].map((child) => textOf(child, false)).join(' '));
}

/** Sorts those that have an index among the places that they take. Rows that are recycled come in any order. */
export function inReadingOrder(nodes: readonly SemanticsNode[]): readonly SemanticsNode[] {
  let ordered = nodes;
  // Each sort is stable, so the last counts most.
  for (const key of ['positionInSet', 'columnIndex', 'rowIndex'] as const) {
    const indexed = ordered.filter(({ semantics }) => typeof semantics[key] === 'number');
    // The places of a tree's items start again under each parent, so they give no order.
    const isNested = (): boolean =>
      indexed.some((node) => node.semantics.level !== indexed[0].semantics.level);
    if (indexed.length < 2 || (key === 'positionInSet' && (isNested() || hasRepeats(indexed)))) continue;
    indexed.sort((a, b) => (a.semantics[key] as number) - (b.semantics[key] as number));
    let next = 0;
    ordered = ordered.map((node) => (typeof node.semantics[key] === 'number' ? indexed[next++] : node));
  }
  return ordered;
}

/** Whether the nodes are of several sets, such as two groups of radio buttons side by side. */
function hasRepeats(nodes: readonly SemanticsNode[]): boolean {
  return new Set(nodes.map(({ semantics }) => semantics.positionInSet)).size < nodes.length;
}

/** Returns an object's node, and after it any descendants that its role cannot hold. */
export function makeNodes(
  object: DisplayObject,
  described: Semantics,
  inside: readonly SemanticsNode[],
  { box, clip }: Pick<SemanticsNode, 'box' | 'clip'>,
): readonly SemanticsNode[] {
  const { role } = described;
  const label = tidy(described.name) || textOf(described.labelledBy);
  const description = tidy(described.description) || textOf(described.describedBy);
  const isText = (node: SemanticsNode): boolean => node.semantics.role === 'text';
  let semantics = described;
  let field = asField(object);
  let children = inReadingOrder(inside);
  let after = NO_NODES;
  let text = '';

  if (hasTrait(role, TAKES_TEXT)) {
    const inner = field ? undefined : children.find((child) => child.field !== null);
    field ??= inner?.field ?? null;
    if (inner !== undefined && !isText(inner)) semantics = merge(inner.semantics, semantics) as Semantics;
    const shown = field?.text ?? joinNames(children.filter(isText));
    const password = semantics.password || field?.displayAsPassword || null;
    const value = described.value ?? (hasTrait(role, RANGE) ? null : shown);
    semantics = { ...semantics, password, value };
    after = children.filter((child) => child !== inner && !isText(child));
    children = NO_NODES;
  } else if (hasTrait(role, LEAF) || (hasTrait(role, NAMED_BY_CONTENT) && children.every(isText))) {
    text = hasTrait(role, NAMED_BY_CONTENT) ? joinNames(children) || label : '';
    children = NO_NODES;
  } else if (described.name && children.some((child) => isText(child) && child.name === label)) {
    text = label;
    children = children.filter((child) => !isText(child) || child.name !== label);
  }
  if (children.some((child) => !mayHold(role, child.semantics.role))) {
    // Such as a list's scroll bar, or what it says when it is empty.
    after = children.filter((child) => !mayHold(role, child.semantics.role));
    children = children.filter((child) => mayHold(role, child.semantics.role));
  }
  if (semantics.password)
    semantics = { ...semantics, value: '•'.repeat(String(semantics.value ?? '').length), valueText: null };

  const name = label || (hasTrait(role, NAMED_BY_CONTENT) ? text || joinNames(children) : '');
  if (role === 'text' && name === '' && field === null) return NO_NODES;
  const isStop = Boolean(field?.tabEnabled) || (object instanceof InteractiveObject && object.tabEnabled);
  const hasModal = Boolean(semantics.modal) || children.some((child) => child.hasModal);
  return [
    { object, semantics, label, name, description, text, field, isStop, box, clip, children, hasModal },
    ...after,
  ];
}

/** Lists nodes and their descendants, in reading order. */
export function flatten(nodes: readonly SemanticsNode[], out: SemanticsNode[] = []): SemanticsNode[] {
  for (const node of nodes) {
    out.push(node);
    flatten(node.children, out);
  }
  return out;
}
