import { example } from '../examples/list-view';
import source from '../examples/list-view?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'ListView',
  group: 'Lists and grids',
  summary: 'A column of items, of any length. Drag a row to move it.',
  keywords: 'listbox renderer reorder drag',
  example,
  source,
  properties(knobs, view) {
    knobs.toggle(view, 'allowMultipleSelection');
    knobs.toggle(view, 'reorderableRows');
    knobs.toggle(view, 'selectable');
    knobs.toggle(view, 'enabled');
  },
  keys: {
    'Up, Down, Home, End': 'Move the selection',
    'A–Z': 'Goes to the item that starts so',
    Enter: 'Sends trigger',
    'Alt+Up, Alt+Down': 'Move the row',
  },
});
