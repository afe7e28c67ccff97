import type { Faults } from '../events/faults';
import { Cameras } from './cameras';
import type { ChildList } from './child-list';
import { Dependencies } from './dependencies';
import { NO_SLOT } from './draw-order';
import type { Layer } from './layer';
import { LayerSet } from './layer-set';
import { QuadStore } from './quad-store';
import { Recorder } from './recorder';
import { NO_BAND, type Row } from './row';
import { NO_ROW } from './row-tree';
import { NO_QUAD, type SceneNode } from './scene-node';
import { Section } from './section';
import type { TargetPool } from './target-pool';
import type { TextureTable } from './texture-table';

/** When more branches than this move at once, finding their chunks costs more than culling every chunk again. */
const MANY_BRANCHES = 64;

/** Returns a mounted node's child, counted in the order that they are drawn. */
function drawnChild({ children, row }: SceneNode, place: number): SceneNode {
  const list = children as ChildList<SceneNode>;
  return list.at(row?.reversed ? list.size - 1 - place : place);
}

/**
 * Keeps a QuadStore in step with a tree of nodes.
 *
 * Edits to the tree take effect here at once, and run none of the user's code.
 * What a node draws is filled in later, by the Recorder.
 */
export class RetainedScene {
  readonly root: SceneNode;
  readonly store: QuadStore;
  readonly targets: TargetPool;
  readonly section = new Section(null, null);
  readonly dependencies = new Dependencies();
  readonly cameras: Cameras = new Cameras(this);
  readonly layers: LayerSet = new LayerSet(this);
  readonly recorder: Recorder = new Recorder(this);
  /** Nodes with a change of transform or alpha that could not be written straight to a record. */
  readonly movedNodes: SceneNode[] = [];
  /** Nodes that may have gained or lost a layer or a clip, or whose filter has changed. */
  readonly reshaped = new Set<SceneNode>();
  /** Counts hit tests, and so stands still in a scene that has none. */
  shapeClock = 0;
  /** When so much changed that every node counts as changed. */
  allShapesAt = 0;
  /** The row above all others, which holds each camera's matrix. */
  top!: Row;

  /** The slot before the root's. */
  #start: number = NO_SLOT;
  #reversed = false;
  #relayoutsSeen = 0;
  #branchesMoved = 0;

