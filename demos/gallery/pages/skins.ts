import { PixelTheme } from 'multiplane/themes';
import { CircleSkin, Control, PillSkin, RectangleSkin, type Skin, UnderlineSkin } from 'multiplane/ui';
import { example } from '../examples/skins';
import source from '../examples/skins?raw';
import { definePage, set } from '../page';

export const page = definePage({
  title: 'Skins',
  group: 'Styling',
  summary: 'A fill, a border and a shadow for each state. A skin is a value, which many controls can share.',
  keywords: 'rectangleskin gradient radius pill background',
  example,
  source,
  properties(knobs, skin) {
    knobs.number(skin, 'cornerRadius', 0, 23);
    knobs.action('Take the border off', () => (skin.border = null));
    knobs.action('Make it green', () => (skin.fill = { up: 0x8fe3a8, hover: 0xb0f0c4 }));
  },

  states() {
    const look = { fill: 0xe1e7fd, border: { width: 2, color: 0x3d5ce0 } };
    const sample = (backgroundSkin: Skin, width = 96): Control =>
      set(new Control(), { backgroundSkin, width, height: 48 });
    return {
      RectangleSkin: sample(new RectangleSkin({ ...look, cornerRadius: [16, 2, 16, 2] })),
      PillSkin: sample(new PillSkin(look)),
      CircleSkin: sample(new CircleSkin(look), 48),
      UnderlineSkin: sample(new UnderlineSkin(look)),
      ScaleGridSkin: sample(new PixelTheme().skins.primaryButton),
    };
  },
});
