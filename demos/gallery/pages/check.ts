import { Check } from 'multiplane/ui';
import { example } from '../examples/check';
import source from '../examples/check?raw';
import { definePage, pointerStates, set } from '../page';

export const page = definePage({
  title: 'Check',
  group: 'Buttons',
  summary: 'A box to tick. It can stand for several others, of which only some are ticked.',
  keywords: 'checkbox indeterminate mixed',
  example,
  source,
  properties(knobs, check) {
    knobs.text(check, 'text');
    knobs.toggle(check, 'selected');
    knobs.toggle(check, 'indeterminate');
    knobs.toggle(check, 'enabled');
  },

  states: () => ({
    ...pointerStates(() => new Check('Grid')),
    Selected: set(new Check('Grid'), { selected: true }),
    Mixed: set(new Check('Grid'), { indeterminate: true }),
  }),
  keys: { Space: 'Ticks or clears it' },
});
