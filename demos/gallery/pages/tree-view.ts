import { example } from '../examples/tree-view';
import source from '../examples/tree-view?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'TreeView',
  group: 'Lists and grids',
  summary: 'Branches that open and close. Drag a row between two others, or into a branch.',
  keywords: 'hierarchy outline folder reorder drag',
  example,
  source,
  properties(knobs, view) {
    knobs.toggle(view, 'allowMultipleSelection');
    knobs.toggle(view, 'reorderableRows');
    knobs.toggle(view, 'enabled');
    knobs.number(view, 'indent', 8, 40);
    knobs.action('Open all', () => view.toggleChildrenOf(null, true));
    knobs.action('Close all', () => view.toggleChildrenOf(null, false));
  },
  keys: {
    'Up, Down, Home, End': 'Move the selection',
    'A–Z': 'Goes to the item that starts so',
    Right: 'Opens a branch',
    Left: 'Closes it, or goes to the one above',
    'Alt+Up, Alt+Down': 'Move the row',
    'Alt+Left, Alt+Right': 'Move it out of a branch, or into one',
  },
});
