import type { DisplayObject } from 'multiplane';
import { Label, MenuButton, type MenuItem } from 'multiplane/ui';

const ITEMS: MenuItem[] = [
  { text: 'New layer', icon: 'plus', shortcutText: 'Ctrl+L' },
  { text: 'Find', icon: 'search', shortcutText: 'Ctrl+F' },
  {
    text: 'Go to room',
    items: Array.from({ length: 40 }, (_, i) => ({ text: `Room ${i + 1}` })),
  },
  { text: 'Revert', enabled: false },
  { type: 'separator' },
  { text: 'Show grid', type: 'check', selected: true },
  { type: 'separator' },
  { text: 'Day', type: 'radio', selected: true },
  { text: 'Night', type: 'radio' },
];

export function example(parent: DisplayObject): MenuButton {
  const button = new MenuButton('Map', ITEMS, parent);
  const status = new Label('Nothing chosen yet', parent);
  status.variant = 'detail';
  button.menu.on('trigger', ({ item }) => (status.text = `You chose ${item.text}`));
  return button;
}
