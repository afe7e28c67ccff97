import { example } from '../examples/context-menu';
import source from '../examples/context-menu?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'Context menu',
  group: 'Pop-ups',
  summary: 'A menu for any object, opened by the right button, a long press or the menu key.',
  keywords: 'right click setcontextmenu',
  example,
  source,
  properties(knobs, menu) {
    knobs.number(menu, 'fontSize', 12, 22);
    knobs.number(menu, 'minWidth', 0, 300);
  },
  keys: {
    'Menu, Shift+F10': 'Opens it',
    'Up, Down': 'Go from item to item',
    'Right, Left': 'Open and close a submenu',
    Letters: 'Go to the item that begins with them',
    'Enter, Space': 'Choose the item',
    Escape: 'Closes it',
  },
});
