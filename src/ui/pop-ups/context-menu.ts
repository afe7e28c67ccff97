import type { DisplayObject } from '../../display/display-object';
import type { PointerEvent } from '../../display/input-events';
import { nodeOf } from '../../display/tree-checks';
import { describeValue } from '../../geom/checks';
import { Control } from '../core/control';
import { onLongPress } from '../core/long-press';
import { Menu } from './menu';

const removers = /* @__PURE__ */ new WeakMap<DisplayObject, () => void>();

/**
 * Has a menu open on an object or its descendants for the right button, a long press or the menu key. The innermost
 * object's wins. Null takes it away.
 *
 * @param menu - A menu, or a function that is given the event and returns one, or null to pass.
 */
export function setContextMenu(
  object: DisplayObject,
  menu: Menu | ((event: PointerEvent) => Menu | null) | null,
): void {
  nodeOf(object, 'What setContextMenu takes first');
  if (menu !== null && !(menu instanceof Menu) && typeof menu !== 'function')
    throw new TypeError(
      `setContextMenu takes a Menu, a function or null, but got ${describeValue(menu)}. For items, pass new Menu(items).`,
    );
  removers.get(object)?.();
  if (menu === null) return;
  const open = (event: PointerEvent): void => {
    if (event.type === 'contextMenu' && event.isDefaultPrevented()) return;
    if (object instanceof Control && !object.effectiveEnabled) return;
    const chosen = menu instanceof Menu ? menu : menu(event);
    if (!chosen || object.getScene() === null) return;
    event.preventDefault();
    chosen.show(object, { anchor: { x: event.screenX, y: event.screenY }, gap: 2 });
  };
  const stopLongPress = onLongPress(object, open);
  object.on('contextMenu', open);
  removers.set(object, () => {
    stopLongPress();
    object.off('contextMenu', open);
  });
}
