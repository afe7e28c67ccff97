import { Text, type DisplayObject, type Point } from 'multiplane';
import { byId, element } from '../common/page';

export const [NIGHT, PANEL, RAISED, LIGHT, QUIET, ACCENT] = [
  0x0a0c1b, 0x12152b, 0x1d2142, 0xeceefb, 0xa3a9cf, 0xffd27a,
];

/** One asset on the stage. */
export interface Exhibit {
  /** Shows the asset as it now is: at first, and after each live update. */
  refresh(): void;
  /** Called on each frame, with the point of the world that is under the pointer. Returns the name of what is there. */
  update(pointer: Point | null, time: number): string;
}

export function label(text: string, size: number, color: number, parent: DisplayObject): Text {
  const made = new Text(text, parent);
  made.fontSize = size;
  made.textColor = color;
  made.smooth = false;
  return made;
}

/** Changes in steps, so that lines and labels of a fixed size on screen are not made anew on each frame of a pinch. */
export const zoomStep = (zoom: number): number => Math.round(Math.log2(zoom) * 4);

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;

export function showFacts(facts: Record<string, string | number>): void {
  const rows = Object.entries(facts).map(([name, value]) =>
    element('div', {}, element('dt', {}, name), element('dd', {}, value.toLocaleString('en'))),
  );
  byId('facts').replaceChildren(...rows);
  byId('about').hidden = rows.length === 0;
}

export function group(title: string, children: readonly Node[]): HTMLElement {
  const section = element('section', {}, element('h2', { className: 'eyebrow' }, title));
  for (const child of children) section.append(child);
  return section;
}

export function toggle(name: string, checked: boolean, set: (on: boolean) => void, note = ''): HTMLElement {
  const input = element('input', { type: 'checkbox', checked, onchange: () => set(input.checked) });
  return element(
    'label',
    { className: 'switch' },
    input,
    element('span', {}, name),
    element('small', {}, note),
  );
}

export function disposeChildren(parent: DisplayObject): void {
  for (const child of [...parent]) child.dispose();
}
