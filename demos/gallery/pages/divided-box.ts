import { example } from '../examples/divided-box';
import source from '../examples/divided-box?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'DividedBox',
  group: 'Containers',
  summary: 'Panes with a divider between each two, which the pointer and the keys move.',
  keywords: 'splitter hdividedbox vdividedbox resize',
  example,
  source,
  properties(knobs, box) {
    knobs.number(box, 'dividerThickness', 4, 24);
    knobs.toggle(box, 'enabled');
  },
  keys: { Arrows: 'Move a divider', 'Home, End': 'Move it as far as it goes' },
});
