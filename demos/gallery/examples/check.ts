import type { DisplayObject } from 'multiplane';
import { Check, LayoutGroup, setLayoutData, VerticalLayout } from 'multiplane/ui';

export function example(parent: DisplayObject): Check {
  const list = new LayoutGroup(parent);
  list.layout = new VerticalLayout();
  const all = new Check('All layers', list);
  const layers = ['Terrain', 'Props', 'Lights'].map((name) =>
    setLayoutData(new Check(name, list), { marginLeft: 26 }),
  );

  let isSummingUp = false;
  const sumUp = (): void => {
    const count = layers.filter((layer) => layer.selected).length;
    isSummingUp = true;
    all.selected = count === layers.length;
    all.indeterminate = count > 0 && count < layers.length;
    isSummingUp = false;
  };
  for (const layer of layers) layer.on('change', sumUp);
  all.on('change', () => {
    const { selected } = all;
    if (!isSummingUp) for (const layer of layers) layer.selected = selected;
  });
  layers[0].selected = true;
  return all;
}
