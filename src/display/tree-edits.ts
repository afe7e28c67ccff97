import { Event } from '../events/event';
import { REMOVE_LISTENERS } from '../events/event-dispatcher';
import { Faults } from '../events/faults';
import type { ChildList } from '../render/child-list';
import { setFilter, setMask } from './compositing';
import type { Stage } from './stage';
import { checkCanAdd } from './tree-checks';
import { HEARS_MOVES, type TreeNode } from './tree-node';

/*
 * Adding and removing run users' hooks and listeners, which may edit the tree again or throw.
 *
 * So no user code runs while links are half changed. Each notice checks, at the moment of sending,
 * that it is still owed (`hooked`, `announced`), which makes the pairs alternate strictly whatever
 * happens in between. Errors are held until the edit is complete.
 */

/** Where a child goes: at an index among all the children, or within one layer. Infinity is the end. */
export interface Place {
  readonly index: number;
  readonly layer: number | null;
}

export const AT_END: Place = { index: Infinity, layer: null };

/** How deeply hooks and listeners may make further edits. */
const MAX_NESTING = 256;

type Notice = (node: TreeNode) => void;

function send({ owner }: TreeNode, type: string, bubbles: boolean): void {
  if (owner.willTrigger(type)) owner.dispatchEvent(new Event(type, bubbles));
}

const sendAdded: Notice = (node) => send(node, 'added', true);
const sendRemoved: Notice = (node) => send(node, 'removed', true);

const takeInput: Notice = ({ stage, owner }) => stage?.input?.leaving(owner);

const hook: Notice = (node) => {
  if (node.stage === null || node.hooked) return;
  node.hooked = true;
  node.owner['onAdd']();
};

const reportMove: Notice = (node) => (node.hooked ? node.owner['onHierarchyMoved'](true) : hook(node));

const unhook: Notice = (node) => {
  if (!node.hooked) return;
  node.hooked = false;
  node.owner['onRemove']();
};

const announce: Notice = (node) => {
  if (node.stage === null || node.announced) return;
  node.announced = true;
  send(node, 'addedToStage', false);
};

const unannounce: Notice = (node) => {
  if (!node.announced) return;
  node.announced = false;
  send(node, 'removedFromStage', false);
};

const reportReorder: Notice = (node) => {
  if (node.hooked) node.owner['onHierarchyMoved'](false);
};

/** Gives a notice to each node of a branch, and skips those that an earlier notice took out of it. */
function notifyBranch(top: TreeNode, notice: Notice, faults: Faults, lastChildFirst = false): void {
  const { stage, detachments } = top;
  if (stage === null) return;
  if (top.childCount === 0) return faults.guard(notice, top);
  const { edits } = stage;
  for (const node of top.branch(lastChildFirst)) {
    if (stage.edits === edits) faults.guard(notice, node);
    else if (top.detachments !== detachments) return;
    else if (node === top || node.isBelow(top)) faults.guard(notice, node);
  }
}

export function setStage(node: TreeNode, stage: Stage | null): void {
  const old = node.stage;
  node.stage = stage;
  (stage ?? old)?.enrol(node);
  const { children } = node;
  for (let i = 0; children !== null && i < children.size; i++) setStage(children.at(i), stage);
}

/** Gives what is still owed to a branch that has left its scene: a listener may have added to it on the way. */
function settleDetached(top: TreeNode, faults: Faults): void {
  if (top.childCount === 0 && !top.hooked && !top.announced) return;
  const lastChildFirst = top.branch(true);
  for (const node of top.branch()) if (node.stage === null) faults.guard(unannounce, node);
  for (const node of lastChildFirst) if (node.stage === null) faults.guard(unhook, node);
}

/** Returns the index for `child`, counted without it, and puts it in the layer that goes with that. */
function resolve(parent: TreeNode, child: TreeNode, { index, layer }: Place, from: number): number {
  const others = parent.childCount - (from < 0 ? 0 : 1);
  if (layer === null) {
    const at = Math.min(index, others);
    child.layer =
      parent.childCount === 0 ? 0 : (parent.children?.at(Math.min(at, parent.childCount - 1)).layer ?? 0);
    return at;
  }
  const without = (boundary: number): number => (from >= 0 && from < boundary ? boundary - 1 : boundary);
  const at = Math.min(without(parent.layerStart(layer)) + index, without(parent.layerStart(layer + 1)));
  child.layer = layer;
  return at;
}

/** Moves a child among its siblings. */
function shift(parent: TreeNode, child: TreeNode, place: Place): boolean {
  const from = (parent.children as ChildList<TreeNode>).indexOf(child);
  const { layer } = child;
  const to = resolve(parent, child, place, from);
  // A camera may show one layer and not the other.
  if (child.layer !== layer) child.restructure();
  parent.moveChild(from, to);
  return from !== to;
}

