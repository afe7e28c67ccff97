import type { DisplayObject } from 'multiplane';
import { DarkTheme } from 'multiplane/themes';
import { Button, Check, Label, LayoutGroup, ToggleSwitch, VerticalLayout } from 'multiplane/ui';

const ACCENTS: Record<string, number> = { mint: 0x5fd4b0, coral: 0xff9a8a, gold: 0xffc240 };

export function example(parent: DisplayObject): {
  accent: string;
  radius: number;
  fontSize: number;
} {
  const card = new LayoutGroup(parent);
  card.layout = new VerticalLayout({ padding: 20, gap: 10, horizontalAlign: 'justify' });
  card.width = 250;
  new Label('Night watch', card).variant = 'heading';
  new ToggleSwitch('Lanterns', card).selected = true;
  new Check('Ring the bell', card).selected = true;
  new Button('Set sail', card).variant = 'primary';

  const apply = (): void => {
    const { radius, fontSize } = tokens;
    const accent = ACCENTS[tokens.accent];
    const theme = new DarkTheme({ accent, accentHover: accent, radius, fontSize });
    theme.setStyleFunction(Button, 'primary', (button) => (button.bold = true));
    card.theme = theme;
    card.backgroundSkin = theme.skins.panel;
  };
  // A theme's tokens are fixed, so each edit makes a new one.
  const tokens = new Proxy(
    { accent: 'mint', radius: 16, fontSize: 14 },
    { set: (...edit) => Reflect.set(...edit) && (apply(), true) },
  );
  apply();
  return tokens;
}
