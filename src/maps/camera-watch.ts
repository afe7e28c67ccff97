import type { DisplayObject } from '../display/display-object';
import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { NODE, type SceneNode } from '../render/scene-node';
import { Watchers } from '../render/watchers';

/** How many pixels a camera may pan before the followers are told. */
const SLACK = 24;

/** How many pixels around a camera's picture count as seen: for panning to and fro, and for filters that reach out. */
const MARGIN = SLACK * 2 + 64;

const matrix = /* @__PURE__ */ new Matrix();

/** Draws only what the cameras see. */
export interface Follower extends DisplayObject {
  /** It has moved against a camera. It must not throw, or edit the tree. */
  follow(): void;
}

/** Returns what each camera sees, in an object's space. */
export function seenBoxes(object: DisplayObject): Bounds[] {
  const node = object[NODE];
  return (node.stage?.calls.lenses ?? []).flatMap((lens) => {
    if (lens.box.isEmpty() || node.matrixTo(null, matrix).concat(lens.matrix).getDeterminant() === 0)
      return [];
    const box = new Bounds().addBounds(lens.box.clone().inflate(MARGIN, MARGIN), matrix.invert());
    return Number.isFinite(box.width + box.height) ? box : [];
  });
}

/**
 * Notices that the cameras have moved against a view.
 *
 * A scene polls it just before each picture. That is after `sync`, and after a camera has followed its
 * object, so nothing lags by a frame.
 */
export class CameraWatch {
  readonly watchers = new Watchers(this);
  readonly followers = new Set<Follower>();

  readonly #view: DisplayObject;
  readonly #onMove: () => void;
  /** All the numbers of the cameras, as they were last seen. */
  readonly #seen: number[] = [];
  #at = 0;
  #differs = false;
  /** From the view to each camera's pixels, and those pixels, when all the followers were last told. */
  #told: { readonly matrix: Matrix; readonly box: Bounds }[] = [];

  /** @param onMove - Called before the followers. */
  constructor(view: DisplayObject, onMove: () => void) {
    this.#view = view;
    this.#onMove = onMove;
    this.watchers.poll = (): void => {
      if (this.#camerasMoved() || (view[NODE].scene?.movedNodes.length ?? 0) > 0) this.update();
    };
  }

  update(): void {
    this.#onMove();
    if (this.followers.size === 0) return;
    const all = this.#hasDrifted();
    for (const follower of this.followers) if (all || this.#movedWithin(follower)) follower.follow();
  }

  #hasDrifted(): boolean {
    const node = this.#view[NODE];
    const now = (node.stage?.calls.lenses ?? []).map((lens) => ({
      matrix: node.matrixTo(null, new Matrix()).concat(lens.matrix),
      box: lens.box.clone(),
    }));
    const isNear = this.#told.every(({ matrix: old, box }, index) => {
      const { a, b, c, d, tx, ty } = now.at(index)?.matrix ?? old;
      const pans = a === old.a && b === old.b && c === old.c && d === old.d;
      return (
        pans &&
        Math.max(Math.abs(tx - old.tx), Math.abs(ty - old.ty)) <= SLACK &&
        now.at(index)?.box.equals(box)
      );
    });
    if (isNear && now.length === this.#told.length) return false;
    this.#told = now;
    return true;
  }

  /** One that the game has taken out of the view may always have moved. */
  #movedWithin(follower: Follower): boolean {
    let node: SceneNode | null = follower[NODE];
    while (node !== null && node !== this.#view[NODE] && !node.moved) node = node.parent;
    return node !== this.#view[NODE];
  }

  #camerasMoved(): boolean {
    const calls = this.#view[NODE].stage?.calls;
    if (calls === undefined) return false;
    [this.#at, this.#differs] = [0, false];
    this.#compare(calls.cameras.length, 0);
    for (let i = 0; i < calls.cameras.length; i++) {
      const camera = calls.cameras[i];
      const { matrix, box } = calls.lenses[i];
      this.#compare(matrix.a, matrix.b);
      this.#compare(matrix.c, matrix.d);
      this.#compare(matrix.tx, matrix.ty);
      this.#compare(box.xMin, box.yMin);
      this.#compare(box.xMax, box.yMax);
      if (camera.scene !== null) this.#compare(camera.viewportWidth, camera.viewportHeight);
    }
    return this.#differs;
  }

  #compare(first: number, second: number): void {
    const seen = this.#seen;
    this.#differs ||= !Object.is(seen[this.#at], first) || !Object.is(seen[this.#at + 1], second);
    seen[this.#at++] = first;
    seen[this.#at++] = second;
  }
}
