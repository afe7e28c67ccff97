import { describeValue } from '../geom/checks';
import { NODE } from '../render/scene-node';
import { DisplayObject } from './display-object';
import { sortByY } from './sort-by-y';
import { checkIndex, indexOfChild, joinParent, nodeOf } from './tree-checks';
import { addChild, reorderChild, reportReordered } from './tree-edits';
import type { TreeNode } from './tree-node';

/** Stands for the highest layer, and for the top of a layer. */
const TOP = -1;

/**
 * A group whose children are in numbered layers, with higher layers on top.
 *
 * The methods that take an index among all the children (`addChildAt`, `setChildIndex`,
 * `swapChildren`) put the child in the layer of the one whose place it takes.
 */
export class Layers extends DisplayObject {
  #topLayer = 0;

  constructor(parent?: DisplayObject | null) {
    super();
    joinParent(this, parent);
  }

  /** Adds a child on top of the highest layer used so far. */
  override addChild<Child extends DisplayObject>(child: Child): Child {
    return this.add(child);
  }

  /**
   * Adds a child to a layer, and returns it.
   *
   * @param layer - A whole number from 0. The default, -1, is the highest used so far.
   * @param index - Its place within the layer. The default, -1, is on top.
   */
  add<Child extends DisplayObject>(child: Child, layer: number = TOP, index: number = TOP): Child {
    const node = this[NODE];
    const childNode = nodeOf(child, 'The child');
    const target = this.#resolve(layer);
    if (index !== TOP) checkIndex(node, index, node.layerStart(target + 1) - node.layerStart(target));
    const before = this.#topLayer;
    // Raised first, because listeners may add further children.
    this.#topLayer = Math.max(before, target);
    try {
      addChild(node, childNode, { layer: target, index: index === TOP ? Infinity : index });
    } catch (error) {
      if (node.layerStart(before + 1) === node.childCount) this.#topLayer = before;
      throw error;
    }
    return child;
  }

  /** Returns -1 if `child` is not a child of this object. */
  getChildLayer(child: DisplayObject): number {
    const node = nodeOf(child, 'The child');
    return node.parent === this[NODE] ? node.layer : -1;
  }

  /** Returns the children in a layer, from back to front. */
  getLayer(layer: number): DisplayObject[] {
    return this.#nodesIn(this.#resolve(layer)).map(({ owner }) => owner);
  }

  /** Moves a child to the top of its layer. */
  over(child: DisplayObject): void {
    this.#moveWithinLayer(child, Infinity);
  }

  /** Moves a child to the bottom of its layer. */
  under(child: DisplayObject): void {
    this.#moveWithinLayer(child, 0);
  }

  /** Sorts a layer so that children with a larger `y` are on top. Ties keep their order. It writes no record. */
  ysort(layer: number = TOP): void {
    const target = this.#resolve(layer);
    const nodes = this.#nodesIn(target);
    const overtaken = sortByY(nodes);
    if (overtaken.length === 0) return;
    this[NODE].arrangeChildren(this[NODE].layerStart(target), nodes);
    reportReordered(overtaken);
  }

  #moveWithinLayer(child: DisplayObject, index: number): void {
    indexOfChild(this[NODE], child);
    reorderChild(this[NODE], child[NODE], { layer: child[NODE].layer, index });
  }

  #nodesIn(layer: number): TreeNode[] {
    const node = this[NODE];
    return node.children?.slice(node.layerStart(layer), node.layerStart(layer + 1)) ?? [];
  }

  #resolve(layer: number): number {
    if (layer === TOP) return this.#topLayer;
    if (Number.isSafeInteger(layer) && layer >= 0) return layer;
    throw new RangeError(
      `Layer ${describeValue(layer)} is out of range. Use a whole number from 0, or -1 for the highest.`,
    );
  }
}
