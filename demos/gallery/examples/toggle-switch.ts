import type { DisplayObject } from 'multiplane';
import { Label, ToggleSwitch } from 'multiplane/ui';

export function example(parent: DisplayObject): ToggleSwitch {
  const music = new ToggleSwitch('Music', parent);
  const status = new Label('', parent);
  status.variant = 'detail';
  music.on('change', () => (status.text = music.selected ? 'The band plays' : 'Silence'));
  music.selected = true;
  return music;
}
