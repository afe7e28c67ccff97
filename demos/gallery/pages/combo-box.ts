import { example } from '../examples/combo-box';
import source from '../examples/combo-box?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'ComboBox',
  group: 'Lists and grids',
  summary: 'A text input whose list narrows as you type.',
  keywords: 'autocomplete dropdown filter suggestions',
  example,
  source,
  properties(knobs, view) {
    knobs.text(view, 'prompt');
    knobs.toggle(view, 'allowCustomUserValue');
    knobs.toggle(view, 'enabled');
  },
  keys: {
    'Up, Down': 'Open the list, and move through it',
    Enter: 'Chooses',
    Escape: 'Closes the list, and then undoes the typing',
  },
});
