import type { DisplayObject } from 'multiplane';
import { Label, RangeSlider, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): RangeSlider {
  const levels = new RangeSlider(240, null, parent);
  levels.maxValue = 60;
  levels.step = 1;
  setSemantics(levels, { name: 'Levels' });

  const status = new Label('', parent);
  levels.on('change', () => (status.text = `Levels ${levels.lowValue} to ${levels.highValue}`));
  levels.highValue = 45;
  levels.lowValue = 12;
  return levels;
}
