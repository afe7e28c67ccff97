import { Clipboard } from '../display/clipboard';
import type { DisplayObject } from '../display/display-object';
import { DROP_ACTIONS, type DropAction } from '../display/input-events';
import { nodeOf } from '../display/tree-checks';
import { checkKeys, checkNotNegative, describeValue } from '../geom/checks';

export interface DragOptions {
  /** Put on top of the scene to follow the pointer, and removed at the end. Its `x` and `y` are its distance from the pointer. */
  image?: DisplayObject;
  /** @defaultValue `['move', 'copy', 'link']` */
  allowedActions?: readonly DropAction[];
  /**
   * How far the pointer has to move first, in pixels. If it is released before that, there is a click and no drag.
   *
   * @defaultValue `0`
   */
  threshold?: number;
}

export type CheckedDrag = DragOptions & Required<Omit<DragOptions, 'image'>>;

function isActionList(value: unknown): boolean {
  return (
    Array.isArray(value) && value.length > 0 && value.every((each: DropAction) => DROP_ACTIONS.includes(each))
  );
}

/** Checks the arguments of `doDrag`, and returns the options with their defaults. */
export function checkDrag(clipboard: Clipboard, options: DragOptions): CheckedDrag {
  checkKeys(options, ['image', 'allowedActions', 'threshold'], "doDrag's options");
  const { image, allowedActions = DROP_ACTIONS, threshold = 0 } = options;
  if (!(clipboard instanceof Clipboard)) {
    throw new TypeError(
      `doDrag takes a Clipboard, such as new Clipboard({ card }), but got ${describeValue(clipboard)}.`,
    );
  }
  if (!isActionList(allowedActions)) {
    throw new RangeError(`allowedActions must be an array of one or more of: ${DROP_ACTIONS.join(', ')}.`);
  }
  if (image !== undefined && nodeOf(image, "A drag's image").parent !== null) {
    throw new Error(`${image.toString()} has a parent, so it cannot be a drag's image. Pass a new object.`);
  }
  return {
    image,
    allowedActions: [...allowedActions],
    threshold: checkNotNegative(threshold, "A drag's threshold"),
  };
}
