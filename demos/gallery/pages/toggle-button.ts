import { ToggleButton } from 'multiplane/ui';
import { example } from '../examples/toggle-button';
import source from '../examples/toggle-button?raw';
import { definePage, pointerStates, set } from '../page';

export const page = definePage({
  title: 'ToggleButton',
  group: 'Buttons',
  summary: 'A button that stays pressed. In a ToggleGroup, one of several does.',
  keywords: 'segmented group selected',
  example,
  source,
  properties(knobs, group) {
    knobs.number(group, 'selectedIndex', 0, 2);
    knobs.toggle(group, 'requireSelection');
  },

  states: () => ({
    ...pointerStates(() => new ToggleButton('Snap')),
    Selected: set(new ToggleButton('Snap'), { selected: true }),
  }),
  keys: { 'Enter, Space': 'Presses or releases it' },
});
