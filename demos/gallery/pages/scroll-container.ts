import { example } from '../examples/scroll-container';
import source from '../examples/scroll-container?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'ScrollContainer',
  group: 'Containers',
  summary: 'Clips its children and scrolls them: by wheel, by keys, by its bars, or by a flick.',
  keywords: 'overflow momentum',
  example,
  source,
  properties(knobs, list) {
    knobs.choice(list, 'scrollPolicyY', ['auto', 'on', 'off']);
    knobs.toggle(list, 'fixedScrollBars');
    knobs.toggle(list, 'autoHideScrollBars');
    knobs.toggle(list, 'dragWithMouse');
    knobs.action('Scroll to the end', () => list.scrollTo(0, list.maxScrollY));
  },

  keys: {
    'Arrows, Page Up, Page Down': 'Scroll it',
    'Home, End': 'Go to an end',
    Tab: 'Brings what it focuses into view',
  },
});
