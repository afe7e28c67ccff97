import { Event } from '../../events/event';
import { describeValue } from '../../geom/checks';
import { checkFunction, checkString, oneOf } from '../base/properties';
import { checkIcon, type Icon } from '../skins/skin-painter';

/** One line of a menu. It is plain data, which is read each time that the menu opens. Add members of your own if you like. */
export interface MenuItem {
  text?: string;
  /** @defaultValue `'normal'` */
  type?: 'normal' | 'separator' | 'check' | 'radio';
  icon?: Icon | null;
  /** Such as `'Ctrl+S'`. The menu only shows it, and `bindShortcuts` makes it work. */
  shortcutText?: string;
  /** Of a check or a radio. Radios that stand next to each other are one group. */
  selected?: boolean;
  /** @defaultValue `true` */
  enabled?: boolean;
  /** Its submenu. */
  items?: readonly MenuItem[] | null;
  /** Called just before the menu's `trigger`. */
  onTrigger?: (item: MenuItem) => void;
}

/** Says which item a `trigger` or a `change` is about. */
export class MenuEvent extends Event {
  readonly item: MenuItem;

  constructor(type: string, item: MenuItem) {
    super(type);
    this.item = item;
  }
}

/** They are sent for the items of submenus too. Neither bubbles. */
export interface MenuEvents {
  /** An item has been chosen. */
  trigger: MenuEvent;
  /** A check has changed, or another radio has been selected. */
  change: MenuEvent;
}

const MAX_DEPTH = 32;

export function checkItems(items: readonly MenuItem[], what: string, depth = 0): readonly MenuItem[] {
  // Through a second name, or the test would narrow the items to any.
  const given: unknown = items;
  if (!Array.isArray(given))
    throw new TypeError(`${what} must be an array of menu items, but got ${describeValue(items)}.`);
  if (depth === MAX_DEPTH)
    throw new RangeError(
      `A menu has submenus more than ${MAX_DEPTH} deep. Does an item hold a list that it is in?`,
    );
  for (const [i, item] of items.entries()) {
    const name = `${what}[${i}]`;
    if (typeof item !== 'object' || (item as unknown) === null)
      throw new TypeError(
        `${name} must be an object such as { text: 'Open' }, but got ${describeValue(item)}.`,
      );
    const type = oneOf('normal', 'separator', 'check', 'radio')(item.type ?? 'normal', `${name}.type`);
    if (type !== 'separator') checkString(item.text as string, `${name}.text`);
    checkString(item.shortcutText ?? '', `${name}.shortcutText`);
    if (item.icon) checkIcon(item.icon, `${name}.icon`);
    if (item.onTrigger) checkFunction(item.onTrigger, `${name}.onTrigger`);
    if (item.items) checkItems(item.items, `${name}.items`, depth + 1);
  }
  return items;
}

export function isToggle({ type }: MenuItem): boolean {
  return type === 'check' || type === 'radio';
}

function listWith(items: readonly MenuItem[], item: MenuItem): readonly MenuItem[] | null {
  if (items.includes(item)) return items;
  for (const each of items) {
    const list = listWith(each.items ?? [], item);
    if (list !== null) return list;
  }
  return null;
}

/** Sets a check or a radio anywhere in a tree of items, and says whether that has changed anything. */
export function select(items: readonly MenuItem[], item: MenuItem, selected: boolean): boolean {
  const list = listWith(items, item);
  if (list === null || !isToggle(item))
    throw new RangeError(
      `setSelected takes a check or a radio from among the menu's items, but got ${describeValue(item)}.`,
    );
  if (Boolean(item.selected) === Boolean(selected)) return false;
  for (const step of item.type === 'radio' ? [-1, 1] : [])
    for (let i = list.indexOf(item) + step; list[i]?.type === 'radio'; i += step) list[i].selected = false;
  item.selected = Boolean(selected);
  return true;
}
