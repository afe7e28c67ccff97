import { Radio } from 'multiplane/ui';
import { example } from '../examples/radio';
import source from '../examples/radio?raw';
import { definePage, pointerStates, set } from '../page';

export const page = definePage({
  title: 'Radio',
  group: 'Buttons',
  summary: 'One choice of a few, all in view. The group is a single tab stop.',
  keywords: 'togglegroup option choice',
  example,
  source,
  properties(knobs, group) {
    knobs.number(group, 'selectedIndex', 0, 2);
  },

  states: () => ({
    ...pointerStates(() => new Radio('Story')),
    Selected: set(new Radio('Story'), { selected: true }),
  }),
  keys: { Arrows: 'Choose the next or the previous one', Space: 'Chooses the one that has the focus' },
});
