import type { Stage } from '../display/stage';
import type { TreeNode } from '../display/tree-node';
import { NODE } from '../render/scene-node';
import { describe } from './semantics-describe';
import { flatten, inReadingOrder, makeNodes, type SemanticsNode } from './semantics-node';
import { boxOf, cameraSpace, enterSpace, isShown, type Space } from './semantics-place';
import { hasTrait, LIVE } from './semantics-roles';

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

function readBranch(node: TreeNode, outer: Space): readonly SemanticsNode[] {
  if (!isShown(node)) return [];
  const semantics = describe(node.owner);
  if (semantics?.hidden || (semantics === null && node.childCount === 0)) return [];
  const space = enterSpace(outer, node);
  const inside = node.children?.slice().flatMap((child) => readBranch(child, space)) ?? [];
  if (semantics === null || semantics.role === 'none') return inside;
  return makeNodes(node.owner, semantics, inside, { box: boxOf(node.owner, space), clip: space.clip });
}

/** Works out the top nodes of a scene's semantics tree. */
export function readTree(stage: Stage): readonly SemanticsNode[] {
  const root = stage.root[NODE];
  const nodes = (root.children?.slice() ?? []).flatMap((child) => {
    const camera = stage.root.cameras.find(
      (each) => each.visible && each.layerVisible(child.layer) !== false,
    );
    return camera ? readBranch(child, enterSpace(cameraSpace(stage, camera), root)) : [];
  });
  return applyModal(inReadingOrder(nodes));
}

/** Lists all the nodes of a scene's semantics tree, in reading order. */
export function readNodes(stage: Stage): SemanticsNode[] {
  return flatten(readTree(stage));
}
