import type { DisplayObject } from '../display/display-object';
import { Bounds } from '../geom/bounds';
import { Matrix } from '../geom/matrix';
import { NODE } from '../render/scene-node';
import { Watchers } from '../render/watchers';

/** How many pixels around a camera's picture count as seen, for filters that reach out of it. */
const MARGIN = 64;

const matrix = /* @__PURE__ */ new Matrix();

/** Draws only what the cameras see. */
export interface Follower {
  /** A camera or a container has moved. It must not throw, or edit the tree. */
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
    for (const follower of this.followers) follower.follow();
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
