import { example } from '../examples/custom-control';
import source from '../examples/custom-control?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'Your own control',
  group: 'Styling',
  summary:
    'Measure, paint, take input, and say what it is. Themes, mirroring and the focus ring come with the base.',
  keywords: 'custom extend rating',
  example,
  source,
  properties(knobs, rating) {
    knobs.number(rating, 'value', 0, 5);
    knobs.number(rating, 'dotSize', 12, 40);
    knobs.toggle(rating, 'enabled');
  },
  keys: { 'Up, Down': 'Change the rating' },
});
