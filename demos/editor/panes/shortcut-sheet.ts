import type { DisplayObject } from 'multiplane';
import { Alert, Label, type MenuItem } from 'multiplane/ui';
import { column, heading, row, wide } from '../controls/parts';

const ON_CANVAS: readonly MenuItem[] = [
  { text: 'Move by 1, or with Shift by 10', shortcutText: 'Arrows' },
  { text: 'Pan', shortcutText: 'Space+drag' },
  { text: 'Rearrange in the tree', shortcutText: 'Alt+Arrows' },
];

const keyed = (items: readonly MenuItem[]): MenuItem[] =>
  items.flatMap((item) => (item.items ? keyed(item.items) : item.shortcutText ? [item] : []));

/** Lists every shortcut, from the menus themselves. */
export function showShortcuts(opener: DisplayObject, menus: readonly MenuItem[]): void {
  const columns = [0, 1, 2].map(() => Object.assign(column([], { gap: 3 }), { width: 220 }));
  for (const { text, items = [] } of [...menus, { text: 'Other', items: ON_CANVAS }]) {
    const shortest = columns.reduce((least, each) => (each.numChildren < least.numChildren ? each : least));
    shortest.addChild(Object.assign(heading(text!, 3), { paddingTop: 8, paddingBottom: 2 }));
    for (const item of keyed(items ?? []))
      shortest.addChild(
        row([wide(new Label(item.text)), Object.assign(new Label(item.shortcutText), { bold: true })]),
      );
  }
  const content = row(columns, { gap: 28, verticalAlign: 'top' });
  const alert = new Alert('Keys without Ctrl or Cmd work while the canvas has the focus.', {
    titleText: 'Keyboard shortcuts',
    content,
    buttons: ['Close'],
  });
  alert.maxWidth = alert.width = 770;
  void alert.show(opener).then(() => alert.dispose());
}
