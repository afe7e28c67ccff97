import { RangeSlider } from 'multiplane/ui';
import { example } from '../examples/range-slider';
import source from '../examples/range-slider?raw';
import { definePage, named, set } from '../page';

export const page = definePage({
  title: 'RangeSlider',
  group: 'Inputs',
  summary: 'A stretch of a range, between two thumbs that cannot pass each other.',
  keywords: 'two thumbs minimum maximum',
  example,
  source,
  properties(knobs, slider) {
    knobs.number(slider, 'lowValue', 0, 60);
    knobs.number(slider, 'highValue', 0, 60);
    knobs.number(slider, 'step', 1, 15);
    knobs.toggle(slider, 'enabled');
  },

  states() {
    const make = (enabled: boolean): RangeSlider =>
      named('Levels', set(new RangeSlider(160, null), { highValue: 0.8, lowValue: 0.3, enabled }));
    return { Rest: make(true), Disabled: make(false) };
  },
  keys: { Tab: 'Goes from one thumb to the other', Arrows: 'Move a thumb by a step' },
});
