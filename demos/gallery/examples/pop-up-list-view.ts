import type { DisplayObject } from 'multiplane';
import { ArrayCollection, Label, PopUpListView, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): PopUpListView<string> {
  const label = new Label('Difficulty', parent);
  const picker = new PopUpListView<string>(parent);
  picker.dataProvider = new ArrayCollection([
    'Story',
    'Easy',
    'Normal',
    'Hard',
    'No second chances',
  ]);
  picker.prompt = 'Choose one';
  picker.selectedItem = 'Normal';
  setSemantics(picker, { labelledBy: label });
  return picker;
}
