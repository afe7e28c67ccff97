import { Color, type DisplayObject } from 'multiplane';
import {
  Label,
  RectangleSkin,
  ScrollContainer,
  setSemantics,
  VerticalLayout,
} from 'multiplane/ui';

export function example(parent: DisplayObject): ScrollContainer {
  const list = new ScrollContainer(parent);
  list.setSize(260, 230);
  list.backgroundSkin = new RectangleSkin({
    fill: Color.fromHex(0x7c8cf0, 0.14),
    cornerRadius: 8,
  });
  list.layout = new VerticalLayout({ padding: 14, gap: 14 });
  setSemantics(list, { name: 'The log of the voyage' });

  const weather = ['Fair wind', 'Fog', 'A whale, far off', 'Becalmed', 'Squalls'];
  for (let day = 1; day <= 30; day++) new Label(`Day ${day}: ${weather[(day * 3) % 5]}`, list);
  return list;
}
