import { type DisplayObject, tween } from 'multiplane';
import { ActivityIndicator, Button, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): ActivityIndicator {
  const spinner = new ActivityIndicator(parent);
  setSemantics(spinner, { name: 'Looking for players' });
  const button = new Button('', parent);

  const look = async (): Promise<void> => {
    spinner.active = true;
    button.text = 'Looking for players';
    if (!(await tween(spinner, { alpha: 1 }, 4000))) return;
    spinner.active = false;
    button.text = 'Look again';
  };
  button.on('trigger', () => void look());
  void look();
  return spinner;
}
