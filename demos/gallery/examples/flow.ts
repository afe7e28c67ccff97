import { type DisplayObject, Graphics } from 'multiplane';
import { Button, Flow } from 'multiplane/ui';

export function example(parent: DisplayObject): Flow {
  const flow = new Flow(parent);
  flow.multiline = true;
  flow.maxWidth = 280;
  flow.horizontalSpacing = flow.verticalSpacing = 8;
  flow.verticalAlign = 'middle';

  const colors = [0xe5484d, 0xf5a623, 0x30a46c, 0x12a5c9, 0x3d5ce0, 0x8e4ec6];
  colors.forEach((color, i) => {
    const height = 28 + (i % 3) * 14;
    new Graphics(flow)
      .beginFill(color)
      .drawRoundedRect(0, 0, 36 + i * 8, height, 8)
      .endFill();
  });
  new Button('A widget too', flow);
  return flow;
}
