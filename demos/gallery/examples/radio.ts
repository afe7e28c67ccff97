import type { DisplayObject } from 'multiplane';
import { LayoutGroup, Radio, setSemantics, ToggleGroup, VerticalLayout } from 'multiplane/ui';

export function example(parent: DisplayObject): ToggleGroup {
  const list = new LayoutGroup(parent);
  list.layout = new VerticalLayout();
  setSemantics(list, { role: 'radiogroup', name: 'Difficulty' });

  const group = new ToggleGroup();
  for (const name of ['Story', 'Normal', 'Merciless'])
    new Radio(name, list).toggleGroup = group;
  group.selectedIndex = 1;
  return group;
}
