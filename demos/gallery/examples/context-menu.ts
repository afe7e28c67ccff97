import type { DisplayObject } from 'multiplane';
import { Button, Label, Menu, setContextMenu, Toast } from 'multiplane/ui';

export function example(parent: DisplayObject): Menu {
  const chest = new Button('Treasure chest', parent);
  chest.setSize(180, 90);
  new Label('Right-click it, or hold a finger on it', parent).variant = 'detail';

  const menu = new Menu([
    { text: 'Open' },
    { text: 'Pick the lock', enabled: false },
    { type: 'separator' },
    { text: 'Smash', icon: 'warning' },
  ]);
  menu.on('trigger', ({ item }) => new Toast(`${item.text}: it is empty`).show(chest));
  setContextMenu(chest, menu);
  return menu;
}
