import { SHOWS } from '../../display/camera';
import type { Stage } from '../../display/stage';
import type { TreeNode } from '../../display/tree-node';
import type { Faults } from '../../events/faults';
import { NODE } from '../../render/scene-node';
import { describe, mayDescribe } from './semantics-describe';
import { inReadingOrder, makeNodes, NO_NODES, type SemanticsNode } from './semantics-node';
import { boxOf, cameraSpace, enterSpace, isShown, spaceOf, type Space } from './semantics-place';
import { hasTrait, LIVE } from './semantics-roles';

/** What a branch gave when it was last read. */
interface Reading {
  readonly nodes: readonly SemanticsNode[];
  readonly space: Space;
  /** By the scene's `shapeClock`, or -Infinity if it must always be read again. */
  readonly at: number;
  /** The children that gave any nodes. */
  readonly parts: readonly TreeNode[];
}

function isLive({ semantics: { role, live } }: SemanticsNode): boolean {
  return live ? live !== 'off' : hasTrait(role, LIVE);
}

/** Leaves the last modal, what comes after it, and the live regions before it. */
function applyModal(nodes: readonly SemanticsNode[]): readonly SemanticsNode[] {
  const at = nodes.findLastIndex(({ hasModal }) => hasModal);
  if (at < 0) return nodes;
  const liveOnes = (node: SemanticsNode): SemanticsNode[] =>
    isLive(node) ? [node] : node.children.flatMap(liveOnes);
  const { children } = nodes[at];
  const kept = children.some(({ hasModal }) => hasModal) ? applyModal(children) : [nodes[at]];
  return [...nodes.slice(0, at).flatMap(liveOnes), ...kept, ...nodes.slice(at + 1)];
}

function isSameSpace({ matrix: m, clip }: Space, { matrix: n, clip: other }: Space): boolean {
  return (
    m.a === n.a &&
    m.b === n.b &&
    m.c === n.c &&
    m.d === n.d &&
    m.tx === n.tx &&
    m.ty === n.ty &&
    clip.equals(other)
  );
}

/**
 * Works out a scene's semantics tree. It reads a branch again only if that has changed or moved, which it learns
 * from the marks that the renderer keeps for hit tests.
 */
export class TreeReader {
  readonly #stage: Stage;
  readonly #readings = new WeakMap<TreeNode, Reading>();
  /** The clock, and the version of the picture, at the last reading. */
  #at = 0;
  #version = -1;
  #topParts: readonly TreeNode[] = [];
  #faults: Faults | null = null;
  /** Counts the objects read that depend on something outside their own branch, such as a label. */
  #dependents = 0;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  /** Whether a frame has shown anything new since the last reading. */
  get isStale(): boolean {
    const root = this.#stage.root[NODE];
    return this.hasChanged(root) || root.scene?.section.version !== this.#version;
  }

  hasChanged({ shapeAt, scene }: TreeNode, since = this.#at): boolean {
    return scene === null || shapeAt >= since || scene.allShapesAt >= since;
  }

  /** Returns the top nodes. With `faults`, a branch whose description throws is left out, and the rest is read. */
  read(faults: Faults | null = null): readonly SemanticsNode[] {
    const stage = this.#stage;
    const root = stage.root[NODE];
    stage.calls.renderer?.takeInShapes();
    this.#at = root.scene?.shapeClock ?? 0;
    this.#version = root.scene?.section.version ?? -1;
    this.#faults = faults;
    const cameras = stage.root.cameras.filter(({ visible }) => visible);
    const spaces = cameras.map((camera) => enterSpace(cameraSpace(stage, camera), root));
    const spaceFor = ({ layer }: TreeNode): Space | undefined =>
      spaces[cameras.findIndex((camera) => camera[SHOWS](layer))];
    const parts: TreeNode[] = [];
    const nodes = applyModal(inReadingOrder(this.#readChildren(root, spaceFor, parts)));
    this.#forget(this.#topParts, parts);
    this.#topParts = parts;
    const own = describe(stage.root);
    if (own?.hidden) return NO_NODES;
    if (own === null || own.role === 'none' || spaces.length === 0) return nodes;
    return makeNodes(stage.root, own, nodes, { box: spaces[0].clip, clip: spaces[0].clip });
  }

  /** Reads one node again, and keeps the children that it had. */
  readOne({ object, children }: SemanticsNode): SemanticsNode | null {
    this.#faults = null;
    const space = spaceOf(object);
    const semantics = space && describe(object);
    if (!space || !semantics || semantics.hidden) return null;
    const inside = children.length > 0 ? children : this.#readChildren(object[NODE], () => space, []);
    return (
      makeNodes(object, semantics, inside, { box: boxOf(object, space), clip: space.clip }).at(0) ?? null
    );
  }

  #readChildren(
    { children }: TreeNode,
    spaceFor: (child: TreeNode) => Space | undefined,
    parts: TreeNode[],
  ): SemanticsNode[] {
    const nodes: SemanticsNode[] = [];
    for (let i = 0; children !== null && i < children.size; i++) {
      const child = children.at(i);
      const outer = isShown(child) && (child.childCount > 0 || mayDescribe(child.owner)) && spaceFor(child);
      if (!outer) continue;
      try {
        const found = this.#readBranch(child, enterSpace(outer, child));
        if (found.length > 0) parts.push(child);
        for (const node of found) nodes.push(node);
      } catch (error) {
        if (this.#faults === null) throw error;
        this.#faults.add(error);
      }
    }
    return nodes;
  }

  #readBranch(node: TreeNode, space: Space): readonly SemanticsNode[] {
    const last = this.#readings.get(node);
    if (last && !this.hasChanged(node, last.at) && isSameSpace(last.space, space)) return last.nodes;
    const dependents = this.#dependents;
    const semantics = describe(node.owner);
    if (
      semantics?.labelledBy ||
      semantics?.describedBy ||
      semantics?.role === 'separator' ||
      node.extras?.mask
    )
      this.#dependents++;
    const parts: TreeNode[] = [];
    let nodes = semantics?.hidden ? NO_NODES : this.#readChildren(node, () => space, parts);
    if (semantics && !semantics.hidden && semantics.role !== 'none')
      nodes = makeNodes(node.owner, semantics, nodes, { box: boxOf(node.owner, space), clip: space.clip });
    if (last) this.#forget(last.parts, parts);
    this.#readings.set(node, {
      nodes,
      space,
      parts,
      at: this.#dependents === dependents ? this.#at : -Infinity,
    });
    return nodes;
  }

  /** A branch that is hidden or removed is not read again, so its reading would hold what later leaves it. */
  #forget(before: readonly TreeNode[], now: readonly TreeNode[]): void {
    if (before.every((part, i) => part === now[i])) return;
    const kept = new Set(now);
    for (const part of before) {
      const reading = kept.has(part) ? undefined : this.#readings.get(part);
      if (reading === undefined) continue;
      this.#readings.delete(part);
      this.#forget(reading.parts, []);
    }
  }
}
