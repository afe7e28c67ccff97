import type { DisplayObject } from '../display/display-object';
import type { FocusEvent, PointerEvent } from '../display/input-events';
import type { TreeNode } from '../display/tree-node';

export const BEHAVIOUR: unique symbol = Symbol('behaviour');

/** How a class of InteractiveObject differs from the others, as the router needs to know it. */
export interface Behaviour {
  /** What covers a point for it: itself and its content, its own shape alone, or another object. */
  readonly shape: 'content' | 'own' | 'unbounded' | TreeNode;
  /** Whether pointer events go on to what lies beneath it: too, or in its place. */
  readonly passes: 'no' | 'also' | 'instead';
  readonly cursor: string | null;
  /** Whether Enter and Space click it while it has the focus. */
  readonly clicksByKey?: boolean;
  /** Whether it uses the right button, so that the browser's menu must stay away. */
  readonly usesRightButton?: boolean;
  /** If it has this, cancelling that event or a move keeps the pointer from being over it. */
  readonly check?: (event: PointerEvent) => void;
  /** Called before it gains or loses the focus. Cancelling the event prevents that. */
  readonly askFocus?: (event: FocusEvent) => void;
}

/** The little that the router knows of an InteractiveObject without importing its class. */
export interface Target extends DisplayObject {
  readonly mouseEnabled: boolean;
  readonly mouseChildren: boolean;
  readonly doubleClickEnabled: boolean;
  readonly [BEHAVIOUR]: Behaviour;
}

export function asTarget(object: DisplayObject): Target | null {
  return BEHAVIOUR in object ? (object as Target) : null;
}
