import type { DisplayObject } from 'multiplane';
import { Label, NumericStepper, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): NumericStepper {
  const potions = new NumericStepper(parent);
  potions.minValue = 1;
  potions.maxValue = 99;
  setSemantics(potions, { name: 'Potions' });

  const price = new Label('', parent);
  price.variant = 'detail';
  potions.on('change', () => (price.text = `${potions.value * 15} gold`));
  potions.value = 3;
  return potions;
}
