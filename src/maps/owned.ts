import type { DisplayObject } from '../display/display-object';
import { addChild } from '../display/tree-edits';
import { Color } from '../geom/color';
import { NODE } from '../render/scene-node';

const same = (a: unknown, b: unknown): boolean =>
  a instanceof Color && b instanceof Color ? a.equals(b) : a === b;

/** A display object that a view has made. It remembers what the map said, so that an update undoes none of the game's own changes. */
export class Owned<Kind extends DisplayObject = DisplayObject> {
  readonly object: Kind;
  /** Where the view last put it. */
  home: DisplayObject | null = null;

  #settings: Partial<Kind> = {};

  constructor(object: Kind) {
    this.object = object;
  }

  /** False once the game has moved, removed or disposed it. */
  get isAtHome(): boolean {
    return !this.object.disposed && this.object.parent === this.home;
  }

  /** Assigns those that differ from last time. */
  apply(settings: Partial<Kind>): void {
    for (const key of Object.keys(settings) as (keyof Kind)[])
      if (!same(settings[key], this.#settings[key])) this.object[key] = settings[key] as Kind[keyof Kind];
    this.#settings = settings;
  }

  /** Disposes it. What it holds takes its place, except for the view's own `part`. */
  retire(part: DisplayObject | null = null): void {
    const { object } = this;
    const parent = object.parent ?? this.home;
    for (const child of parent === null || parent.disposed ? [] : object) {
      if (child === part) continue;
      if (object.parent === null) object.removeChild(child);
      else parent?.addChildAt(child, parent.getChildIndex(object));
    }
    object.dispose();
  }
}

/** Puts a view's own children in order. Each of the others stays just above the one that it was above. */
export function arrange(parent: DisplayObject, children: readonly Owned[]): void {
  if (parent.disposed) return;
  const own = children.filter(({ isAtHome }) => isAtHome);
  const first: DisplayObject[] = [];
  const runs = new Map(own.map(({ object }) => [object, [object]]));
  let run = first;
  for (const child of parent) {
    // The game has put it in a higher layer of a Layers.
    if (child[NODE].layer !== 0) runs.delete(child);
    else if (runs.has(child)) run = runs.get(child) as DisplayObject[];
    else run.push(child);
  }
  [first, ...runs.values()].flat().forEach((child, index) => {
    if (parent.getChildAt(index) !== child) addChild(parent[NODE], child[NODE], { layer: 0, index });
  });
  for (const owned of own) owned.home = parent;
}
