import type { DisplayObject } from 'multiplane';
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
  group.backgroundSkin = new RectangleSkin({ border: { width: 1, color: 0x858d9b } });

  new Button('Continue', group).variant = 'primary';
  new Button('Start a new voyage', group);
  setLayoutData(new Button('75% wide', group), { percentWidth: 75 });
  return layout;
}
