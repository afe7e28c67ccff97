import { example } from '../examples/panel';
import source from '../examples/panel?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'Panel',
  group: 'Containers',
  summary: 'A framed, scrolling container, whose header and footer stay in place.',
  keywords: 'card window title footer',
  example,
  source,
  properties(knobs, panel) {
    knobs.text(panel, 'titleText');
    knobs.number(panel, 'height', 180, 400);
    knobs.number(panel, 'contentPadding', 4, 32);
    knobs.toggle(panel, 'enabled');
  },
});
