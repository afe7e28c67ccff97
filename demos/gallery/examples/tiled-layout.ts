import type { DisplayObject } from 'multiplane';
import { Button, LayoutGroup, TiledRowsLayout } from 'multiplane/ui';

export function example(parent: DisplayObject): TiledRowsLayout {
  const layout = new TiledRowsLayout({
    gap: 8,
    columnCount: 3,
    tileHeight: 56,
    fillWidth: true,
    horizontalAlign: 'justify',
    verticalAlign: 'justify',
  });
  const group = new LayoutGroup(parent);
  group.layout = layout;
  group.width = 290;
  for (let level = 1; level <= 9; level++)
    new Button(String(level), group).enabled = level <= 6;
  return layout;
}
