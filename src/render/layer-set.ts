import type { Faults } from '../events/faults';
import type { Chunk } from './chunk';
import type { Dependent } from './dependencies';
import { Layer } from './layer';
import { ENTRY_SLOT_MASK } from './layout';
import { MaskLink } from './mask-link';
import { PLAN, WATCHERS } from './node-extras';
import type { RetainedScene } from './retained-scene';
import type { Row } from './row';
import type { SceneNode } from './scene-node';
import type { TileEntry } from './tile-table';

/** How long a layer that is out of view keeps its picture, in milliseconds. */
const KEEP_TIME = 10_000;

/** A mask may hold masked objects, whose masks may do the same. */
const MAX_MASK_DEPTH = 16;

/** The layers of a scene, and what makes their kept pictures stale besides their records and rows. */
export class LayerSet {
  readonly all = new Set<Layer>();
  /** The node that stands for a mask in this scene. */
  findMask: (node: SceneNode) => SceneNode = (node) => node;

  readonly #scene: RetainedScene;
  readonly #masked = new Set<Layer>();
  /** For each mounted node with a filter, enabled or not. */
  readonly #filterWatches = new Map<SceneNode, Dependent>();
  #editsSeen = 0;
  #sweptAt = 0;

  constructor(scene: RetainedScene) {
    this.#scene = scene;
  }

  /** Makes a node's layer, with its portal after a slot. */
  open(node: SceneNode, after: number): Layer {
    const { store } = this.#scene;
    const portal = store.open(after);
    const layer = new Layer(this.#scene, node, portal, store.order.chunkOf(portal).section);
    store.order.setPortal(portal, layer);
    this.all.add(layer);
    return layer;
  }

  /** Frees what a node that is leaving has here. */
  close(node: SceneNode): void {
    const layer = node.row?.layer ?? null;
    const watch = this.#filterWatches.get(node);
    if (watch !== undefined) this.#scene.dependencies.set(watch, []);
    this.#filterWatches.delete(node);
    if (layer === null) return;
    this.all.delete(layer);
    this.#masked.delete(layer);
    layer.dispose();
    this.#scene.store.close(layer.portal);
  }

  /** Reads a mounted node's filter and mask again. It runs the user's code. */
  refresh(node: SceneNode, faults: Faults): void {
    const filter = node.extras?.filter ?? null;
    const layer = node.row?.layer ?? null;
    if (layer !== null) layer.filter = null;
    if (layer !== null && filter?.enable) faults.guard(() => (layer.filter = filter[PLAN]()), node);
    if (node.scene !== this.#scene || layer !== (node.row?.layer ?? null)) return;

    if (filter !== null || this.#filterWatches.has(node)) {
      const watch = this.#filterWatches.get(node) ?? { invalidate: () => node.restructure() };
      this.#filterWatches.set(node, watch);
      this.#scene.dependencies.set(
        watch,
        filter === null ? [] : [filter[WATCHERS], ...(layer?.filter?.watchers ?? [])],
      );
    }
    if (layer === null) return;
    const masks = [...(layer.filter?.masks ?? []), node.extras?.mask ?? null];
    layer.masks = masks.filter((mask) => mask !== null).map((mask) => new MaskLink(this.findMask(mask)));
    if (layer.masks.length > 0) this.#masked.add(layer);
    else this.#masked.delete(layer);
    layer.blendMode = node.blendMode;
    layer.refused &&= layer.filter !== null;
    layer.section.invalidate();
    this.#scene.store.rows.markStale(node.row as Row);
  }

  /** Invalidates the layers that show an edited tile or texture, or whose masks have changed. */
  findStale(faults: Faults): void {
    const { clock } = this.#scene.store.textures;
    if (clock !== this.#editsSeen) {
      this.#scene.section.invalidate();
      for (const { section } of this.all) for (const chunk of section.chunks) this.#checkEdits(chunk);
      this.#editsSeen = clock;
    }
    for (let depth = 0, changed = this.#masked.size > 0; changed && depth < MAX_MASK_DEPTH; depth++) {
      changed = false;
      for (const layer of this.#masked) {
        for (const mask of layer.masks) {
          if (!mask.refresh(layer, faults)) continue;
          layer.section.invalidate();
          changed = true;
        }
      }
    }
  }

  /** Gives back the pictures that no frame has needed for a while. Call it after one has been planned. */
  sweep(time: number): void {
    if (time - this.#sweptAt < KEEP_TIME) return;
    this.#sweptAt = time;
    for (const { surfaces } of this.all) {
      for (const surface of surfaces.values()) if (time - surface.seenAt >= KEEP_TIME) surface.release();
    }
  }

  /** Has every picture drawn again, as after a lost context. */
  forgetPictures(): void {
    for (const { surfaces } of this.all) for (const surface of surfaces.values()) surface.drawnAt = -1;
  }

  #checkEdits(chunk: Chunk): void {
    const { order, records, tiles } = this.#scene.store;
    if (chunk.tiles === null) {
      const entries = order.lists.table.words.subarray(chunk.listStart, chunk.listStart + chunk.count);
      const used = new Set<TileEntry>();
      for (const entry of entries) used.add(tiles.get(records.tileOf(entry & ENTRY_SLOT_MASK)));
      chunk.tiles = [...used];
    }
    if (chunk.tiles.some(({ editedAt, texture }) => Math.max(editedAt, texture.editedAt) > this.#editsSeen)) {
      chunk.markChanged(order.frame);
    }
  }
}
