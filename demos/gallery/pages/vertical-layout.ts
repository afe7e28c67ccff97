import { example } from '../examples/vertical-layout';
import source from '../examples/vertical-layout?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'VerticalLayout',
  group: 'Layouts',
  summary: 'Puts the children of a LayoutGroup in a column. Any of them can take a share of the room.',
  keywords: 'column layoutgroup percent gap align',
  example,
  source,
  properties(knobs, layout) {
    knobs.number(layout, 'gap', 0, 40);
    knobs.choice(layout, 'horizontalAlign', ['start', 'center', 'end', 'justify']);
    knobs.choice(layout, 'verticalAlign', ['top', 'middle', 'bottom', 'justify']);
  },
});
