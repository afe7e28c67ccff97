import type { DisplayObject } from '../../display/display-object';
import { nodeOf } from '../../display/tree-checks';

export const REVEAL: unique symbol = Symbol('reveal');

/** The key of what is shown when an object gets the focus, if that is more than the object. */
export const REVEALED_AS: unique symbol = Symbol('revealedAs');

/** Scrolls each container around an object, from the innermost, as little as it takes to show it. */
export function scrollIntoView(object: DisplayObject): void {
  nodeOf(object, 'What scrollIntoView takes');
  for (let above = object.parent; above !== null; above = above.parent)
    (above as { [REVEAL]?(object: DisplayObject): void })[REVEAL]?.(object);
}
