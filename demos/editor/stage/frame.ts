import { Matrix, Point, type Bounds } from 'multiplane';
import type { Id } from '../model/content';
import { boundsOfAll } from '../model/operations';
import { toDocument } from '../model/placement';
import type { Workspace } from '../workspace';

/** A place on a frame, as shares of its width and its height. */
export type Handle = readonly [x: number, y: number];

// prettier-ignore
export const CORNERS: readonly Handle[] = [[0, 0], [1, 0], [1, 1], [0, 1]];

/** In pixels: how near the pointer has to be to a handle, and how far the knob that turns stands off. */
const REACH = 6;
const STALK = 22;

const CURSORS = ['ew-resize', 'nwse-resize', 'ns-resize', 'nesw-resize'];

/** A box, and the matrix that places it. */
export class Frame {
  readonly box: Bounds;
  readonly matrix: Matrix;

  constructor(box: Bounds, matrix: Matrix) {
    this.box = box;
    this.matrix = matrix;
  }

  static ofObject({ model, projection }: Workspace, id: Id): Frame {
    return new Frame(projection.boxOf(id), toDocument(model.content, id));
  }

  /** One object's frame turns with it, and that of several is upright. Null if they take no room. */
  static around(workspace: Workspace, ids: readonly Id[]): Frame | null {
    const frame =
      ids.length === 1
        ? Frame.ofObject(workspace, ids[0])
        : new Frame(boundsOfAll(ids, workspace.projection.measure), new Matrix());
    return frame.box.isEmpty() || frame.matrix.getDeterminant() === 0 ? null : frame;
  }

  get corners(): Point[] {
    return CORNERS.map((corner) => this.pointAt(corner));
  }

  get isUpright(): boolean {
    const { a, b, c, d } = this.matrix;
    return Math.min(Math.abs(b) + Math.abs(c), Math.abs(a) + Math.abs(d)) < 1e-6;
  }

  /** For a frame in the viewport's space. */
  get knob(): Point {
    const top = this.pointAt([0.5, 0]);
    return top.add(this.matrix.deltaTransformVector(new Point(0, -1)).normalize(STALK));
  }

  through(matrix: Matrix): Frame {
    return new Frame(this.box, this.matrix.clone().concat(matrix));
  }

  localAt([x, y]: Handle): Point {
    return new Point(this.box.x + this.box.width * x, this.box.y + this.box.height * y);
  }

  pointAt(handle: Handle): Point {
    return this.matrix.transformVector(this.localAt(handle));
  }

  toLocal(point: Point): Point {
    return this.matrix.clone().invert().transformVector(point);
  }

  /** For a frame in the viewport's space. A whole side is a handle, and so is each corner. */
  partAt(point: Point): Handle | 'knob' | 'inside' | null {
    if (point.distanceTo(this.knob) <= REACH + 2) return 'knob';
    const { box, matrix } = this;
    const local = this.toLocal(point);
    const share = (at: number, length: number, scale: number): number => {
      const [pixels, size] = [at * scale, length * scale];
      // A small object keeps its inside for moving it.
      const inward = size < REACH * 4 ? 0 : REACH - 2;
      if (pixels < -REACH || pixels > size + REACH) return NaN;
      return pixels < inward ? 0 : pixels > size - inward ? 1 : 0.5;
    };
    const x = share(local.x - box.x, box.width, Math.hypot(matrix.a, matrix.b));
    const y = share(local.y - box.y, box.height, Math.hypot(matrix.c, matrix.d));
    return Number.isNaN(x + y) ? null : x === 0.5 && y === 0.5 ? 'inside' : [x, y];
  }

  cursorFor([x, y]: Handle): string {
    const across = this.matrix.deltaTransformVector(new Point(1, 0)).normalize(x * 2 - 1);
    const way = across.add(this.matrix.deltaTransformVector(new Point(0, 1)).normalize(y * 2 - 1));
    return CURSORS[(Math.round(Math.atan2(way.y, way.x) / (Math.PI / 4)) + 8) % 4];
  }
}
