import { Color, type DisplayObject, Gradient } from 'multiplane';
import { Button, RectangleSkin } from 'multiplane/ui';

export function example(parent: DisplayObject): RectangleSkin {
  const gold = (top: number): Gradient => Gradient.linear(0, 0, 0, 1, [top, 0xffb020]);
  const skin = new RectangleSkin({
    fill: { up: gold(0xffe08a), hover: gold(0xfff2c4), down: 0xf5a300 },
    border: { width: 2, color: 0x8a5300 },
    shadow: { color: Color.fromHex(0x8a5300, 0.4), blur: 12, dy: 4 },
    cornerRadius: 12,
  });

  for (const text of ['Buy for 120 gold', 'Sell for 45 gold']) {
    const button = new Button(text, parent);
    button.backgroundSkin = skin;
    button.textColor = 0x3a2200;
    button.setSize(190, 46);
  }
  return skin;
}
