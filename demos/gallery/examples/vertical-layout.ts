import { Color, type DisplayObject } from 'multiplane';
import {
  Button,
  LayoutGroup,
  RectangleSkin,
  setLayoutData,
  VerticalLayout,
} from 'multiplane/ui';

export function example(parent: DisplayObject): VerticalLayout {
  const layout = new VerticalLayout({ gap: 8, padding: 12, horizontalAlign: 'center' });
  const group = new LayoutGroup(parent);
  group.layout = layout;
  group.setSize(260, 240);
  group.backgroundSkin = new RectangleSkin({
    fill: Color.fromHex(0x7c8cf0, 0.14),
    cornerRadius: 8,
  });

  new Button('Continue', group).variant = 'primary';
  new Button('Start a new voyage', group);
  setLayoutData(new Button('75% wide', group), { percentWidth: 75 });
  return layout;
}
