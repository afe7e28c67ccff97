import type { ChildList } from './child-list';
import { NO_SLOT } from './draw-order';
import { QuadStore } from './quad-store';
import { Recorder } from './recorder';
import type { Row } from './row-table';
import { NO_QUAD, type SceneNode } from './scene-node';

/**
 * Keeps a QuadStore in step with a tree of nodes.
 *
 * Edits to the tree take effect here at once, and run none of the user's code.
 * What a node draws is filled in later, by the Recorder.
 */
export class RetainedScene {
  readonly store: QuadStore;
  readonly recorder: Recorder;
  readonly root: SceneNode;
  /** Nodes with a change of transform or alpha that could not be written straight to a record. */
  readonly movedNodes: SceneNode[] = [];
  /** The row above all others, which turns logical pixels into device pixels. */
  view: Row;

  constructor(root: SceneNode, maxTextureSize: number) {
    this.root = root;
    this.store = new QuadStore(maxTextureSize);
    this.recorder = new Recorder(this);
    this.view = this.store.rows.create(null, null);
    this.#mount(root, NO_SLOT);
  }

  childInserted(parent: SceneNode, index: number): void {
    if (parent.row === null) this.place(parent);
    this.#mount((parent.children as ChildList<SceneNode>).at(index), this.#slotBefore(parent, index));
  }

  childRemoved(parent: SceneNode, child: SceneNode): void {
    this.#unmount(child);
    if (parent.childCount === 0) this.place(parent);
  }

  /** Puts the slots of the children from `start` to `end` where the tree now has them. */
  childrenMoved(parent: SceneNode, start: number, end: number): void {
    const children = parent.children as ChildList<SceneNode>;
    let after = this.#slotBefore(parent, start);
    for (let i = start; i < end; i++) {
      const child = children.at(i);
      const last = this.lastSlot(child);
      this.store.order.move(child.slot, last, after);
      after = last;
    }
    this.recorder.orderChanged();
  }

  visibilityChanged(node: SceneNode): void {
    if (!node.visible) this.#unmountChildren(node);
    this.place(node);
    if (node.visible) this.#mountChildren(node);
    this.recorder.enqueue(node);
  }

  applyMoves(): void {
    for (let node = this.movedNodes.pop(); node !== undefined; node = this.movedNodes.pop()) {
      if (node.scene !== this) continue;
      node.moved = false;
      if (node.row === null || !node.sharesTransform) this.place(node);
      if (node.row !== null) this.store.rows.markStale(node.row);
    }
  }

  /** Gives a node a row or makes it inline. That depends on its present state alone, never on its past. */
  place(node: SceneNode): void {
    const { rows, records } = this.store;
    const hasQuad = node.quadAlpha !== NO_QUAD;
    const parentRow = node.parent?.row ?? this.view;
    if (node.sharesTransform || (hasQuad && !node.isNear)) {
      node.row ??= rows.create(parentRow, node);
    } else if (node.row !== null) {
      rows.free(node.row);
      node.row = null;
    }
    node.records = hasQuad && node.row === null ? records : null;
    if (!hasQuad) return;
    if (node.row === null) records.putPlacement(node.slot, node, parentRow.index);
    else records.putOffset(node.slot, 0, 0, node.row.index);
    records.putAlpha(node.slot, node.row === null ? node.inlineAlpha : node.quadAlpha);
  }

  /** The last slot of a mounted node's whole branch. */
  lastSlot(node: SceneNode): number {
    let last = node;
    while (last.visible && last.children !== null && last.children.size > 0) {
      last = last.children.at(last.children.size - 1);
    }
    return last.group?.lastSlot ?? last.slot;
  }

  /** Lays the scene out afresh once most of it has gone, which gives the tables' memory back. */
  compact(): void {
    const { rows, tables } = this.store;
    if (!(tables.records.sparse || tables.rows.sparse || tables.effects.sparse || tables.tiles.sparse))
      return;
    this.#unmountAll();
    const local = rows.getLocal(this.view);
    rows.free(this.view);
    this.view = rows.create(null, null);
    rows.setLocal(this.view, local, 1);
    this.#mount(this.root, NO_SLOT);
  }

  dispose(): void {
    this.#unmountAll();
    this.store.textures.dispose();
  }

  #unmountAll(): void {
    this.#unmount(this.root);
    this.store.order.rebuild(this.store.textures.images);
  }

  #slotBefore(parent: SceneNode, index: number): number {
    if (index === 0) return parent.group?.lastSlot ?? parent.slot;
    return this.lastSlot((parent.children as ChildList<SceneNode>).at(index - 1));
  }

  /** Returns the last slot of the branch. */
  #mount(node: SceneNode, after: number): number {
    node.scene = this;
    node.slot = this.store.open(after);
    this.recorder.enqueue(node);
    if (!node.visible || node.childCount === 0) return node.slot;
    this.place(node);
    return this.#mountChildren(node);
  }

  #mountChildren(node: SceneNode): number {
    const { children } = node;
    let last = this.#slotBefore(node, 0);
    for (let i = 0; children !== null && i < children.size; i++) last = this.#mount(children.at(i), last);
    return last;
  }

  #unmount(node: SceneNode): void {
    if (node.visible) this.#unmountChildren(node);
    this.recorder.forget(node);
    this.store.close(node.slot);
    if (node.row !== null) this.store.rows.free(node.row);
    node.scene = node.row = node.records = null;
    node.slot = NO_SLOT;
    node.moved = false;
  }

  #unmountChildren({ children }: SceneNode): void {
    if (children !== null) for (let i = 0; i < children.size; i++) this.#unmount(children.at(i));
  }
}
