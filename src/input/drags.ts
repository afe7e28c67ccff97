import type { Camera } from '../display/camera';
import type { DisplayObject } from '../display/display-object';
import { describeValue } from '../geom/checks';
import { Matrix } from '../geom/matrix';
import { Point } from '../geom/point';
import { Rectangle } from '../geom/rectangle';
import { NODE } from '../render/scene-node';
import type { InputRouter } from './input-router';
import { toWorld } from './place';
import type { Track } from './track';

interface Drag {
  readonly object: DisplayObject;
  readonly camera: Camera | null;
  /** What stays under the pointer, in the object's own space, so that it can be scaled, turned or reparented meanwhile. */
  readonly grip: Point;
  readonly bounds: Rectangle | null;
}

/** The objects that follow pointers: at most one for each. */
export class Drags {
  readonly #router: InputRouter;
  readonly #drags = new Map<Track, Drag>();
  /** It keeps neither object alive. */
  readonly #dropTargets = new WeakMap<DisplayObject, WeakRef<DisplayObject>>();

  constructor(router: InputRouter) {
    this.#router = router;
  }

  has(track: Track): boolean {
    return this.#drags.has(track);
  }

  dropTargetOf(object: DisplayObject): DisplayObject | null {
    return this.#dropTargets.get(object)?.deref() ?? null;
  }

  start(object: DisplayObject, track: Track, lockCenter: boolean, bounds: Rectangle | null): void {
    if (typeof lockCenter !== 'boolean') {
      throw new TypeError(
        `A drag takes lockCenter, true or false, before its bounds, but got ${describeValue(lockCenter)}.`,
      );
    }
    if (bounds !== null && !(bounds instanceof Rectangle)) {
      throw new TypeError(
        `The bounds of a drag must be a Rectangle or null, but got ${describeValue(bounds)}.`,
      );
    }
    const { mouse, touches } = this.#router;
    // In a listener for the first finger's touchBegin, the mouse has yet to come to it.
    const first = [...touches.tracks.values()].find(({ isPrimary }) => isPrimary);
    const { camera, raw } = track === mouse && first !== undefined ? first : track;
    const grip = lockCenter ? new Point() : object.globalToLocal(toWorld(camera, raw.x, raw.y));
    this.stop(object);
    this.#drags.set(track, { object, camera, grip, bounds: bounds?.clone() ?? null });
    if (track.raw === raw) this.follow(track);
  }

  stop(object: DisplayObject): void {
    for (const [track, drag] of this.#drags) if (drag.object === object) this.#drags.delete(track);
  }

  release(track: Track): void {
    this.#drags.delete(track);
  }

  /** Moves a pointer's object to it. A drag whose object has left the scene ends here, so reparenting does not end one. */
  follow(track: Track): void {
    const drag = this.#drags.get(track);
    if (drag === undefined || !track.present) return;
    const { hits, stage } = this.#router;
    const { object, camera, grip, bounds } = drag;
    if (object.getScene() !== stage.root) return this.release(track);
    const { a, b, c, d } = object[NODE].localMatrix(new Matrix());
    const pointer = this.#inParent(object, toWorld(camera, track.raw.x, track.raw.y));
    const x = pointer.x - (a * grip.x + c * grip.y);
    const y = pointer.y - (b * grip.x + d * grip.y);
    object.x = bounds === null ? x : Math.max(Math.min(x, bounds.right), bounds.x);
    object.y = bounds === null ? y : Math.max(Math.min(y, bounds.bottom), bounds.y);
    const { target } = hits.find(track.raw.x, track.raw.y, { without: object });
    if (target === stage.root) this.#dropTargets.delete(object);
    else this.#dropTargets.set(object, new WeakRef(target));
  }

  /** Ends the drags of objects that have left the scene. */
  refresh(): void {
    for (const [track, { object }] of this.#drags)
      if (object.getScene() !== this.#router.stage.root) this.release(track);
  }

  #inParent(object: DisplayObject, world: Point): Point {
    return object.parent?.globalToLocal(world) ?? world;
  }
}
