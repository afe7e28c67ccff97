import { Label } from 'multiplane/ui';
import { example } from '../examples/label';
import source from '../examples/label?raw';
import { definePage, set } from '../page';

export const page = definePage({
  title: 'Label',
  group: 'Display',
  summary: 'Text that takes part in layout and follows the theme. It wraps, or ends in an ellipsis.',
  keywords: 'text heading wrap',
  example,
  source,
  properties(knobs, label) {
    knobs.text(label, 'text');
    knobs.choice(label, 'variant', [null, 'heading', 'detail', 'success', 'warning', 'danger']);
    knobs.choice(label, 'textAlign', ['start', 'center', 'end']);
    knobs.number(label, 'width', 80, 300);
    knobs.toggle(label, 'wordWrap');
  },

  states() {
    const make = (text: string, variant: string | null): Label => set(new Label(text), { variant });
    return {
      Plain: make('Harbour', null),
      Heading: make('Harbour', 'heading'),
      Detail: make('2 hours ago', 'detail'),
      Success: make('Saved', 'success'),
      Warning: make('Low on fuel', 'warning'),
      Danger: make('Offline', 'danger'),
      Disabled: set(new Label('Harbour'), { enabled: false }),
    };
  },
});
