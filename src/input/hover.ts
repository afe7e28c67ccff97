import type { DisplayObject } from '../display/display-object';
import { ancestorsOf } from './courier';
import type { Hit } from './hit-tester';

/** A target, with the ancestors that it had when it was hit. They hear of the end even if it is removed. */
export interface Path extends Hit {
  readonly ancestors: readonly DisplayObject[];
}

export type Crossing = 'out' | 'rollOut' | 'rollOver' | 'over';

type Notify = (crossing: Crossing, path: Path, related: DisplayObject | null) => void;

export function pathOf({ target, camera }: Hit): Path {
  return { target, camera, ancestors: ancestorsOf(target) };
}

/** A path for each target and each of its ancestors but the scene, innermost first. */
function rolled(paths: readonly Path[], scene: DisplayObject): Map<DisplayObject, Path> {
  const all = new Map<DisplayObject, Path>();
  for (const { target, camera, ancestors } of paths) {
    [target, ...ancestors].forEach((object, depth) => {
      // An ancestor that two share comes after the descendants of both.
      all.delete(object);
      if (object !== scene) all.set(object, { target: object, camera, ancestors: ancestors.slice(depth) });
    });
  }
  return all;
}

/** What one pointer is over: one target, or more if some let events through. */
export class Hover {
  paths: readonly Path[] = [];

  /** Moves to other targets, and tells of each boundary crossed. */
  moveTo(hits: readonly Hit[], scene: DisplayObject, notify: Notify): void {
    const old = this.paths;
    const paths = (this.paths = hits.map(pathOf));
    const isSame = ({ target, ancestors }: Path, i: number): boolean =>
      target === old[i].target &&
      ancestors.length === old[i].ancestors.length &&
      ancestors.every((above, k) => above === old[i].ancestors[k]);
    if (paths.length === old.length && paths.every(isSame)) return;

    const [from, to] = [old.at(0)?.target ?? null, paths.at(0)?.target ?? null];
    const [before, after] = [rolled(old, scene), rolled(paths, scene)];
    const isIn = (list: readonly Path[], { target }: Path): boolean =>
      list.some((other) => other.target === target);
    for (const path of old) if (!isIn(paths, path)) notify('out', path, to);
    for (const [object, path] of before) if (!after.has(object)) notify('rollOut', path, to);
    for (const [object, path] of [...after].reverse())
      if (!before.has(object)) notify('rollOver', path, from);
    for (const path of paths) if (!isIn(old, path)) notify('over', path, from);
  }
}
