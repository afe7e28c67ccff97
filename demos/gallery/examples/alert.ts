import type { DisplayObject } from 'multiplane';
import { Alert, Button, Label } from 'multiplane/ui';

export function example(parent: DisplayObject): Alert {
  const alert = new Alert('Its 14 rooms cannot be brought back.', {
    titleText: 'Delete this map?',
    buttons: ['Cancel', { text: 'Delete', variant: 'danger' }],
  });

  const button = new Button('Delete the map', parent);
  const status = new Label('The map is safe', parent);
  status.variant = 'detail';

  const ask = async (): Promise<void> => {
    const answer = await alert.show(button);
    status.text = answer === 'Delete' ? 'The map is gone' : 'The map is safe';
  };
  button.on('trigger', () => void ask());
  return alert;
}
