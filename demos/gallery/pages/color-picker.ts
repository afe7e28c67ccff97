import { example } from '../examples/color-picker';
import source from '../examples/color-picker?raw';
import { definePage } from '../page';

export const page = definePage({
  title: 'ColorPicker',
  group: 'Inputs',
  summary: 'A colour, by its shade and hue, by its hex code, or from swatches.',
  keywords: 'colour hue alpha swatch',
  example,
  source,
  properties(knobs, picker) {
    knobs.toggle(picker, 'showAlpha');
    knobs.number(picker, 'selectedAlpha', 0, 1, 0.05);
    knobs.toggle(picker, 'enabled');
  },

  keys: { Arrows: 'Change the shade or the hue', Tab: 'Goes from part to part' },
});
