import {
  ArrayCollection,
  Check,
  PopUpListView,
  setSemantics,
  ToggleButton,
  type Control,
  type Icon,
  type TextInput,
} from 'multiplane/ui';
import { MIXED, type Binding, type Field } from './field';
import { withIcon } from './parts';

/** A widget sends `change` for what code assigns too, which must not be taken for the user's edit. */
function bound<Value>(
  control: Control,
  binding: Binding<Value>,
  show: (value: Value | typeof MIXED) => void,
  write: () => void,
): Field {
  let isShowing = false;
  const refresh = (): void => {
    isShowing = true;
    show(binding.read());
    isShowing = false;
  };
  control.on('change', () => {
    if (isShowing) return;
    write();
    refresh();
  });
  return { control, refresh };
}

export function checkField(binding: Binding<boolean>): Field {
  const check = new Check(binding.name);
  const show = (value: boolean | typeof MIXED): void => {
    check.selected = value === true;
    check.indeterminate = value === MIXED;
  };
  return bound(check, binding, show, () => binding.write(() => check.selected));
}

/** A button that is down while the value is `on`. Pressing it again gives `off`. */
export function toggleField<Value>(
  binding: Binding<Value>,
  icon: Icon,
  name: string,
  on: Value,
  off: Value,
): Field {
  const button = withIcon(new ToggleButton(), icon, name);
  const write = (): void => binding.write(() => (button.selected ? on : off));
  return bound(button, binding, (value) => (button.selected = value === on), write);
}

export function choiceField<Value extends string>(
  binding: Binding<Value>,
  labels: Partial<Record<Value, string>>,
): Field {
  const list = new PopUpListView<Value>();
  list.dataProvider = new ArrayCollection(Object.keys(labels) as Value[]);
  list.itemToText = (value) => labels[value];
  setSemantics(list, { name: binding.name });
  const show = (value: Value | typeof MIXED): void => {
    list.prompt = value === MIXED ? 'Mixed' : value;
    list.selectedItem = value === MIXED ? null : value;
  };
  return bound(list, binding, show, () => binding.write((old) => list.selectedItem ?? old));
}

/** It writes as the user types, and all of one visit is undone together. */
export function textField(binding: Binding<string>, input: TextInput, maxChars: number): Field {
  let run = {};
  input.maxChars = maxChars;
  input.on('focusIn', () => (run = {}));
  setSemantics(input, { name: binding.name });
  const show = (value: string | typeof MIXED): void => {
    input.prompt = value === MIXED ? 'Mixed' : binding.name;
    input.text = value === MIXED ? '' : value;
  };
  return bound(input, binding, show, () => binding.write(() => input.text, run));
}
