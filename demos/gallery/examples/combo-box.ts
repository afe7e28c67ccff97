import type { DisplayObject } from 'multiplane';
import { ArrayCollection, ComboBox, Label, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): ComboBox<string> {
  const label = new Label('Time zone', parent);
  const zones = Intl.supportedValuesOf('timeZone').map((zone) => zone.replaceAll('_', ' '));
  const combo = new ComboBox<string>(parent);
  combo.width = 250;
  combo.dataProvider = new ArrayCollection(zones);
  combo.prompt = 'Type a city';
  setSemantics(combo, { labelledBy: label });
  return combo;
}
