import { example } from '../examples/tree-grid-view';
import source from '../examples/tree-grid-view?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'TreeGridView',
  group: 'Lists and grids',
  summary: 'A grid whose rows are a hierarchy. A sort orders each branch.',
  keywords: 'table hierarchy outline folder',
  example,
  source,
  isWide: true,
  properties(knobs, view) {
    knobs.toggle(view, 'allowMultipleSelection');
    knobs.toggle(view, 'reorderableRows');
    knobs.toggle(view, 'sortableColumns');
    knobs.toggle(view, 'enabled');
    knobs.action('Open all', () => view.toggleChildrenOf(null, true));
    knobs.action('Close all', () => view.toggleChildrenOf(null, false));
  },
  keys: {
    'Up, Down': 'Move the selection',
    Right: 'Opens a branch',
    Left: 'Closes it, or goes to the one above',
    'A–Z': 'Goes to the row that starts so',
  },
});
