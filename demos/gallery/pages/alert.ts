import { Alert } from 'multiplane/ui';
import { example } from '../examples/alert';
import source from '../examples/alert?raw';
import { definePage, frozen } from '../page';

export const page = definePage({
  title: 'Alert',
  group: 'Pop-ups',
  summary: 'A question that holds the focus until it is answered. Your code awaits the answer.',
  keywords: 'dialog confirm modal',
  example,
  source,
  properties(knobs, alert) {
    knobs.text(alert, 'titleText');
    knobs.text(alert, 'text');
  },

  states: () => ({
    Open: frozen(
      'up',
      new Alert('It has changes that are not saved.', {
        titleText: 'Close this map?',
        buttons: ['Discard', 'Save'],
      }),
    ),
  }),
  keys: { Tab: 'Goes round its buttons', Escape: 'Closes it, with no answer' },
});
