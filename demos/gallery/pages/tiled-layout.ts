import { example } from '../examples/tiled-layout';
import source from '../examples/tiled-layout?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'TiledRowsLayout',
  group: 'Layouts',
  summary: 'Puts children in tiles of one size, row by row.',
  keywords: 'grid inventory columns',
  example,
  source,
  properties(knobs, layout) {
    knobs.number(layout, 'columnCount', 2, 5);
    knobs.number(layout, 'gap', 0, 24);
    knobs.number(layout, 'tileHeight', 36, 80);
    knobs.choice(layout, 'horizontalAlign', ['start', 'center', 'end', 'justify']);
  },
});
