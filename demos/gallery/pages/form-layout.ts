import { example } from '../examples/form-layout';
import source from '../examples/form-layout?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'FormLayout',
  group: 'Layouts',
  summary:
    'Lines up FormItems. Each label names its control for screen readers, and focuses it when clicked.',
  keywords: 'formitem label required',
  example,
  source,
  properties(knobs, item) {
    knobs.text(item, 'text');
    knobs.choice(item, 'labelPosition', ['start', 'top']);
    knobs.toggle(item, 'required');
    knobs.toggle(item, 'enabled');
  },
});
