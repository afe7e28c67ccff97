import type { DisplayObject } from 'multiplane';
import { HorizontalLayout, LayoutGroup, VerticalLayout, type LayoutOptions } from 'multiplane/ui';

export function column(options: LayoutOptions<VerticalLayout>, parent?: DisplayObject): LayoutGroup {
  const group = new LayoutGroup(parent);
  group.layout = new VerticalLayout({ horizontalAlign: 'justify', ...options });
  return group;
}

export function row(options: LayoutOptions<HorizontalLayout>, parent?: DisplayObject): LayoutGroup {
  const group = new LayoutGroup(parent);
  group.layout = new HorizontalLayout({ verticalAlign: 'middle', ...options });
  return group;
}
