import { Host } from '../animation/host';
import { LISTENS_TO_ANY } from '../events/event-dispatcher';
import { SceneNode } from '../render/scene-node';
import type { DisplayObject } from './display-object';
import { POINTER_EVENTS } from './input-event-map';
import type { Stage } from './stage';

export const NEEDS_SYNC: unique symbol = Symbol('needsSync');
export const HEARS_MOVES: unique symbol = Symbol('hearsMoves');
export const CHILDREN_CHANGED: unique symbol = Symbol('childrenChanged');
export const REACTS: unique symbol = Symbol('reacts');

/** For each class, whether the `draw` that it has is retained. */
const retainedByPrototype = /* @__PURE__ */ new WeakMap<object, boolean>();

/**
 * Statics are inherited, but this promise is not: a subclass of Bitmap that overrides `draw` has to
 * make it for itself. So only a declaration at or below the class that wrote `draw` counts.
 */
function isRetained(prototype: object): boolean {
  const type = prototype.constructor as typeof DisplayObject;
  if (Object.hasOwn(type, 'retained')) return type.retained;
  return !Object.hasOwn(prototype, 'draw') && isRetained(Object.getPrototypeOf(prototype) as object);
}

/** A SceneNode that knows its display object, and which hooks and events that object is owed. */
export class TreeNode extends SceneNode {
  readonly owner: DisplayObject;
  /** Set for every node in a scene, hidden or not. */
  stage: Stage | null = null;
  /** How often it has been unlinked. If that changes during a notice, a later edit has taken over. */
  detachments = 0;
  /** It has had `onAdd`, and no `onRemove` since. */
  hooked = false;
  /** It has had `addedToStage`, and no `removedFromStage` since. */
  announced = false;
  /** It is being told that it is about to be removed. */
  leaving = false;
  disposed = false;
  isInteractive = false;
  /** Whether a pointer can target it: it is an InteractiveObject, or listens for a pointer. */
  isTarget = false;
  /** How many targets its branch has, counting itself. */
  targets = 0;
  /** Null until it is animated, or has a filter or a shader that could be. */
  host: Host | null = null;

  constructor(owner: DisplayObject) {
    super();
    this.owner = owner;
  }

  ownHost(): Host {
    if (this.host === null) {
      this.host = new Host();
      this.host.clock = this.stage?.clock ?? null;
      this.host.disposed = this.disposed;
    }
    return this.host;
  }

  isLive(): boolean {
    const { owner } = this;
    const prototype = Object.getPrototypeOf(owner) as DisplayObject;
    if (owner['draw'] !== prototype['draw']) return true;
    let retained = retainedByPrototype.get(prototype);
    if (retained === undefined) retainedByPrototype.set(prototype, (retained = isRetained(prototype)));
    return !retained;
  }

  override insertChild(child: this, index: number): void {
    super.insertChild(child, index);
    if (child.targets > 0) this.#addTargets(child.targets);
    this.#childrenChanged(child);
  }

  override removeChild(child: this): void {
    super.removeChild(child);
    if (child.targets > 0) this.#addTargets(-child.targets);
    this.#childrenChanged(child);
  }

  override moveChild(from: number, to: number): void {
    super.moveChild(from, to);
    if (from !== to) this.#childrenChanged(null);
  }

  updateTarget(): void {
    const isTarget = this.isInteractive || this.owner[LISTENS_TO_ANY](POINTER_EVENTS, false);
    if (isTarget === this.isTarget) return;
    this.isTarget = isTarget;
    this.#addTargets(isTarget ? 1 : -1);
    this.shapeChanged();
  }

  /** Lists this node and all below it, parents first. */
  branch(lastChildFirst = false, out: TreeNode[] = []): TreeNode[] {
    out.push(this);
    const { children, childCount } = this;
    for (let i = 0; i < childCount; i++)
      children?.at(lastChildFirst ? childCount - 1 - i : i).branch(lastChildFirst, out);
    return out;
  }

  /** The index of the first child in `layer` or above. */
  layerStart(layer: number): number {
    const { children } = this;
    let low = 0;
    let high = this.childCount;
    if (children === null || high === 0 || children.at(high - 1).layer < layer) return high;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (children.at(middle).layer < layer) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Tells a control, which only takes note: the edit is not complete yet. */
  #childrenChanged(child: TreeNode | null): void {
    if (!this.isInteractive) return;
    (this.owner as { [CHILDREN_CHANGED]?(child: DisplayObject | null): void })[CHILDREN_CHANGED]?.(
      child && child.owner,
    );
  }

  #addTargets(count: number): void {
    this.targets += count;
    for (let above = this.parent; above !== null; above = above.parent) above.targets += count;
  }
}
