import type { DisplayObject } from '../../display/display-object';
import type { Stage } from '../../display/stage';
import { NODE } from '../../render/scene-node';
import { SceneUi } from '../core/scene-ui';

const groups = /* @__PURE__ */ new WeakMap<Stage, { watches: Set<ShapeWatch>; poll: () => void }>();

function shapeOf(object: DisplayObject, withPlace: boolean): number[] {
  const { x, y, width, height } = object.getSize();
  const shape = object.visible ? [x, y, width, height] : [-1];
  return withPlace ? [...shape, object.x, object.y] : shape;
}

/**
 * Finds out when children that report nothing have changed size. It measures them only in a frame in which the
 * scene has seen something change in their parent's branch.
 */
export class ShapeWatch {
  readonly #parent: DisplayObject;
  readonly #onChange: () => void;
  #shapes: (readonly [DisplayObject, number[]])[] = [];
  #withPlace = false;
  #stage: Stage | null = null;
  #seenAt = NaN;
  #allSeenAt = NaN;

  constructor(parent: DisplayObject, onChange: () => void) {
    this.#parent = parent;
    this.#onChange = onChange;
  }

  /** Watches these children instead, as they are now. */
  reset(children: readonly DisplayObject[], withPlace: boolean): void {
    this.#shapes = children.map((child) => [child, shapeOf(child, withPlace)]);
    this.#withPlace = withPlace;
    this.follow(this.#parent[NODE].stage);
  }

  /** Call it when the parent joins a scene, and with null when it leaves. */
  follow(scene: Stage | null): void {
    const [old, stage] = [this.#stage, this.#shapes.length > 0 ? scene : null];
    if (stage === old) return;
    this.#stage = stage;
    this.#seenAt = NaN;
    if (old !== null) ShapeWatch.#enrol(this, old, false);
    if (stage !== null) ShapeWatch.#enrol(this, stage, true);
  }

  static #enrol(watch: ShapeWatch, stage: Stage, joins: boolean): void {
    let group = groups.get(stage);
    if (group === undefined) {
      const watches = new Set<ShapeWatch>();
      const poll = (): void => {
        stage.calls.renderer?.takeInShapes();
        for (const each of watches) each.#check();
      };
      groups.set(stage, (group = { watches, poll }));
    }
    group.watches[joins ? 'add' : 'delete'](watch);
    SceneUi.of(stage).pollers[group.watches.size > 0 ? 'add' : 'delete'](group.poll);
  }

  #check(): void {
    const { scene, shapeAt } = this.#parent[NODE];
    // In a hidden branch nothing is noted, so it is looked at when it shows again.
    if (scene === null) return void (this.#seenAt = NaN);
    if (shapeAt === this.#seenAt && scene.allShapesAt === this.#allSeenAt) return;
    [this.#seenAt, this.#allSeenAt] = [shapeAt, scene.allShapesAt];
    const differs = ([child, shape]: readonly [DisplayObject, number[]]): boolean =>
      shapeOf(child, this.#withPlace).some((value, i) => !(Math.abs(value - shape[i]) < 1e-6));
    if (this.#shapes.some(differs)) this.#onChange();
  }
}
