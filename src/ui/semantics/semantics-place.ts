import { LENS, type Camera } from '../../display/camera';
import type { DisplayObject } from '../../display/display-object';
import { ownBoxOf } from '../../display/own-shape';
import type { Stage } from '../../display/stage';
import type { TreeNode } from '../../display/tree-node';
import { Bounds } from '../../geom/bounds';
import { Matrix } from '../../geom/matrix';
import { cameraOf } from '../../input/place';
import { NODE } from '../../render/scene-node';

/** How an object's space lies on the canvas, in logical pixels. */
export interface Space {
  readonly matrix: Matrix;
  /** What its camera and the clips around it let through. */
  readonly clip: Bounds;
}

/** The space of the world, as a camera shows it. */
export function cameraSpace({ toPixels, toScreen }: Stage, camera: Camera): Space {
  const { matrix, box } = camera[LENS]();
  const fromPixels = new Matrix().scale(toScreen.a / toPixels.a, toScreen.d / toPixels.d);
  return { matrix: matrix.clone().concat(fromPixels), clip: new Bounds().addBounds(box, fromPixels) };
}

/** The space of a node, given its parent's. */
export function enterSpace(outer: Space, node: TreeNode): Space {
  const matrix = node.localMatrix(new Matrix()).concat(outer.matrix);
  const { clip: rect, mask } = node.extras ?? {};
  let { clip } = outer;
  if (rect) clip = new Bounds().addRect(rect.x, rect.y, rect.width, rect.height, matrix).intersect(clip);
  if (mask) {
    const cover = (mask as TreeNode).owner.getBounds(node.owner);
    clip = new Bounds().addBounds(cover, matrix).intersect(clip);
  }
  return { matrix, clip };
}

/** Returns null if the object is hidden, or no camera shows it. */
export function spaceOf(object: DisplayObject): Space | null {
  const { stage } = object[NODE];
  const camera = cameraOf(object);
  if (stage === null || camera === null) return null;
  const path: TreeNode[] = [];
  for (let node: TreeNode | null = object[NODE]; node !== null; node = node.parent) path.push(node);
  return path.every(isShown) ? path.reduceRight(enterSpace, cameraSpace(stage, camera)) : null;
}

export function isShown(node: TreeNode): boolean {
  return node.visible && !node.extras?.hidden;
}

/** The box of an object on the canvas, before any clip: its own shape's if it has one, or else its content's. */
export function boxOf(object: DisplayObject, { matrix }: Space): Bounds {
  const own = ownBoxOf(object[NODE]);
  return new Bounds().addBounds(own.isEmpty() ? object.getBounds(object) : own, matrix);
}

/** The part of an object's box that can be seen, or null. */
export function visibleBoxOf(object: DisplayObject): Bounds | null {
  const space = spaceOf(object);
  const box = space && boxOf(object, space).intersect(space.clip);
  return box && box.width > 0 && box.height > 0 ? box : null;
}
