import type { Faults } from '../events/faults';
import { toByte } from '../geom/scalar';
import { Emission } from './emission';
import { Pen } from './pen';
import { fitToRow, QuadGroup } from './quad-group';
import type { RetainedScene } from './retained-scene';
import type { Row } from './row';
import { ScaleWatch } from './scale-watch';
import { NO_QUAD, type SceneNode } from './scene-node';
import { NO_SOURCES } from './watchers';

/** A `draw` may invalidate other objects, whose `draw` may do the same. Past this, they wait a frame. */
const MAX_ROUNDS = 16;

/** Runs the user's drawing code. */
export interface Artist {
  /** Which nodes have to be visited on every frame, in order, for the sake of a hook. */
  readonly hooks: 'none' | 'layers' | 'all';
  draw(pen: Pen): void;
  /** Returns false if the node's filter, and its branch, are not to be drawn. */
  enterFilter(node: SceneNode): boolean;
  leaveFilter(node: SceneNode): void;
}

/** Calls `draw` on the nodes that need it, and stores what they emit. */
export class Recorder {
  readonly #scene: RetainedScene;
  readonly #emission = new Emission();
  readonly #pen = new Pen(this.#emission);
  /** The node whose `draw` is running. */
  #drawing: SceneNode | null = null;
  #queue: SceneNode[] = [];
  #spareQueue: SceneNode[] = [];
  /** Nodes that invalidated themselves while drawing, which asks for the next frame. */
  readonly #postponed: SceneNode[] = [];
  readonly #live = new Set<SceneNode>();
  /** The live nodes in the order of the tree, or null if that has to be worked out again. */
  #liveInOrder: SceneNode[] | null = null;
  readonly #scaleWatches = new Set<ScaleWatch>();

  constructor(scene: RetainedScene) {
    this.#scene = scene;
    this.#pen.zoom = (): number => scene.cameras.zoom;
    this.#pen.unit = (): number => scene.cameras.unit;
  }

  get hasWork(): boolean {
    return this.#queue.length > 0;
  }

