import { example } from '../examples/tab-bar';
import source from '../examples/tab-bar?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'TabBar',
  group: 'Containers',
  summary: 'A row of tabs, of which one is selected. Those that do not fit scroll.',
  keywords: 'tabs pages',
  example,
  source,
  properties(knobs, tabs) {
    knobs.number(tabs, 'selectedIndex', 0, 2);
    knobs.number(tabs, 'width', 140, 300);
    knobs.toggle(tabs, 'fillWidth');
    knobs.toggle(tabs, 'enabled');
  },
  keys: { 'Left, Right': 'Select the tab beside', 'Home, End': 'Select the first or the last' },
});
