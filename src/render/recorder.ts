import type { Faults } from '../events/faults';
import { Emission } from './emission';
import { QuadGroup } from './quad-group';
import type { RenderContext } from './render-context';
import type { RetainedScene } from './retained-scene';
import type { Row } from './row-table';
import { NO_QUAD, type SceneNode } from './scene-node';
import type { Tile } from './tile';

/** A `draw` may invalidate other objects, whose `draw` may do the same. Past this, they wait a frame. */
const MAX_ROUNDS = 16;

/** Calls `draw` on the nodes that need it, and stores what they emit. */
export class Recorder {
  readonly emission = new Emission();
  /** The node whose `draw` is running. */
  drawing: SceneNode | null = null;

  readonly #scene: RetainedScene;
  #queue: SceneNode[] = [];
  #spareQueue: SceneNode[] = [];
  /** Nodes that invalidated themselves while drawing, which asks for the next frame. */
  readonly #postponed: SceneNode[] = [];
  readonly #live = new Set<SceneNode>();
  /** The live nodes in the order of the tree, or null if that has to be worked out again. */
  #liveInOrder: SceneNode[] | null = null;

  constructor(scene: RetainedScene) {
    this.#scene = scene;
  }

  enqueue(node: SceneNode): void {
    if (node.queued) return;
    node.queued = true;
    (node === this.drawing ? this.#postponed : this.#queue).push(node);
  }

  orderChanged(): void {
    this.#liveInOrder = null;
  }

  /** Frees what was recorded for a node that is leaving. */
  forget(node: SceneNode): void {
    this.#setLive(node, false);
    this.#watch(node, null);
    node.group?.dispose();
    node.group = null;
    node.quadAlpha = NO_QUAD;
    node.queued = node.hasEffect = false;
  }

  /** Records what is invalid, and on a new frame every live node too. */
  run(ctx: RenderContext, isNewFrame: boolean, faults: Faults): void {
    while (isNewFrame && this.#postponed.length > 0) this.#queue.push(this.#postponed.pop() as SceneNode);
    let drawn = this.#recordQueue(ctx, true, faults);

    if (this.#live.size > 0) {
      for (const node of (this.#liveInOrder ??= this.#scene.store.order.sort(this.#live))) {
        if (node.scene === this.#scene && (isNewFrame || node.queued)) this.#record(node, ctx, faults);
      }
      drawn = true;
    }
    for (let round = 1; drawn && round < MAX_ROUNDS; round++) drawn = this.#recordQueue(ctx, false, faults);
    if (this.#live.size === 0 && this.emission.quads.length > 0) this.emission.release();
  }

  /** Returns whether there was anything to do. */
  #recordQueue(ctx: RenderContext, isFirstRound: boolean, faults: Faults): boolean {
    const { store } = this.#scene;
    if (store.tiles.refresh()) for (const chunk of store.order.chunks) chunk.changed = true;
    const queue = this.#queue;
    if (queue.length === 0) return false;
    this.#queue = this.#spareQueue;
    for (const node of queue) {
      if (!node.queued || node.scene !== this.#scene) continue;
      // Live nodes are drawn once a frame, together and in order, after the first round.
      if (this.#live.has(node)) continue;
      if (isFirstRound && node.visible && node.isLive()) this.#setLive(node, true);
      else this.#record(node, ctx, faults);
    }
    queue.length = 0;
    this.#spareQueue = queue;
    return true;
  }

  #record(node: SceneNode, ctx: RenderContext, faults: Faults): void {
    const { emission } = this;
    const live = node.visible && node.isLive();
    node.queued = false;
    emission.reset(live, ctx.scene.defaultSmooth);
    if (node.visible) {
      this.drawing = node;
      try {
        node.draw(ctx);
      } catch (error) {
        faults.add(error);
        emission.reset(live, false);
      }
      this.drawing = null;
      if (node.scene !== this.#scene) return;
    }
    // Nothing tells a node that an object which it stamped has moved.
    this.#setLive(node, live || emission.hasStamps);
    this.#store(node);
  }

  #store(node: SceneNode): void {
    const { emission } = this;
    const scene = this.#scene;
    const { store } = scene;
    const { isSingle } = emission;
    if (isSingle) emission.quads[0].show(store, node.slot);
    else store.hide(node.slot);
    node.quadAlpha = isSingle ? emission.quads[0].alpha : NO_QUAD;
    node.hasEffect = emission.hasEffect;
    if (!isSingle && (emission.count > 0 || emission.run !== null)) {
      node.group ??= new QuadGroup(store, node.slot);
    } else {
      node.group?.dispose();
      node.group = null;
    }
    scene.place(node);
    node.group?.fill(emission, node.row as Row, scene.view);
    if (node.row !== null)
      store.rows.setEffect(node.row, node.hasEffect ? (node.paint?.effect() ?? null) : null);
    this.#watch(node, emission.watchedTile);
  }

  #setLive(node: SceneNode, live: boolean): void {
    const { size } = this.#live;
    if (live) this.#live.add(node);
    else if (size > 0) this.#live.delete(node);
    if (this.#live.size !== size) this.#liveInOrder = null;
  }

  #watch(node: SceneNode, tile: Tile | null): void {
    const old = node.watchedTile;
    if ((old?.tile ?? null) === tile) return;
    const { tiles } = this.#scene.store;
    node.watchedTile = tile === null ? null : tiles.share(tile);
    if (node.watchedTile !== null) (node.watchedTile.dependents ??= new Set()).add(node);
    if (old === null) return;
    old.dependents?.delete(node);
    tiles.release(old);
  }
}
