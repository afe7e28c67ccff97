import type { DisplayObject } from 'multiplane';
import { Label, setSemantics, Slider } from 'multiplane/ui';

export function example(parent: DisplayObject): Slider {
  const volume = new Slider(null, null, parent);
  volume.maxValue = 100;
  volume.step = 5;
  setSemantics(volume, { name: 'Volume' });

  const status = new Label('', parent);
  volume.on('change', () => (status.text = `Volume ${volume.value}%`));
  volume.value = 60;
  return volume;
}
