import { Toast } from 'multiplane/ui';
import { example } from '../examples/toast';
import source from '../examples/toast?raw';
import { definePage, frozen } from '../page';

export const page = definePage({
  title: 'Toast',
  group: 'Pop-ups',
  summary:
    'A short message that is read out and goes by itself. Toasts wait their turn, and for the pointer.',
  keywords: 'snackbar notification undo',
  example,
  source,
  properties(knobs, settings) {
    knobs.text(settings, 'text');
    knobs.text(settings, 'actionText');
    knobs.choice(settings, 'duration', [2000, 5000, Infinity]);
  },

  states: () => ({
    Plain: frozen('up', new Toast('Saved')),
    'With an action': frozen('up', new Toast('Map deleted', { actionText: 'Undo' })),
    'Until it is closed': frozen('up', new Toast('You are offline', { duration: Infinity })),
  }),
});
