import type { DisplayObject } from 'multiplane';
import { HDividedBox, Panel, VDividedBox } from 'multiplane/ui';

function pane(title: string, parent: DisplayObject): Panel {
  const panel = new Panel(parent);
  panel.titleText = title;
  panel.minWidth = panel.minHeight = 64;
  return panel;
}

export function example(parent: DisplayObject): HDividedBox {
  const box = new HDividedBox(parent);
  box.layoutData = { percentWidth: 100 };
  box.height = 260;
  pane('Layers', box).width = 110;

  const rest = new VDividedBox(box);
  pane('Map', rest);
  pane('Log', rest).height = 90;
  return box;
}
