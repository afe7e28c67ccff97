import { EventDispatcher, type DisplayObject } from 'multiplane';
import {
  Button,
  Label,
  MenuButton,
  setLayoutData,
  setSemantics,
  Slider,
  TextInput,
  ToggleSwitch,
  type Control,
  type MenuItem,
} from 'multiplane/ui';
import { row } from '../common/groups';
import { Words } from './parts';

/** The names of an object's properties that can hold a type of value. */
type NameOf<Target, Value> = {
  [Name in keyof Target & string]: Value extends Target[Name] ? Name : never;
}[keyof Target & string];

const WIDTH = 132;

/** Makes a line for each property of an example, whose control sets it and follows it. */
export class Knobs {
  readonly #parent: DisplayObject;
  readonly #readers: (() => void)[] = [];
  #isReading = false;

  constructor(parent: DisplayObject) {
    this.#parent = parent;
  }

  toggle<Target extends object>(target: Target, name: NameOf<Target, boolean>): void {
    const toggle = new ToggleSwitch();
    const write = this.#bind<boolean>(target, name, (value) => (toggle.selected = value));
    toggle.on('change', () => write(toggle.selected));
    this.#line(name, toggle);
  }

  text<Target extends object>(target: Target, name: NameOf<Target, string>): void {
    const input = new TextInput();
    const write = this.#bind<string | null>(target, name, (value) => (input.text = value ?? ''));
    input.on('change', () => write(input.text));
    input.width = WIDTH;
    this.#line(name, input);
  }

  number<Target extends object>(
    target: Target,
    name: NameOf<Target, number>,
    minValue: number,
    maxValue: number,
    step = 1,
  ): void {
    const slider = Object.assign(new Slider(WIDTH - 34, null), { maxValue, minValue, step });
    const figure = Object.assign(new Words('', 'muted'), { width: 30, textAlign: 'end', wordWrap: false });
    const write = this.#bind<number>(target, name, (value) => {
      slider.value = value;
      figure.text = String(Number(value.toFixed(2)));
    });
    slider.on('change', () => write(slider.value));
    setSemantics(figure, { hidden: true });
    this.#line(name, slider).addChild(figure);
  }

  choice<Target extends object, Name extends keyof Target & string>(
    target: Target,
    name: Name,
    values: readonly Target[Name][],
  ): void {
    const items = values.map((value): MenuItem => ({
      type: 'radio',
      text: String(value ?? 'none'),
      onTrigger: () => write(value),
    }));
    const button = Object.assign(new MenuButton('', items), { width: WIDTH, horizontalAlign: 'justify' });
    const write = this.#bind<Target[Name]>(target, name, (value) => {
      items.forEach((item, i) => (item.selected = values[i] === value));
      button.text = String(value ?? 'none');
    });
    this.#line(name, button);
    setSemantics(button, () => ({ name: `${name}: ${button.text}` }));
  }

  action(text: string, act: () => void): void {
    new Button(text, this.#parent).on('trigger', () => {
      act();
      this.refresh();
    });
  }

  /** Shows what the properties are now. */
  readonly refresh = (): void => {
    this.#isReading = true;
    for (const read of this.#readers) read();
    this.#isReading = false;
  };

  /** Returns a setter. Controls also send `change` for what code sets, which must not be written back over a theme's value. */
  #bind<Value>(target: object, name: string, show: (value: Value) => void): (value: Value) => void {
    const properties = target as Record<string, Value>;
    this.#readers.push(() => show(properties[name]));
    if (target instanceof EventDispatcher) target.on('change', this.refresh);
    return (value) => {
      if (this.#isReading) return;
      properties[name] = value;
      this.refresh();
    };
  }

  #line(name: string, control: Control): DisplayObject {
    const line = row({ gap: 4 }, this.#parent);
    line.minHeight = 32;
    setSemantics(control, { labelledBy: setLayoutData(new Label(name, line), { percentWidth: 100 }) });
    line.addChild(control);
    return line;
  }
}
