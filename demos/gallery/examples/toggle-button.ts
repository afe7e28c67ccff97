import type { DisplayObject } from 'multiplane';
import { HorizontalLayout, Label, LayoutGroup, ToggleButton, ToggleGroup } from 'multiplane/ui';

export function example(parent: DisplayObject): ToggleGroup {
  const tools = new LayoutGroup(parent);
  tools.layout = new HorizontalLayout({ gap: 6 });

  const group = new ToggleGroup();
  const names = ['Brush', 'Fill', 'Erase'];
  for (const name of names) new ToggleButton(name, tools).toggleGroup = group;

  const status = new Label('', parent);
  status.variant = 'detail';
  const show = (): void => {
    status.text = group.selectedIndex < 0 ? 'No tool' : `Tool: ${names[group.selectedIndex]}`;
  };
  group.on('change', show);
  show();
  return group;
}
