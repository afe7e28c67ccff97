import type { DisplayObject } from '../display/display-object';
import { atan2 } from '../geom/elementary';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { sharedTurn } from '../geom/turn';
import { NODE } from '../render/scene-node';

const matrix = /* @__PURE__ */ new Matrix();
const point = /* @__PURE__ */ new Point();

/** Leaves the parent's transform in `matrix`, and returns its angle. A mirror is no turn. */
function measureParent(parent: DisplayObject, root: DisplayObject): number {
  const { c, d } = parent[NODE].matrixTo(root[NODE], matrix);
  return c === 0 && d >= 0 ? 0 : atan2(-c, d);
}

/** A position in pixels, and an angle. */
export class Pose {
  x = 0;
  y = 0;
  rotation = 0;

  setTo(x: number, y: number, rotation: number): this {
    this.x = x;
    this.y = y;
    this.rotation = rotation;
    return this;
  }

  copyFrom({ x, y, rotation }: Readonly<Pick<Pose, 'x' | 'y' | 'rotation'>>): this {
    return this.setTo(x, y, rotation);
  }

  equals({ x, y, rotation }: Readonly<Pick<Pose, 'x' | 'y' | 'rotation'>>): boolean {
    return x === this.x && y === this.y && rotation === this.rotation;
  }

  /** Takes an object's pose in the space of `root`. */
  read(object: DisplayObject, root: DisplayObject): this {
    const { parent } = object;
    if (object === root) return this.setTo(0, 0, 0);
    if (parent === root || parent === null) return this.copyFrom(object);
    const turn = measureParent(parent, root);
    const { x, y } = matrix.transformVector(point.setTo(object.x, object.y), point);
    return this.setTo(x, y, turn + (matrix.getDeterminant() < 0 ? -object.rotation : object.rotation));
  }

  /** Puts an object at this pose of the space of `root`. */
  write(object: DisplayObject, root: DisplayObject, turns: boolean): void {
    const { parent } = object;
    let { x, y, rotation } = this;
    if (parent !== root && parent !== null) {
      rotation -= measureParent(parent, root);
      const determinant = matrix.getDeterminant();
      if (determinant === 0) return;
      if (determinant < 0) rotation = -rotation;
      ({ x, y } = matrix.invert().transformVector(point.setTo(x, y), point));
    }
    object.x = x;
    object.y = y;
    if (turns) object.rotation = rotation;
  }

  /** How far a point has gone that was fixed to a body when it had the pose `old`, now that it has this one. */
  shiftSince(old: Pose, x: number, y: number, out: Point): Point {
    const { cos, sin } = sharedTurn.setRadians(this.rotation - old.rotation);
    const [dx, dy] = [x - old.x, y - old.y];
    return out.setTo(this.x - old.x + dx * (cos - 1) - dy * sin, this.y - old.y + dx * sin + dy * (cos - 1));
  }
}
