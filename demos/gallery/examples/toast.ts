import type { DisplayObject } from 'multiplane';
import { Button, Toast } from 'multiplane/ui';

export function example(parent: DisplayObject): {
  text: string;
  actionText: string;
  duration: number;
} {
  const settings = { text: 'Map deleted', actionText: 'Undo', duration: 5000 };
  const button = new Button('Delete the map', parent);

  button.on('trigger', () => {
    const { text, ...options } = settings;
    const toast = new Toast(text, options);
    // By then the button may be gone.
    toast.on('trigger', () => new Toast('The map is back').show(toast));
    toast.show(button);
  });
  return settings;
}
