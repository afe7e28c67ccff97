import type { DisplayObject } from 'multiplane';
import { ColorPicker, setSemantics } from 'multiplane/ui';

export function example(parent: DisplayObject): ColorPicker {
  const picker = new ColorPicker(parent);
  picker.swatches = [0xe5484d, 0xf5a623, 0x30a46c, 0x12a5c9, 0x3d5ce0, 0x8e4ec6];
  picker.selectedColor = 0x12a5c9;
  setSemantics(picker, { name: 'Banner colour' });
  return picker;
}
