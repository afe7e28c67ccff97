import { HScrollBar, VScrollBar } from 'multiplane/ui';
import { example } from '../examples/scroll-bar';
import source from '../examples/scroll-bar?raw';
import { definePage, named, set } from '../page';

export const page = definePage({
  title: 'ScrollBar',
  group: 'Containers',
  summary: 'HScrollBar and VScrollBar, for scrolling that you do yourself.',
  keywords: 'hscrollbar vscrollbar',
  example,
  source,
  properties(knobs, bar) {
    knobs.number(bar, 'value', 0, 300);
    knobs.number(bar, 'page', 10, 300);
    knobs.number(bar, 'thickness', 6, 24);
    knobs.toggle(bar, 'enabled');
  },

  states: () => ({
    Horizontal: named('Across', set(new HScrollBar(), { width: 140, maxValue: 10, page: 5, value: 3 })),
    Vertical: named('Down', set(new VScrollBar(), { height: 80, maxValue: 10, page: 5, value: 3 })),
    Disabled: named('Across', set(new HScrollBar(), { width: 140, maxValue: 10, page: 5, enabled: false })),
  }),
});
