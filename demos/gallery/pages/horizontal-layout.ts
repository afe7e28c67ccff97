import { example } from '../examples/horizontal-layout';
import source from '../examples/horizontal-layout?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'HorizontalLayout',
  group: 'Layouts',
  summary: 'Puts the children of a LayoutGroup in a row, or in as many as they need.',
  keywords: 'row layoutgroup wrap gap align',
  example,
  source,
  properties(knobs, layout) {
    knobs.number(layout, 'gap', 0, 40);
    knobs.choice(layout, 'horizontalAlign', ['start', 'center', 'end', 'justify']);
    knobs.choice(layout, 'verticalAlign', ['top', 'middle', 'bottom', 'justify', 'baseline']);
    knobs.toggle(layout, 'wrap');
  },
});
