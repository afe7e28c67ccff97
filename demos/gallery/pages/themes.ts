import { DarkTheme, HighContrastTheme, LightTheme, PixelTheme } from 'multiplane/themes';
import { Button, type Control, LayoutGroup, type Theme, ToggleSwitch, VerticalLayout } from 'multiplane/ui';
import { example } from '../examples/themes';
import source from '../examples/themes?raw';
import { definePage, set } from '../page';

export const page = definePage({
  title: 'Themes',
  group: 'Styling',
  summary: 'Design tokens and style functions, for a whole scene or for one branch of it.',
  keywords: 'tokens accent dark pixel contrast',
  example,
  source,
  properties(knobs, tokens) {
    knobs.choice(tokens, 'accent', ['mint', 'coral', 'gold']);
    knobs.number(tokens, 'radius', 0, 16);
    knobs.number(tokens, 'fontSize', 12, 20);
  },

  states() {
    const sample = (theme: Theme): Control => {
      const card = set(new LayoutGroup(), { theme, backgroundSkin: theme.skins.panel });
      card.layout = new VerticalLayout({ padding: 16, gap: 8, horizontalAlign: 'justify' });
      new ToggleSwitch('Lanterns', card).selected = true;
      new Button('Set sail', card).variant = 'primary';
      return card;
    };
    return {
      LightTheme: sample(new LightTheme()),
      DarkTheme: sample(new DarkTheme()),
      HighContrastTheme: sample(new HighContrastTheme()),
      PixelTheme: sample(new PixelTheme()),
    };
  },
});
