import { NumericStepper } from 'multiplane/ui';
import { example } from '../examples/numeric-stepper';
import source from '../examples/numeric-stepper?raw';
import { definePage, named, set } from '../page';

export const page = definePage({
  title: 'NumericStepper',
  group: 'Inputs',
  summary: 'An exact number, typed or stepped. Hold a button to repeat.',
  keywords: 'spin number',
  example,
  source,
  properties(knobs, stepper) {
    knobs.number(stepper, 'value', 1, 99);
    knobs.number(stepper, 'step', 1, 10);
    knobs.toggle(stepper, 'editable');
    knobs.toggle(stepper, 'enabled');
  },

  states() {
    const make = (properties: Partial<NumericStepper>): NumericStepper =>
      named('Potions', set(new NumericStepper(), properties));
    return {
      Rest: make({ value: 12 }),
      'At its limit': make({ value: 100 }),
      Disabled: make({ value: 12, enabled: false }),
    };
  },
  keys: { 'Up, Down': 'Change it by a step', Enter: 'Takes what has been typed' },
});
