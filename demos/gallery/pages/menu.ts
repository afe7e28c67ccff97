import { example } from '../examples/menu';
import source from '../examples/menu?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'Menu',
  group: 'Pop-ups',
  summary: 'Commands, checks and radios, with submenus that forgive a pointer for cutting the corner.',
  keywords: 'menubutton dropdown submenu',
  example,
  source,
  properties(knobs, button) {
    knobs.text(button, 'text');
    knobs.choice(button, 'variant', [null, 'primary', 'quiet']);
    knobs.toggle(button, 'enabled');
  },
  keys: {
    'Up, Down': 'Go from item to item',
    'Right, Left': 'Open and close a submenu',
    Letters: 'Go to the item that begins with them',
    'Enter, Space': 'Choose the item',
    Escape: 'Closes it',
  },
});
