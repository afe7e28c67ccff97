import { DisplayObject } from '../../display/display-object';
import { describeValue } from '../../geom/checks';

export function checkPart(part: DisplayObject | null, what: string): DisplayObject | null {
  if (part === null || part instanceof DisplayObject) return part;
  throw new TypeError(`${what} must be a display object or null, but got ${describeValue(part)}.`);
}

/** Puts one part of a control in place of another, at once. The old one is removed, but not disposed. */
export function replacePart(
  owner: DisplayObject,
  old: DisplayObject | null,
  part: DisplayObject | null,
  first = false,
): void {
  // A container may send its own methods on to its content.
  const tree = DisplayObject.prototype;
  if (part !== null && first) tree.addChildAt.call(owner, part, 0);
  else if (part !== null) tree.addChild.call(owner, part);
  if (old !== null && old !== part) tree.removeChild.call(owner, old);
}

/** Returns a part if it is still its owner's, and shows. */
export function shownPart(owner: DisplayObject, part: DisplayObject | null): DisplayObject | null {
  return part?.parent === owner && part.visible ? part : null;
}
