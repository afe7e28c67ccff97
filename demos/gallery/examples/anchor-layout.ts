import { Color, type DisplayObject } from 'multiplane';
import {
  AnchorLayout,
  Button,
  Label,
  LayoutGroup,
  ProgressBar,
  RectangleSkin,
  setSemantics,
} from 'multiplane/ui';

export function example(parent: DisplayObject): LayoutGroup {
  const group = new LayoutGroup(parent);
  group.layout = new AnchorLayout({ padding: 12 });
  group.setSize(300, 220);
  group.backgroundSkin = new RectangleSkin({
    fill: Color.fromHex(0x7c8cf0, 0.14),
    cornerRadius: 8,
  });

  const pause = new Button('Pause', group);
  pause.layoutData = { top: 0, right: 0 };

  const health = new ProgressBar(group);
  health.value = 0.7;
  health.layoutData = { top: 12, left: 0, right: { relativeTo: pause, offset: 16 } };
  setSemantics(health, { name: 'Health' });

  new Label('Wave 3', group).layoutData = { horizontalCenter: 0, verticalCenter: 0 };
  new Button('Jump', group).layoutData = { bottom: 0, left: 0 };
  new Button('Fire', group).layoutData = { bottom: 0, right: 0 };
  return group;
}