  constructor(root: SceneNode, textures: TextureTable, targets: TargetPool) {
    this.root = root;
    this.store = new QuadStore(textures, (row) => this.#rowMoved(row));
    this.targets = targets;
    this.#mountAll();
  }

  /** Has children drawn last to first, wherever a node does not say otherwise. */
  setReversed(reversed: boolean): void {
    this.top.reversed = this.#reversed = reversed;
    this.root.restructure();
  }

  childInserted(parent: SceneNode, index: number): void {
    if (parent.row === null) this.place(parent);
    const place = parent.row?.reversed ? parent.childCount - 1 - index : index;
    this.#mount(drawnChild(parent, place), this.#slotBefore(parent, place));
  }

  childRemoved(parent: SceneNode, child: SceneNode): void {
    this.#unmount(child);
    parent.shapeChanged();
    if (parent.childCount === 0) this.place(parent);
  }

  /** Puts the slots of the children from `start` to `end` where the tree now has them. */
  childrenMoved(parent: SceneNode, start: number, end: number): void {
    const first = parent.row?.reversed ? parent.childCount - end : start;
    let after = this.#slotBefore(parent, first);
    for (let place = first; place < first + end - start; place++) {
      const child = drawnChild(parent, place);
      const isInline = child.records !== null;
      const last = isInline ? child.slot : this.lastSlot(child);
      this.store.order.move(isInline ? last : (child.row?.layer?.portal ?? child.slot), last, after);
      after = last;
    }
    this.recorder.orderChanged();
    parent.shapeChanged();
  }

  visibilityChanged(node: SceneNode): void {
    if (!node.visible) this.#unmountChildren(node);
    this.place(node);
    if (node.visible) this.#mountChildren(node);
    this.recorder.enqueue(node);
  }

  /** Takes in edits to tiles, textures, shaders and filters. */
  takeInEdits(): void {
    const { tiles, order } = this.store;
    // Layers find out for themselves, by the tiles that they show.
    if (tiles.refresh()) {
      for (const chunk of this.section.chunks) chunk.markChanged(order.frame);
      this.allShapesAt = this.shapeClock;
    }
    this.dependencies.refresh();
  }

  /** Passes on what setters have written to records, and returns how many those were. */
  collectRecords(): number {
    const { records, order } = this.store;
    const count = records.collect(order, this.shapeClock === 0 ? null : this.#rowWritten);
    if (records.isMost(count)) this.allShapesAt = this.shapeClock;
    return count;
  }

  readonly #rowWritten = (row: number): void =>
    (this.store.rows.get(row) as Row | null)?.node?.shapeChanged();

  /** The chunks that a moved branch spans may have come into view, or left it. */
  #rowMoved({ node, layer, section }: Row): void {
    const { order } = this.store;
    if (layer !== null) section.parent?.invalidate();
    else if (node === null || ++this.#branchesMoved > MANY_BRANCHES) section.moved(0, Infinity);
    else section.moved(order.chunkOf(node.slot).ordinal, order.chunkOf(this.lastSlot(node)).ordinal);
  }

  applyMoves(): void {
    this.#branchesMoved = 0;
    for (let node = this.movedNodes.pop(); node !== undefined; node = this.movedNodes.pop()) {
      if (node.scene !== this) continue;
      node.moved = false;
      if (this.shapeClock > 0) node.parent?.shapeChanged();
      if (node.rowIndex === NO_ROW) this.place(node);
      if (node.row !== null)
        this.store.rows.follow(node.rowIndex === NO_ROW ? node.row.index : node.rowIndex, node);
    }
  }

  /** Gives reshaped nodes what they now need. It runs the user's filters. */
  applyReshapes(faults: Faults): void {
    if (this.reshaped.size === 0) return;
    const nodes = new Set(this.reshaped);
    for (const node of nodes) if (node.scene === this && !this.#fits(node)) this.remount(node);
    for (const node of this.reshaped) nodes.add(node);
    this.reshaped.clear();
    for (const node of nodes) {
      if (node.scene !== this) continue;
      this.place(node);
      this.layers.refresh(node, faults);
    }
  }

  /** Lays a branch out afresh. What its rows take from above is settled only then. */
  remount(node: SceneNode): void {
    const after = this.store.order.previousOf(node.row?.layer?.portal ?? node.slot);
    this.#unmount(node);
    this.#mount(node, after);
  }

  /** The row that a node's own transform is relative to. */
  rowAbove({ parent, layer }: SceneNode): Row {
    if (parent === null) return this.top;
    const row = parent.row as Row;
    return this.cameras.banded && parent === this.root ? this.cameras.rowOfBand(layer, row) : row;
  }

  /** Gives a node a row or makes it inline. That depends on its present state alone, never on its past. */
  place(node: SceneNode): void {
    const { rows, records } = this.store;
    const hasQuad = node.quadAlpha !== NO_QUAD;
    const { sharesTransform } = node;
    if (sharesTransform || (hasQuad && !node.isNear)) {
      node.row ??= rows.create(this.rowAbove(node), node);
      rows.setPlain(node.row, node.extras === null && !node.drawsOnRow);
    } else if (node.row !== null && node.row.layer === null && node.row.ownClip === null) {
      rows.free(node.row);
      node.row = null;
    }
    node.rowIndex = sharesTransform ? (node.row as Row).index : NO_ROW;
    node.records = hasQuad && node.row === null ? records : null;
    if (!hasQuad) return;
    if (node.row === null) records.putPlacement(node.slot, node, this.rowAbove(node).index);
    else records.putOffset(node.slot, 0, 0, node.row.index);
    records.putAlpha(node.slot, node.row === null ? node.inlineAlpha : node.quadAlpha);
  }

  /** The last slot of a mounted node's whole branch, in the section that it is in. */
  lastSlot(node: SceneNode): number {
    let last = node;
    while (!last.row?.layer && last.visible && last.childCount > 0)
      last = drawnChild(last, last.childCount - 1);
    return last.row?.layer?.portal ?? last.group?.lastSlot ?? last.slot;
  }

  /** Lays the scene out afresh once most of it has gone, which gives memory back, or a live update has moved its tiles. */
  compact(): void {
    const { tables, textures } = this.store;
    const { records, links, effects, tiles, vertices } = tables;
    textures.refresh();
    const sparse = records.sparse || links.sparse || effects.sparse || tiles.sparse || vertices.sparse;
    if (!sparse && textures.relayouts === this.#relayoutsSeen) return;
    this.#relayoutsSeen = textures.relayouts;
    this.dispose();
    this.#mountAll();
  }

  dispose(): void {
    const { store } = this;
    this.#unmount(this.root);
    store.close(this.#start);
    store.rows.free(this.top);
    store.order.rebuild(store.textures.images);
  }

  #mountAll(): void {
    this.top = this.store.rows.create(this.section, null);
    this.top.reversed = this.#reversed;
    this.#start = this.store.open(this.section);
    this.#mount(this.root, this.#start);
  }

  /** Whether a mounted node has the row that mounting would give it now. */
  #fits(node: SceneNode): boolean {
    const { row, extras } = node;
    const above = this.rowAbove(node);
    const reversed = extras?.reversed ?? above.reversed;
    return (
      (extras?.needsLayer ?? false) === Boolean(row?.layer) &&
      Boolean(extras?.clip) === Boolean(row?.ownClip) &&
      (row === null ? reversed === above.reversed : row.parent === above && row.reversed === reversed)
    );
  }

  #slotBefore(parent: SceneNode, place: number): number {
    return place === 0
      ? (parent.group?.lastSlot ?? parent.slot)
      : this.lastSlot(drawnChild(parent, place - 1));
  }

  /** Returns the last slot of the branch. */
  #mount(node: SceneNode, after: number): number {
    const layer = node.extras?.needsLayer ? this.layers.open(node, after) : null;
    node.scene = this;
    node.shapeAt = -1;
    node.slot = this.store.open(layer?.section ?? after);
    this.recorder.enqueue(node);
    if (node.extras !== null) this.#mountExtras(node, layer);
    if (!node.sharesTransform) return node.slot;
    this.place(node);
    const last = node.visible ? this.#mountChildren(node) : node.slot;
    return layer?.portal ?? last;
  }

  #mountExtras(node: SceneNode, layer: Layer | null): void {
    const { rows } = this.store;
    const extras = node.ownExtras();
    if (layer !== null || extras.filter !== null) this.reshaped.add(node);
    if (!extras.needsRow) return;
    const row = (node.row = rows.create(this.rowAbove(node), node));
    row.reversed = extras.reversed ?? row.reversed;
    if (layer !== null) {
      row.layer = layer;
      // A camera hides a layer as a whole, so that its picture can still be a mask.
      row.band = NO_BAND;
      row.section = layer.section;
      // The clips around a layer cut its picture, not what is drawn to that.
      rows.setClip(row, null);
    }
    if (extras.clip !== null) rows.addClip(row, row.clip);
  }

  #mountChildren(node: SceneNode): number {
    let last = this.#slotBefore(node, 0);
    for (let place = 0; place < node.childCount; place++) last = this.#mount(drawnChild(node, place), last);
    return last;
  }

  #unmount(node: SceneNode): void {
    if (node.visible) this.#unmountChildren(node);
    if (node === this.root) this.cameras.freeBands();
    this.recorder.forget(node);
    this.store.close(node.slot);
    if (node.extras !== null) this.layers.close(node);
    if (node.row !== null) this.store.rows.free(node.row);
    node.scene = node.row = node.records = null;
    node.slot = NO_SLOT;
    node.rowIndex = NO_ROW;
    node.moved = false;
  }

  #unmountChildren({ children }: SceneNode): void {
    if (children !== null) for (let i = 0; i < children.size; i++) this.#unmount(children.at(i));
  }
}
