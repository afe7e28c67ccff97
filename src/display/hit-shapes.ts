import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';
import { CUTTING_MASKS } from '../render/node-extras';
import type { Placement } from '../render/placement';
import type { SceneNode } from '../render/scene-node';
import type { Tile } from '../render/tile';
import { shapeHolds } from './own-shape';
import type { TreeNode } from './tree-node';

/** What `unplace` or `toLocal` has found. */
export const local: Point = /* @__PURE__ */ new Point();

const inverse = /* @__PURE__ */ new Matrix();

/** Takes a point back through a placement, into `local`. Returns false if that has no inverse. */
export function unplace(
  { x, y, rotation, scaleX, scaleY }: Placement,
  parentX: number,
  parentY: number,
): boolean {
  let across = parentX - x;
  let down = parentY - y;
  if (rotation !== 0) {
    const { cos, sin } = sharedTurn.setRadians(rotation);
    const turned = across * cos + down * sin;
    down = down * cos - across * sin;
    across = turned;
  }
  local.x = across / scaleX;
  local.y = down / scaleY;
  return Number.isFinite(local.x + local.y + scaleX + scaleY);
}

/** The same, from a node's parent's space to its own. */
export function toLocal(node: SceneNode, parentX: number, parentY: number): boolean {
  if (!unplace(node, parentX, parentY)) return false;
  const inner = node.extras?.inner ?? null;
  if (inner === null) return true;
  inverse.inverse(inner).transformVector(local, local);
  return Math.abs(inner.getDeterminant()) > 0;
}

/** Masks can form a cycle, which the next frame reports. */
const MAX_MASK_DEPTH = 16;

/** Whether a node's clip and masks let through a point in its own space. */
export function isUnmasked(node: TreeNode, x: number, y: number, depth = 0): boolean {
  const { extras } = node;
  if (extras === null) return true;
  if (extras.clip !== null && !extras.clip.contains(x, y)) return false;
  const filterMasks = extras.filter?.enable ? extras.filter[CUTTING_MASKS]() : [];
  for (const mask of extras.mask === null ? filterMasks : [...filterMasks, extras.mask]) {
    if (depth === MAX_MASK_DEPTH || !mask.visible || !coversFrom(mask as TreeNode, node, x, y, depth + 1))
      return false;
  }
  return true;
}

/** Whether a node or its visible descendants cover a point that is in another's space, or with null in the scene's. */
export function coversFrom(node: TreeNode, from: TreeNode | null, x: number, y: number, depth = 0): boolean {
  const toNode = node.matrixTo(from, new Matrix());
  if (!(Math.abs(toNode.getDeterminant()) > 0)) return false;
  const point = toNode.invert().transformVector(new Point(x, y));
  return covers(node, point.x, point.y, depth);
}

function covers(node: TreeNode, x: number, y: number, depth: number): boolean {
  if (!isUnmasked(node, x, y, depth)) return false;
  if (shapeHolds(node, x, y)) return true;
  for (const child of node.children?.slice() ?? []) {
    if (
      child.visible &&
      !child.extras?.hidden &&
      toLocal(child, x, y) &&
      covers(child, local.x, local.y, depth)
    )
      return true;
  }
  return false;
}

/** Whether a tile, drawn at a size, covers a point: with its box, or given a threshold with texels at least that opaque. */
export function tileHolds(
  tile: Tile | null,
  width: number,
  height: number,
  x: number,
  y: number,
  threshold: number,
): boolean {
  if (tile === null) return false;
  const u = (x - tile.dx) / width;
  const v = (y - tile.dy) / height;
  return u >= 0 && u < 1 && v >= 0 && v < 1 && (threshold === 0 || tile.shape.alphaAt(u, v) >= threshold);
}
