import { example } from '../examples/callout';
import source from '../examples/callout?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'Callout',
  group: 'Pop-ups',
  summary: 'A bubble around any content, which points at what opened it and flips to stay in view.',
  keywords: 'popover arrow',
  example,
  source,
  properties(knobs, callout) {
    knobs.number(callout, 'arrowSize', 0, 16);
    knobs.number(callout, 'minWidth', 0, 300);
  },
  keys: { Escape: 'Closes it', Tab: 'Goes through it, and then back to its button' },
});
