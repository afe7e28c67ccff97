import { example } from '../examples/menu-bar';
import source from '../examples/menu-bar?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'MenuBar',
  group: 'Pop-ups',
  summary: 'The row of menus at the top of a tool. It is one tab stop.',
  keywords: 'toolbar file edit',
  example,
  source,
  properties(knobs, bar) {
    knobs.toggle(bar, 'enabled');
    knobs.number(bar, 'fontSize', 12, 22);
  },
  keys: { 'Left, Right': 'Go from menu to menu', 'Down, Enter': 'Open one', Escape: 'Closes it' },
});
