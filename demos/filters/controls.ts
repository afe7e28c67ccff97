import { element } from '../common/page';
import type { Control, Value, Values } from './catalogue';

/** Returns the input for a control, and a way to read it. Colours read as numbers. */
function inputFor(control: Control): [HTMLElement, () => Value] {
  if (typeof control === 'boolean') {
    const input = element('input', { type: 'checkbox', checked: control });
    return [input, () => input.checked];
  }
  if (typeof control === 'string') {
    const input = element('input', { type: 'color', value: control });
    return [input, () => parseInt(input.value.slice(1), 16)];
  }
  if (Array.isArray(control)) {
    const [value, min, max] = control.map(String);
    const input = element('input', {
      type: 'range',
      min,
      max,
      step: control[2] > 10 ? '0.5' : '0.01',
      value,
    });
    return [input, () => input.valueAsNumber];
  }
  const select = element('select', {}, ...control.choices.map((choice) => new Option(choice)));
  return [select, () => select.value];
}

/** Makes a row for each control. They keep `values` up to date. */
export function controlRows(controls: Record<string, Control>, values: Values): HTMLElement[] {
  return Object.entries(controls).map(([key, control]) => {
    const [input, read] = inputFor(control);
    const figure = element('span', { className: 'figure', ariaHidden: 'true' });
    const update = (): void => {
      values[key] = read();
      if (Array.isArray(control)) figure.textContent = String(values[key]);
    };
    input.addEventListener('input', update);
    update();
    return element('label', { className: 'setting' }, element('code', {}, key), input, figure);
  });
}
