import { DisplayObject } from '../../display/display-object';
import { NODE } from '../../render/scene-node';
import { Skin } from '../skins/skin';
import { stretchItem } from './layout-item';

/** The display object that a control shows as its background, if it is one. Layouts leave it out. */
export const BACKGROUND_OBJECT: unique symbol = Symbol('backgroundObject');

/** A control, as its background sees it. */
interface Backed extends DisplayObject {
  readonly backgroundSkin: Skin | DisplayObject | null;
  readonly disabledBackgroundSkin: Skin | DisplayObject | null;
  [BACKGROUND_OBJECT]: DisplayObject | null;
}

function checkUnshared(object: DisplayObject, owner: Backed): void {
  const other = object.parent as Backed | null;
  if (other === owner || other?.[BACKGROUND_OBJECT] !== object) return;
  if (other.backgroundSkin !== object && other.disabledBackgroundSkin !== object) return;
  throw new Error(
    `${object.toString()} cannot be the background of ${owner.toString()}, as it is that of ${other.toString()}. ` +
      'Make one for each control, or share a skin, such as a ScaleGridSkin.',
  );
}

/** Makes a background that is a display object its owner's first child, at a size, in place of any earlier one. */
export function showBackground(
  owner: Backed,
  background: Skin | DisplayObject | null,
  width: number,
  height: number,
): void {
  // A container may send its own methods on to its content.
  const tree = DisplayObject.prototype;
  const object = background instanceof Skin ? null : background;
  const old = owner[BACKGROUND_OBJECT];
  if (object !== null) checkUnshared(object, owner);
  if (old !== object && old?.parent === owner) tree.removeChild.call(owner, old);
  owner[BACKGROUND_OBJECT] = object;
  if (object === null) return;
  if (object[NODE] !== owner[NODE].children?.at(0)) tree.addChildAt.call(owner, object, 0);
  stretchItem(object, width, height);
}
