import { example } from '../examples/grid-view';
import source from '../examples/grid-view?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'GridView',
  group: 'Lists and grids',
  summary: 'A table that can be sorted, resized, edited, copied and pasted.',
  keywords: 'table data columns spreadsheet',
  example,
  source,
  isWide: true,
  properties(knobs, grid) {
    knobs.choice(grid, 'selectionUnit', ['row', 'cell']);
    for (const name of ['allowMultipleSelection', 'editable', 'showHeader', 'enabled'] as const)
      knobs.toggle(grid, name);
  },
  keys: {
    Arrows: 'Move among cells, and up to the headers',
    'Enter, F2': 'Edit a cell. On a header, Enter sorts',
    'Shift+Arrows': 'Select a range. On a header, resize',
    'Control+Arrows': 'On a header, move the column',
    'Control+C, Control+V': 'Copy and paste',
  },
});
