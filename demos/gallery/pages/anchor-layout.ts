import { example } from '../examples/anchor-layout';
import source from '../examples/anchor-layout?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'AnchorLayout',
  group: 'Layouts',
  summary: 'Pins children to the edges, to the middle, or to each other, as a game pins its display.',
  keywords: 'hud constraint edges',
  example,
  source,
  properties(knobs, group) {
    knobs.number(group, 'width', 180, 300);
    knobs.number(group, 'height', 140, 300);
  },
});
