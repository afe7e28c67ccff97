import type { DisplayObject } from 'multiplane';
import {
  Button,
  HorizontalLayout,
  LayoutGroup,
  RectangleSkin,
  setLayoutData,
} from 'multiplane/ui';

export function example(parent: DisplayObject): HorizontalLayout {
  const layout = new HorizontalLayout({ gap: 8, padding: 12, wrap: true });
  const group = setLayoutData(new LayoutGroup(parent), { percentWidth: 100 });
  group.layout = layout;
  group.minHeight = 170;
  group.backgroundSkin = new RectangleSkin({ border: { width: 1, color: 0x858d9b } });

  for (const name of ['Sword', 'Lantern', 'Rope', 'Map of the coast', 'Bread', 'Compass'])
    new Button(name, group);
  return layout;
}
