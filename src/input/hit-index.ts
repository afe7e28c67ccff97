import { ownBoxOf } from '../display/own-shape';
import type { TreeNode } from '../display/tree-node';
import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import type { RetainedScene } from '../render/retained-scene';
import { HitGrid } from './hit-grid';
import { asTarget, BEHAVIOUR } from './target-hooks';

/** A parent with fewer children than this is simply walked. */
const MIN_CHILDREN = 16;

/** The most hit tests that a branch has to rest for before it is indexed. */
const MAX_WAIT = 256;

/** A grid pays for its building in about this many uses. */
const PAYS_AFTER = 16;

class Entry {
  grid: HitGrid | null = null;
  /** Whether the grid has the children that are only content. */
  withContent = false;
  builtAt = 0;
  uses = 0;
  wait = 2;
}

const matrix = /* @__PURE__ */ new Matrix();

/**
 * Grids of the children of large parents, each in its parent's space, so that they outlive panning.
 *
 * Time here is counted in hit tests. A branch is indexed once it has rested for a few, and for
 * longer if its last grid went stale too soon to pay.
 */
export class HitIndex {
  readonly #entries = new WeakMap<TreeNode, Entry>();

  /** Returns the places of the children that may hold a point, in ascending order, or null for all. */
  candidates(node: TreeNode, x: number, y: number, withContent: boolean): number[] | null {
    return this.#gridOf(node, withContent, false)?.find(x, y) ?? null;
  }

  #gridOf(node: TreeNode, withContent: boolean, now: boolean): HitGrid | null {
    if (node.childCount < MIN_CHILDREN || node.scene === null) return null;
    const { shapeClock, allShapesAt }: RetainedScene = node.scene;
    const changedAt = Math.max(node.shapeAt, allShapesAt);
    let entry = this.#entries.get(node);
    if (entry === undefined) this.#entries.set(node, (entry = new Entry()));
    if (
      entry.grid !== null &&
      (entry.builtAt <= changedAt || entry.builtAt > shapeClock || (withContent && !entry.withContent))
    ) {
      entry.wait = entry.uses < PAYS_AFTER ? Math.min(entry.wait * 2, MAX_WAIT) : 2;
      entry.grid = null;
    }
    if (entry.grid === null && (now || shapeClock - changedAt >= entry.wait)) {
      Object.assign(entry, {
        grid: this.#build(node, withContent),
        withContent,
        builtAt: shapeClock,
        uses: 0,
      });
    }
    entry.uses++;
    return entry.grid;
  }

  #build({ children, childCount }: TreeNode, withContent: boolean): HitGrid {
    const boxes = new Float64Array(childCount * 4);
    const box = new Bounds();
    for (let i = 0, at = 0; i < childCount; i++, at += 4) {
      const bounded = this.#addBranch(children?.at(i) as TreeNode, withContent, box.clear());
      boxes[at] = bounded ? box.xMin : -Infinity;
      boxes[at + 1] = bounded ? box.yMin : -Infinity;
      boxes[at + 2] = bounded ? box.xMax : Infinity;
      boxes[at + 3] = bounded ? box.yMax : Infinity;
    }
    return new HitGrid(boxes);
  }

  /** Adds what a branch could be hit in, in its parent's space. Returns false if that cannot be known. */
  #addBranch(node: TreeNode, parentTakesContent: boolean, out: Bounds): boolean {
    // Nothing tells of a further change to a node that is waiting to be drawn, or of any to a live one.
    if (node.queued) return false;
    if (!node.visible || !(parentTakesContent || node.targets > 0)) return true;
    const shape = asTarget(node.owner)?.[BEHAVIOUR].shape ?? 'own';
    if (node.isLive() || (shape !== 'own' && shape !== 'content')) return false;
    const withContent = parentTakesContent || node.isTarget;
    const box = withContent ? ownBoxOf(node).clone() : new Bounds();
    const grid = this.#gridOf(node, withContent, true);
    if (grid?.box === null) return false;
    if (grid !== null) box.addBounds(grid.box);
    for (let i = 0; grid === null && i < node.childCount; i++) {
      if (!this.#addBranch(node.children?.at(i) as TreeNode, withContent, box)) return false;
    }
    // The slack covers the rounding of going there and back.
    const slack = (Math.abs(box.x) + Math.abs(box.y) + box.width + box.height + 1) * 1e-9;
    out.addBounds(box.inflate(slack, slack), node.localMatrix(matrix));
    return true;
  }
}
