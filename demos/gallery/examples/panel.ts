import type { DisplayObject } from 'multiplane';
import {
  Button,
  Check,
  HorizontalLayout,
  LayoutGroup,
  Panel,
  VerticalLayout,
} from 'multiplane/ui';

export function example(parent: DisplayObject): Panel {
  const panel = new Panel(parent);
  panel.titleText = 'Provisions';
  panel.setSize(280, 270);
  panel.layout = new VerticalLayout({ gap: 4 });
  for (const name of [
    'Water',
    'Biscuit',
    'Limes',
    'Salt pork',
    'Lamp oil',
    'Rope',
    'Tar',
    'Tea',
  ])
    new Check(name, panel).selected = name.length < 6;

  const footer = new LayoutGroup();
  footer.layout = new HorizontalLayout({ gap: 8, horizontalAlign: 'end' });
  new Button('Cancel', footer);
  new Button('Load', footer).variant = 'primary';
  panel.footer = footer;
  return panel;
}
