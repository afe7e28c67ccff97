import { type DisplayObject, tween } from 'multiplane';
import { Button, Label, ProgressBar, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): ProgressBar {
  const bar = new ProgressBar(parent);
  bar.width = 240;
  setSemantics(bar, { name: 'Download' });

  const status = new Label('', parent);
  status.variant = 'detail';
  bar.on('change', () => (status.text = `${Math.round(bar.value * 100)}% of 48 MB`));
  bar.value = 0.65;

  new Button('Download again', parent).on('trigger', () => {
    void tween(bar, { value: 1 }, { from: { value: 0 }, duration: 2000 });
  });
  return bar;
}
