import { describeValue } from '../geom/checks';
import { Point } from '../geom/point';
import { NODE } from '../render/scene-node';
import type { DisplayObject } from './display-object';
import type { TreeNode } from './tree-node';

/** The most levels in a tree, counting its root. Walks recurse, and this keeps them well within the stack. */
const MAX_DEPTH = 1024;

export function nodeOf(object: DisplayObject, what: string): TreeNode {
  const node = (object as Partial<DisplayObject> | null | undefined)?.[NODE];
  if (node !== undefined) return node;
  throw new TypeError(`${what} must be a display object, but got ${describeValue(object)}.`);
}

export function checkPoint(point: Point): Point {
  if (point instanceof Point) return point;
  throw new TypeError(`Converting needs a Point, as in new Point(x, y), but got ${describeValue(point)}.`);
}

/** The last line of a built-in constructor. */
export function joinParent(child: DisplayObject, parent: DisplayObject | null | undefined): void {
  if (parent === null || parent === undefined) return;
  nodeOf(parent, 'The parent (such as app.scene)').owner.addChild(child);
}

/** Returns the index of a child, which must be one. */
export function indexOfChild(parent: TreeNode, object: DisplayObject): number {
  const child = nodeOf(object, 'The child');
  if (child.parent === parent && parent.children !== null) return parent.children.indexOf(child);
  throw new Error(`${object.toString()} is not a child of ${parent.owner.toString()}. Add it first.`);
}

export function checkIndex(parent: TreeNode, index: number, max: number): number {
  if (Number.isInteger(index) && index >= 0 && index <= max) return index;
  throw new RangeError(
    `Child index ${describeValue(index)} is out of range for ${parent.owner.toString()}. ` +
      `It must be a whole number from 0 to ${max}.`,
  );
}

function height({ children }: TreeNode): number {
  let below = 0;
  for (let i = 0; children !== null && i < children.size; i++)
    below = Math.max(below, height(children.at(i)));
  return below + 1;
}

function refusal(parent: TreeNode, child: TreeNode, cause: string): string {
  return `Cannot add ${child.owner.toString()} to ${parent.owner.toString()}: ${cause}`;
}

export function checkCanAdd(parent: TreeNode, child: TreeNode): void {
  if (child === parent) throw new Error(refusal(parent, child, 'an object cannot be a child of itself.'));
  let depth = 1;
  for (let above = parent.parent; above !== null; above = above.parent, depth++) {
    if (above !== child) continue;
    throw new Error(
      refusal(parent, child, 'it is an ancestor of that object, and the tree would have a cycle.'),
    );
  }
  if (child.disposed || parent.disposed) {
    const which = child.disposed ? 'the child' : 'the parent';
    throw new Error(
      refusal(parent, child, `${which} has been disposed. To use an object again, remove() it instead.`),
    );
  }
  if (child.stage?.root === child.owner) {
    throw new Error(
      refusal(parent, child, "a scene is the root of its application's tree, and has no parent."),
    );
  }
  const levels = child.parent === parent ? 0 : depth + height(child);
  if (levels > MAX_DEPTH) {
    throw new RangeError(
      refusal(
        parent,
        child,
        `the tree would be ${levels} levels deep, over the depth limit of ${MAX_DEPTH}. Flatten it.`,
      ),
    );
  }
}

/** Whether an object and all its ancestors are `visible`. */
export function isVisibleInTree(object: DisplayObject | null): boolean {
  return object === null || (object.visible && isVisibleInTree(object.parent));
}
