import { example } from '../examples/million-rows';
import source from '../examples/million-rows?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'A million rows',
  group: 'Lists and grids',
  summary: 'Twenty million cells, of which only those in view exist. Drag the scroll bar, or sort a column.',
  keywords: 'grid table virtual large',
  example,
  source,
  isWide: true,
  properties(knobs, grid) {
    knobs.action('Go to the middle', () => grid.scrollToIndex(500_000, 'center'));
  },
});
