import { example } from '../examples/group-list-view';
import source from '../examples/group-list-view?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'GroupListView',
  group: 'Lists and grids',
  summary: 'A list in groups, whose headers stay in view as it scrolls.',
  keywords: 'sections sticky headers',
  example,
  source,
  properties(knobs, view) {
    knobs.toggle(view, 'stickyHeaders');
    knobs.toggle(view, 'allowMultipleSelection');
    knobs.toggle(view, 'reorderableRows');
    knobs.toggle(view, 'enabled');
  },
  keys: {
    'Up, Down, Home, End': 'Move the selection',
    'A–Z': 'Goes to the item that starts so',
    Enter: 'Sends trigger',
  },
});
