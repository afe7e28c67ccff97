import { example } from '../examples/pop-up-manager';
import source from '../examples/pop-up-manager?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'PopUpManager',
  group: 'Pop-ups',
  summary: 'Puts any object above the scene: centred or anchored, modal or not.',
  keywords: 'modal anchor overlay',
  example,
  source,
  properties(knobs, settings) {
    knobs.choice(settings, 'side', ['top', 'bottom', 'start', 'end']);
    knobs.toggle(settings, 'modal');
    knobs.toggle(settings, 'centred');
  },
  keys: { Escape: 'Closes the top pop-up, and gives the focus back' },
});
