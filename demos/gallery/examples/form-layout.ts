import type { DisplayObject } from 'multiplane';
import {
  FormItem,
  FormLayout,
  LayoutGroup,
  NumericStepper,
  Slider,
  TextInput,
  ToggleSwitch,
} from 'multiplane/ui';

export function example(parent: DisplayObject): FormItem {
  const form = new LayoutGroup(parent);
  form.layout = new FormLayout({ gap: 10 });
  form.width = 300;

  const name = new FormItem('Ship', new TextInput('Petrel'), form);
  name.required = true;
  const crew = new NumericStepper();
  crew.value = 11;
  new FormItem('Crew', crew, form);
  const sail = new Slider(null, null);
  sail.value = 0.4;
  new FormItem('Sail', sail, form);
  new FormItem('Lanterns', new ToggleSwitch(), form);
  return name;
}
