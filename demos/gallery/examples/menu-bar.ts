import type { DisplayObject } from 'multiplane';
import { Label, MenuBar, type MenuItem, setSemantics } from 'multiplane/ui';

const MENUS: MenuItem[] = [
  {
    text: 'File',
    items: [
      { text: 'Open', shortcutText: 'Ctrl+O' },
      { text: 'Save', shortcutText: 'Ctrl+S' },
      { type: 'separator' },
      { text: 'Export', items: [{ text: 'As PNG' }, { text: 'As a Tiled map' }] },
    ],
  },
  { text: 'Edit', items: [{ text: 'Undo' }, { text: 'Redo', enabled: false }] },
  { text: 'View', items: [{ text: 'Rulers', type: 'check', selected: true }] },
  { text: 'Help' },
];

export function example(parent: DisplayObject): MenuBar {
  const bar = new MenuBar(MENUS, parent);
  setSemantics(bar, { name: 'Editor' });
  const status = new Label('Nothing chosen yet', parent);
  status.variant = 'detail';
  bar.on('trigger', ({ item }) => (status.text = `You chose ${item.text}`));
  return bar;
}