/** Tells a child that it is leaving, and then unlinks it. A listener may have done that first. */
function detach(parent: TreeNode, child: TreeNode, staysInScene: boolean, faults: Faults): void {
  const { detachments } = child;
  if (!child.leaving) {
    child.leaving = true;
    faults.guard(sendRemoved, child);
  }
  if (child.detachments === detachments) faults.guard(takeInput, child);
  if (child.detachments === detachments) notifyBranch(child, unannounce, faults);
  if (child.detachments === detachments && !staysInScene) notifyBranch(child, unhook, faults, true);
  if (child.detachments !== detachments) return;
  child.detachments++;
  child.leaving = false;
  parent.removeChild(child);
  if (child.stage === null) return;
  child.stage.edits++;
  setStage(child, null);
  if (!staysInScene) settleDetached(child, faults);
}

function attach(parent: TreeNode, child: TreeNode, place: Place, faults: Faults): void {
  const { detachments } = child;
  parent.insertChild(child, resolve(parent, child, place, -1));
  if (parent.stage !== null) {
    parent.stage.edits++;
    setStage(child, parent.stage);
    notifyBranch(child, child.hooked ? reportMove : hook, faults);
  }
  if (child.detachments === detachments) faults.guard(sendAdded, child);
  if (child.detachments === detachments) notifyBranch(child, announce, faults);
}

function reparent(parent: TreeNode, child: TreeNode, place: Place, faults: Faults): void {
  const { stage } = child;
  detach(child.parent as TreeNode, child, stage !== null && stage === parent.stage, faults);
  // If a listener has found the child another home, its word is the later one.
  if (child.parent !== null) return;
  if (parent.stage !== stage) settleDetached(child, faults);
  try {
    if (child.parent === null && !child.disposed && !parent.disposed) {
      checkCanAdd(parent, child);
      return attach(parent, child, place, faults);
    }
  } catch (error) {
    faults.add(error);
  }
  settleDetached(child, faults);
}

/** Mirrors the call stack, so it is 0 whenever control is back with the application. */
let nesting = 0;

/** Starts an edit. Hooks are not events, so the dispatcher's recursion limit does not cover them. */
function begin(child: TreeNode): Faults {
  if (nesting >= MAX_NESTING) {
    throw new RangeError(
      `Adding or removing ${child.owner.toString()} passed the recursion limit of ${MAX_NESTING} nested edits. ` +
        'A hook or a listener probably repeats the edit that calls it.',
    );
  }
  nesting++;
  return new Faults();
}

export function addChild(parent: TreeNode, child: TreeNode, place: Place): void {
  checkCanAdd(parent, child);
  const faults = begin(child);
  try {
    if (child.parent === null) {
      attach(parent, child, place, faults);
    } else if (child.parent !== parent) {
      reparent(parent, child, place, faults);
    } else {
      shift(parent, child, place);
      if (child.hooked) notifyBranch(child, reportMove, faults);
    }
  } finally {
    nesting--;
  }
  faults.rethrow();
}

export function removeChild(parent: TreeNode, child: TreeNode): void {
  const faults = begin(child);
  try {
    detach(parent, child, false, faults);
  } finally {
    nesting--;
  }
  faults.rethrow();
}

export function dispose(node: TreeNode): void {
  if (node.disposed) return;
  node.disposed = true;
  node.host?.dispose();
  const faults = new Faults();
  faults.guard((owner) => owner.remove(), node.owner);
  // It may be in a branch that is still being told of its removal, and its listeners are about to go.
  faults.guard(unannounce, node);
  for (const child of node.owner) faults.guard(() => child.dispose(), child);
  // Its masks are in use no longer.
  setFilter(node, null);
  setMask(node, null);
  node.owner[REMOVE_LISTENERS]();
  faults.rethrow();
}

export function reorderChild(parent: TreeNode, child: TreeNode, place: Place): void {
  if (shift(parent, child, place)) reportReordered([child]);
}

/** Calls `onHierarchyMoved(false)` on branches that have changed places among their siblings. */
export function reportReordered(moved: readonly TreeNode[]): void {
  const faults = new Faults();
  for (const node of moved) {
    if (node.children !== null || node.owner[HEARS_MOVES]()) notifyBranch(node, reportReorder, faults);
  }
  faults.rethrow();
}

export function swapChildren(parent: TreeNode, first: number, second: number): void {
  const children = parent.children as ChildList<TreeNode>;
  const [low, high] = [Math.min(first, second), Math.max(first, second)];
  if (low === high) return;
  const [back, front] = [children.at(low), children.at(high)];
  [back.layer, front.layer] = [front.layer, back.layer];
  if (back.layer !== front.layer) for (const child of [back, front]) child.restructure();
  parent.moveChild(high, low);
  parent.moveChild(low + 1, high);
  reportReordered([back, front]);
}
