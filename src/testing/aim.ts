import type { Scene } from '../app/scene';
import { DisplayObject } from '../display/display-object';
import { Point } from '../geom/point';
import { isWithin } from '../input/courier';
import { NODE } from '../render/scene-node';
import { spaceOf, visibleBoxOf } from '../ui/semantics/semantics-place';

/** A place on the canvas, or an object to point at, and then the other arguments. */
export type Aimed<Rest extends unknown[] = []> =
  [x: number, y: number, ...Rest] | [target: DisplayObject, ...Rest];

/** Where to try along each side of a box, from the middle outwards. */
const SHARES = [0.5, 0.3, 0.7, 0.1, 0.9, 0.02, 0.98];

/** Returns the arguments with a place where they had an object. */
export function aim<Rest extends unknown[]>(scene: Scene, args: Aimed<Rest>): [number, number, ...Rest] {
  const [target, ...rest] = args;
  if (!(target instanceof DisplayObject)) return args as [number, number, ...Rest];
  const { x, y } = aimAt(scene, target);
  return [x, y, ...(rest as Rest)];
}

/** Returns a place on the canvas where a user could point at an object. */
function aimAt(scene: Scene, object: DisplayObject): Point {
  const fail = (cause: string): Error => new Error(`Cannot point at ${object.toString()}: ${cause}`);
  scene.stage.layout?.flush();
  if (object.getScene() !== scene) throw fail('it is not in this scene. Add it first.');
  if (spaceOf(object) === null) throw fail('it is hidden, or an ancestor is, or no camera shows it.');
  const box = visibleBoxOf(object);
  if (box === null)
    throw fail('it has no size, is off the canvas, or is clipped away. Scroll it into view first.');

  let throughIt: Point | null = null;
  let cover: DisplayObject | null = null;
  for (const down of SHARES) {
    for (const across of SHARES) {
      const point = new Point(box.x + box.width * across, box.y + box.height * down);
      const target = scene.getTargetAt(point.x, point.y);
      if (isWithin(target, object)) return point;
      // A label or a disabled widget is no target itself, and what is behind it gets the pointer.
      if (isBehind(target, object)) throughIt ??= point;
      else cover ??= target;
    }
  }
  if (throughIt !== null) return throughIt;
  throw fail(`it is covered by ${String(cover)}.`);
}

/** Whether one object is drawn before another. */
function isBehind(back: DisplayObject, front: DisplayObject): boolean {
  const order = (back.getScene() as Scene)[NODE].branch();
  return order.indexOf(back[NODE]) < order.indexOf(front[NODE]);
}
