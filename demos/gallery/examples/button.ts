import type { DisplayObject } from 'multiplane';
import { Button, Label } from 'multiplane/ui';

export function example(parent: DisplayObject): Button {
  const button = new Button('New map', parent);
  button.variant = 'primary';
  button.icon = 'plus';

  const status = new Label('No maps yet', parent);
  status.variant = 'detail';

  let count = 0;
  button.on('trigger', () => (status.text = `Maps made: ${++count}`));
  return button;
}
