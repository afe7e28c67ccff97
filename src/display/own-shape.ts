import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import type { TreeNode } from './tree-node';

/** Bounds that `getBoundsRec` fills with an object's own drawing alone, without its children's. */
export class OwnBounds extends Bounds {}

/** Takes the rectangles of an object's own drawing, and notes whether any of them holds a point. */
class Probe extends OwnBounds {
  readonly point = new Point();
  found = false;

  readonly #inverse = new Matrix();
  readonly #local = new Point();

  override addRect(x: number, y: number, width: number, height: number, matrix?: Matrix): this {
    if (this.found || matrix?.getDeterminant() === 0) return this;
    const at =
      matrix === undefined
        ? this.point
        : this.#inverse.inverse(matrix).transformVector(this.point, this.#local);
    this.found = at.x >= x && at.x < x + width && at.y >= y && at.y < y + height;
    return this;
  }
}

const probe = /* @__PURE__ */ new Probe();
const ownBox = /* @__PURE__ */ new OwnBounds();

/** Returns the box around a node's own drawing, in its own space. It is valid until the next call. */
export function ownBoxOf({ owner }: TreeNode): Bounds {
  owner['getBoundsRec'](owner, ownBox.clear(), false);
  return ownBox;
}

/** Whether any rectangle that a node's `getBoundsRec` reports for itself holds a point. */
export function boundsHold({ owner }: TreeNode, x: number, y: number): boolean {
  probe.point.setTo(x, y);
  probe.found = false;
  owner['getBoundsRec'](owner, probe.clear(), false);
  return probe.found || probe.contains(x, y);
}

/** Whether a point in a node's space is on its own shape. What lies outside its bounds never is. */
export function shapeHolds(node: TreeNode, x: number, y: number): boolean {
  if (!node.owner.containsPoint(x, y)) return false;
  const { xMin, yMin, xMax, yMax } = ownBoxOf(node);
  return x >= xMin && x <= xMax && y >= yMin && y <= yMax;
}
