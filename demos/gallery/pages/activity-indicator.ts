import { example } from '../examples/activity-indicator';
import source from '../examples/activity-indicator?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'ActivityIndicator',
  group: 'Display',
  summary: 'Turns while something is under way whose length is not known.',
  keywords: 'spinner busy loading',
  example,
  source,
  properties(knobs, spinner) {
    knobs.toggle(spinner, 'active');
    knobs.action('Make it larger', () => spinner.setSize(64, 64));
  },
});
