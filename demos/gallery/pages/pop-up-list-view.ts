import { example } from '../examples/pop-up-list-view';
import source from '../examples/pop-up-list-view?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'PopUpListView',
  group: 'Lists and grids',
  summary: 'One item, chosen from a list that drops down.',
  keywords: 'select dropdown picker',
  example,
  source,
  properties(knobs, view) {
    knobs.text(view, 'prompt');
    knobs.toggle(view, 'enabled');
    knobs.action('Select none', () => (view.selectedIndex = -1));
  },
  keys: {
    'Enter, Space': 'Open the list, or choose',
    'Up, Down': 'Move through it',
    'A–Z': 'Goes to the item that starts so',
    Escape: 'Closes it',
  },
});
