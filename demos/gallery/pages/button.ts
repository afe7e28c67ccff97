import { Button } from 'multiplane/ui';
import { example } from '../examples/button';
import source from '../examples/button?raw';
import { definePage, named, pointerStates, set } from '../page';

export const page = definePage({
  title: 'Button',
  group: 'Buttons',
  summary: 'Does one thing when it is pressed. Its variant says how much that matters.',
  keywords: 'trigger primary danger icon',
  example,
  source,
  properties(knobs, button) {
    knobs.text(button, 'text');
    knobs.choice(button, 'variant', [null, 'primary', 'danger', 'quiet']);
    knobs.choice(button, 'icon', [null, 'plus', 'check', 'search', 'chevronForward']);
    knobs.choice(button, 'iconPosition', ['start', 'end']);
    knobs.toggle(button, 'enabled');
  },

  states: () => ({
    ...pointerStates(() => new Button('Save')),
    Primary: set(new Button('Save'), { variant: 'primary' }),
    Danger: set(new Button('Delete'), { variant: 'danger' }),
    Quiet: set(new Button('Skip'), { variant: 'quiet' }),
    Icon: named('Find', set(new Button(), { icon: 'search' })),
  }),
  keys: { 'Enter, Space': 'Presses it' },
});
