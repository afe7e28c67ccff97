import type { DisplayObject } from 'multiplane';
import { Label } from 'multiplane/ui';

export function example(parent: DisplayObject): Label {
  const label = new Label('', parent);
  label.text =
    'The lighthouse keeper has not been seen since the storm, but the lamp still turns.';
  label.wordWrap = true;
  label.width = 240;
  return label;
}
