import type { DisplayObject } from '../display/display-object';
import type { TreeNode } from '../display/tree-node';
import { NODE } from '../render/scene-node';
import type { InteractiveObject } from './interactive-object';
import { FOCUS_PART, isInteractive } from './target-hooks';

export interface TabStep {
  /** Null if there are no stops. */
  readonly next: InteractiveObject | null;
  /** Whether getting there goes past an end of the order. */
  readonly wraps: boolean;
}

/** Lists the stops of a branch in Tab's order, and says how many come before `from`, or -1. */
export function tabStops(root: DisplayObject, from: DisplayObject | null): [InteractiveObject[], number] {
  let stops: InteractiveObject[] = [];
  let before = -1;
  const visit = (node: TreeNode, reachable: boolean): void => {
    const { owner } = node;
    if (!node.visible || node.targets === 0 || node.extras?.hidden) return;
    if (owner === from) before = stops.length;
    const object = isInteractive(owner) ? owner : null;
    if (reachable && object?.tabEnabled && !(FOCUS_PART in owner)) stops.push(object);
    for (const child of node.children?.slice() ?? [])
      visit(child, reachable && (object?.tabChildren ?? true));
  };
  visit(root[NODE], true);
  if (stops.some(({ tabIndex }) => tabIndex >= 0)) {
    stops = stops.filter(({ tabIndex }) => tabIndex >= 0).sort((a, b) => a.tabIndex - b.tabIndex);
    before = stops.indexOf(from as InteractiveObject);
  }
  return [stops, before];
}

/** Finds the stop after an object, or before it, within a branch. The object need not be a stop itself. */
export function nextTabStop(root: DisplayObject, from: DisplayObject | null, backwards: boolean): TabStep {
  const [stops, before] = tabStops(root, from);
  if (stops.length === 0) return { next: null, wraps: true };
  if (before < 0) return { next: stops[backwards ? stops.length - 1 : 0], wraps: false };
  const place = backwards ? before - 1 : stops[before] === from ? before + 1 : before;
  return { next: stops[(place + stops.length) % stops.length], wraps: place < 0 || place === stops.length };
}
