import type { DisplayObject } from 'multiplane';
import {
  Button,
  HorizontalLayout,
  Label,
  LayoutGroup,
  setSemantics,
  setToolTip,
  VerticalLayout,
  type Control,
  type Icon,
  type LayoutOptions,
} from 'multiplane/ui';

export function row(
  children: readonly DisplayObject[],
  options: LayoutOptions<HorizontalLayout> = {},
): LayoutGroup {
  const group = new LayoutGroup();
  group.layout = new HorizontalLayout({ gap: 6, verticalAlign: 'middle', ...options });
  for (const child of children) group.addChild(child);
  return group;
}

export function column(
  children: readonly DisplayObject[],
  options: LayoutOptions<VerticalLayout> = {},
): LayoutGroup {
  const group = new LayoutGroup();
  group.layout = new VerticalLayout({ horizontalAlign: 'justify', ...options });
  for (const child of children) group.addChild(child);
  return group;
}

/** Has a control take a share of the room that is left in its row. */
export function wide<Type extends Control>(control: Type): Type {
  control.layoutData = { percentWidth: 100 };
  return control;
}

export function tall<Type extends Control>(control: Type): Type {
  control.layoutData = { percentHeight: 100 };
  return control;
}

export function heading(text: string, level: number): Label {
  const label = Object.assign(new Label(text), { bold: true });
  setSemantics(label, { role: 'heading', level });
  return label;
}

export function caption(text: string): Label {
  return Object.assign(new Label(text), { variant: 'detail' });
}

/** Makes a button show only an icon, with its name as a tool tip. */
export function withIcon<Type extends Button>(button: Type, icon: Icon, name: string, shortcut = ''): Type {
  button.icon = icon;
  button.variant = 'icon';
  setSemantics(button, { name });
  setToolTip(button, shortcut === '' ? name : `${name} (${shortcut})`);
  return button;
}

export function iconButton(icon: Icon, name: string, onTrigger: () => void): Button {
  const button = withIcon(new Button(), icon, name);
  button.on('trigger', onTrigger);
  return button;
}
