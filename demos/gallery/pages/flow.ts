import { example } from '../examples/flow';
import source from '../examples/flow?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'Flow',
  group: 'Layouts',
  summary:
    'A row, a column or a stack that is set up by its own properties. Any display object can be in it.',
  keywords: 'heaps multiline spacing',
  example,
  source,
  properties(knobs, flow) {
    knobs.choice(flow, 'layout', ['horizontal', 'vertical', 'stack']);
    knobs.number(flow, 'horizontalSpacing', 0, 32);
    knobs.choice(flow, 'verticalAlign', ['top', 'middle', 'bottom']);
    knobs.toggle(flow, 'multiline');
    knobs.toggle(flow, 'reverse');
  },
});
