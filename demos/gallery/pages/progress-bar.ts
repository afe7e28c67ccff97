import { ProgressBar } from 'multiplane/ui';
import { example } from '../examples/progress-bar';
import source from '../examples/progress-bar?raw';
import { definePage, named, set } from '../page';

export const page = definePage({
  title: 'ProgressBar',
  group: 'Display',
  summary: 'How far some work has come, or only that it is going on.',
  keywords: 'loading indeterminate',
  example,
  source,
  properties(knobs, bar) {
    knobs.number(bar, 'value', 0, 1, 0.01);
    knobs.toggle(bar, 'indeterminate');
    knobs.choice(bar, 'variant', [null, 'danger']);
    knobs.toggle(bar, 'enabled');
  },

  states() {
    const make = (properties: Partial<ProgressBar>): ProgressBar =>
      named('Download', set(new ProgressBar(), { width: 120, value: 0.6, ...properties }));
    return {
      Empty: make({ value: 0 }),
      'Under way': make({}),
      Done: make({ value: 1 }),
      Danger: make({ variant: 'danger' }),
      Disabled: make({ enabled: false }),
    };
  },
});