  enqueue(node: SceneNode): void {
    if (node.queued) return;
    node.queued = true;
    node.shapeChanged();
    (node === this.#drawing ? this.#postponed : this.#queue).push(node);
  }

  orderChanged(): void {
    this.#liveInOrder = null;
  }

  zoomChanged(): void {
    for (const watch of this.#scaleWatches) watch.check();
  }

  /** Frees what was recorded for a node that is leaving. */
  forget(node: SceneNode): void {
    this.#setLive(node, false);
    this.#scene.dependencies.set(node, NO_SOURCES);
    this.#watchScale(node.row, null);
    node.group?.dispose();
    node.group = null;
    node.quadAlpha = NO_QUAD;
    node.queued = node.drawsOnRow = false;
  }

  /** Records what is invalid, and on a new frame every live node too. */
  run(artist: Artist, isNewFrame: boolean, faults: Faults): void {
    const scene = this.#scene;
    while (isNewFrame && this.#postponed.length > 0) this.#queue.push(this.#postponed.pop() as SceneNode);
    const walks = isNewFrame && artist.hooks !== 'none';
    if (walks) this.#walk(scene.root, artist, faults);
    let drawn = this.#recordQueue(artist, !walks, faults);

    if (this.#live.size > 0 && !walks) {
      for (const node of (this.#liveInOrder ??= scene.store.order.sort(this.#live, scene.section))) {
        if (node.scene === scene && (isNewFrame || node.queued)) this.#record(node, artist, faults);
      }
      drawn = true;
    }
    for (let round = 1; drawn && round < MAX_ROUNDS; round++)
      drawn = this.#recordQueue(artist, false, faults);
    if (this.#pen.node === scene.root && this.#emission.count === 0) return;
    // The last object drawn, and its tiles, must be free to be collected.
    this.#pen.begin(scene.root, false);
    if (this.#live.size === 0) this.#emission.release();
  }

  /** Goes through the whole tree, as an immediate renderer would, so that hooks are called in its order. */
  #walk(node: SceneNode, artist: Artist, faults: Faults): void {
    if (node.scene !== this.#scene) return;
    const layer = node.visible && node.extras?.filter?.enable ? (node.row?.layer ?? null) : null;
    if (layer !== null) {
      faults.guard(() => (layer.refused = !artist.enterFilter(node)), node);
      if (layer.refused || node.scene !== this.#scene) return;
    }
    if (artist.hooks === 'all' || node.queued || this.#live.has(node)) this.#record(node, artist, faults);
    const children = node.visible ? (node.children?.slice() ?? []) : [];
    if (node.row?.reversed) children.reverse();
    for (const child of children) if (child.parent === node) this.#walk(child, artist, faults);
    if (layer !== null) faults.guard(() => artist.leaveFilter(node), node);
  }

  /** Returns whether there was anything to do. */
  #recordQueue(artist: Artist, isFirstRound: boolean, faults: Faults): boolean {
    this.#scene.takeInEdits();
    const queue = this.#queue;
    if (queue.length === 0) return false;
    this.#queue = this.#spareQueue;
    for (const node of queue) {
      if (!node.queued || node.scene !== this.#scene) continue;
      // Live nodes are drawn once a frame, together and in order, after the first round.
      if (this.#live.has(node)) continue;
      const live = node.visible && node.isLive();
      if (isFirstRound && live) this.#setLive(node, true);
      else this.#record(node, artist, faults, live);
    }
    queue.length = 0;
    this.#spareQueue = queue;
    return true;
  }

  #record(node: SceneNode, artist: Artist, faults: Faults, live = node.visible && node.isLive()): void {
    const pen = this.#pen;
    if (node.queued) node.shapeChanged();
    node.queued = false;
    pen.begin(node, live);
    if (node.visible) {
      this.#drawing = node;
      try {
        artist.draw(pen);
      } catch (error) {
        faults.add(error);
        pen.emission.reset();
      }
      this.#drawing = null;
      if (node.scene !== this.#scene) return;
    }
    this.#setLive(node, live || pen.emission.volatile);
    this.#store(node);
  }

  #store(node: SceneNode): void {
    const scene = this.#scene;
    const { store } = scene;
    const emission = this.#emission;
    const { isSingle, effect, reading, reversed } = emission;
    const first = emission.items[0];
    node.quadAlpha = isSingle ? toByte(first.ink.a) : NO_QUAD;
    // Shaders are given a position in the object's space, and an alpha apart from the tint.
    node.drawsOnRow = effect !== null || reading !== null || (isSingle && first.ink.shaders.length > 0);
    if (!isSingle && emission.count > 0) {
      node.group ??= new QuadGroup(scene, node);
    } else {
      node.group?.dispose();
      node.group = null;
    }
    const keepsWatch = node.row?.scaleWatch?.covers(reading);
    if (!keepsWatch) this.#watchScale(node.row, null);
    scene.place(node);

    const { row } = node;
    if (isSingle) {
      fitToRow(first, row ?? scene.rowAbove(node), row);
      first.show(store, node.slot);
    } else {
      store.hide(node.slot);
    }
    node.group?.fill(emission);
    if (row !== null) store.rows.setEffect(row, effect);
    if (row !== null) store.rows.setSnaps(row, emission.snaps);
    if (row?.layer) row.layer.blendMode = node.blendMode;
    if (reading !== null && !keepsWatch) this.#watchScale(row, new ScaleWatch(this.#pen, reading));
    scene.dependencies.set(node, emission.sources);
    if (reversed !== (node.extras?.reversed ?? null)) {
      node.ownExtras().reversed = reversed;
      node.restructure();
    }
  }

  #watchScale(row: Row | null, watch: ScaleWatch | null): void {
    if (row === null) return;
    if (row.scaleWatch !== null) this.#scaleWatches.delete(row.scaleWatch);
    if (watch !== null) this.#scaleWatches.add(watch);
    row.scaleWatch = watch;
  }

  #setLive(node: SceneNode, live: boolean): void {
    const { size } = this.#live;
    if (live) this.#live.add(node);
    else if (size > 0) this.#live.delete(node);
    if (this.#live.size !== size) this.#liveInOrder = null;
  }
}
