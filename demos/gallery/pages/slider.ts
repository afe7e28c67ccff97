import { Slider } from 'multiplane/ui';
import { example } from '../examples/slider';
import source from '../examples/slider?raw';
import { definePage, named, pointerStates, set } from '../page';

export const page = definePage({
  title: 'Slider',
  group: 'Inputs',
  summary: 'A number from a range, chosen by eye.',
  keywords: 'volume step vertical',
  example,
  source,
  properties(knobs, slider) {
    knobs.number(slider, 'value', 0, 100);
    knobs.number(slider, 'step', 0, 25);
    knobs.choice(slider, 'orientation', ['horizontal', 'vertical']);
    knobs.toggle(slider, 'enabled');
  },

  states: () => pointerStates(() => named('Volume', set(new Slider(120, null), { value: 0.6 }))),
  keys: {
    Arrows: 'Move it by a step',
    'Page Up, Page Down': 'Move it further',
    'Home, End': 'Move it to an end',
  },
});
