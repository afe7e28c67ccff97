import { Color, type DisplayObject } from 'multiplane';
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
  group.backgroundSkin = new RectangleSkin({
    fill: Color.fromHex(0x7c8cf0, 0.14),
    cornerRadius: 8,
  });

  for (const name of ['Sword', 'Lantern', 'Rope', 'Map of the coast', 'Bread', 'Compass'])
    new Button(name, group);
  return layout;
}
