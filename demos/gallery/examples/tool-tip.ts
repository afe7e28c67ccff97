import type { DisplayObject } from 'multiplane';
import {
  Button,
  HorizontalLayout,
  Label,
  LayoutGroup,
  setSemantics,
  setToolTip,
} from 'multiplane/ui';

export function example(parent: DisplayObject): void {
  const tools = new LayoutGroup(parent);
  tools.layout = new HorizontalLayout({ gap: 8 });

  for (const [icon, name, tip, side] of [
    ['plus', 'Zoom in', 'Shows the map twice as large', 'start'],
    ['minus', 'Zoom out', 'Shows more of the map', 'top'],
    ['search', 'Find', 'Finds a room by its name', 'bottom'],
    ['more', 'More', 'Has the other tools', 'end'],
  ] as const) {
    const button = new Button('', tools);
    button.icon = icon;
    setSemantics(button, { name });
    setToolTip(button, tip, { side });
  }
  new Label('Rest the pointer on a button, or tab to it', parent).variant = 'detail';
}
