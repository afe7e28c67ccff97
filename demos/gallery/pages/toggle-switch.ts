import { ToggleSwitch } from 'multiplane/ui';
import { example } from '../examples/toggle-switch';
import source from '../examples/toggle-switch?raw';
import { definePage, pointerStates, set } from '../page';

export const page = definePage({
  title: 'ToggleSwitch',
  group: 'Buttons',
  summary: 'A setting that takes effect at once. Click it, or drag its thumb.',
  keywords: 'on off',
  example,
  source,
  properties(knobs, toggle) {
    knobs.text(toggle, 'text');
    knobs.toggle(toggle, 'selected');
    knobs.toggle(toggle, 'enabled');
  },

  states: () => ({
    ...pointerStates(() => new ToggleSwitch('Music')),
    On: set(new ToggleSwitch('Music'), { selected: true }),
  }),
  keys: { 'Enter, Space': 'Switches it' },
});
