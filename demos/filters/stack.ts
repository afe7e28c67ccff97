import { Color, FilterGroup, type DisplayObject, type Filter } from 'multiplane';
import { byId, element } from '../common/page';
import { COMMON, type Kind, type Value, type Values } from './catalogue';
import { controlRows } from './controls';

interface Entry {
  readonly kind: Kind;
  readonly filter: Filter;
  readonly card: HTMLElement;
  /** What a new filter has, which the code need not repeat. */
  readonly defaults: Values;
  readonly values: Values;
  readonly extras: Values;
}

function readSettings(filter: Filter, keys: string[]): Values {
  const read = (key: string): Value => {
    const value = Reflect.get(filter, key) as Value | Color;
    return value instanceof Color ? value.toHex() : value;
  };
  return Object.fromEntries(keys.map((key) => [key, read(key)]));
}

function codeOf({ kind, defaults, values, extras }: Entry, name: string): string {
  const literal = (key: string, value: Value): string =>
    key === 'color' ? `0x${value.toString(16).padStart(6, '0')}` : JSON.stringify(value).replaceAll('"', "'");
  const assignments = Object.entries(values)
    .filter(([key, value]) => value !== defaults[key])
    .map(([key, value]) => `${key} = ${literal(key, value)}`);
  if (kind.extra) assignments.push(kind.extra.code(extras));
  return `const ${name} = ${kind.code};\n${assignments.map((line) => `${name}.${line};\n`).join('')}\n`;
}

/** The chosen filters: a card for each, the group that runs them, and the code that would do the same. */
export class Stack {
  readonly #entries: Entry[] = [];
  readonly #group = new FilterGroup();
  readonly #subject: DisplayObject;
  readonly #spotlight: DisplayObject;

  constructor(subject: DisplayObject, spotlight: DisplayObject) {
    this.#subject = subject;
    this.#spotlight = spotlight;
  }

  add(kind: Kind): HTMLElement {
    const filter = kind.make(this.#spotlight);
    const values: Values = {};
    const extras: Values = {};
    const button = (ariaLabel: string, text: string, onclick: () => void): HTMLElement =>
      element('button', { ariaLabel, title: ariaLabel, onclick }, text);
    const card = element(
      'li',
      { ariaLabel: kind.name },
      element(
        'div',
        { className: 'row' },
        element('h3', {}, kind.name),
        button('Run earlier', '↑', () => this.#move(entry, -1)),
        button('Run later', '↓', () => this.#move(entry, 1)),
        button('Remove', '×', () => this.#move(entry, null)),
      ),
      ...controlRows({ enable: true, ...kind.controls }, values),
      ...controlRows(kind.extra?.controls ?? {}, extras),
      element('details', {}, element('summary', {}, 'Area and resolution'), ...controlRows(COMMON, values)),
    );
    const entry = { kind, filter, card, values, extras, defaults: readSettings(filter, Object.keys(values)) };
    card.addEventListener('input', () => this.#configure(entry));
    this.#entries.push(entry);
    byId('stack').append(card);
    this.#configure(entry);
    return card;
  }

  #configure({ kind, filter, values, extras }: Entry): void {
    Object.assign(filter, values);
    kind.extra?.apply(filter, extras);
    this.#refresh();
  }

  /** Moves an entry by some places, or with null removes it. */
  #move(entry: Entry, places: number | null): void {
    const focused = document.activeElement as HTMLElement | null;
    const index = this.#entries.indexOf(entry);
    this.#entries.splice(index, 1);
    if (places !== null) this.#entries.splice(Math.max(index + places, 0), 0, entry);
    byId('stack').replaceChildren(...this.#entries.map(({ card }) => card));
    focused?.focus();
    this.#refresh();
  }

  #refresh(): void {
    const entries = this.#entries;
    this.#group.filters = entries.map(({ filter }) => filter);
    this.#subject.filter = entries.length > 0 ? this.#group : null;
    // Unless a filter has it as a mask, it would be drawn like any other object.
    this.#spotlight.visible = entries.some(({ filter }) => filter.enable && 'mask' in filter);

    const names = entries.map(({ kind }, i) => {
      const earlier = entries.slice(0, i).filter((other) => other.kind === kind).length;
      return kind.name.toLowerCase() + (earlier > 0 ? earlier + 1 : '');
    });
    const whole = names.length > 1 ? `new FilterGroup([${names.join(', ')}])` : (names[0] ?? 'null');
    byId('code').textContent =
      `${entries.map((entry, i) => codeOf(entry, names[i])).join('')}balloon.filter = ${whole};`;
  }
}
