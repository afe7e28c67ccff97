import { byId, element } from '../common/page';
import type { Objects } from './objects';
import type { Phase, Trace } from './recorder';

/** How many events may wait their turn. Older ones are only in the log, so the diagram never falls far behind. */
const MAX_WAITING = 4;

export function headingOf({ type, detail, path }: Trace): (Node | string)[] {
  return [element('b', {}, type), ` on ${path[path.length - 1].name} `, element('i', {}, detail)];
}

/** Plays events back one listener at a time, in the diagram and on the objects. */
export class Player {
  /** How long a step is shown, in seconds. */
  pace = 0.3;

  readonly #objects: Objects;
  #waiting: Trace[] = [];
  #playing: { readonly trace: Trace; readonly stations: HTMLElement[]; shown: number } | null = null;
  #sinceStep = 0;

  constructor(objects: Objects) {
    this.#objects = objects;
  }

  enqueue(trace: Trace): void {
    this.#waiting = [...this.#waiting, trace].slice(-MAX_WAITING);
  }

  /** Drops what is playing or waiting. */
  stop(): void {
    this.#waiting = [];
    this.#playing = null;
    this.#objects.shine(null);
  }

  advance(dt: number): void {
    this.#sinceStep += dt;
    if (this.#playing !== null && this.#sinceStep < this.pace) return;
    this.#sinceStep = 0;
    const next = this.#playing === null ? this.#waiting.shift() : undefined;
    if (next !== undefined) this.#playing = { trace: next, stations: this.#draw(next), shown: 0 };
    const playing = this.#playing;
    if (playing === null) return;

    const { trace, stations, shown } = playing;
    const step = trace.steps.at(shown);
    stations[shown - 1]?.classList.remove('now');
    this.#objects.shine(step?.object ?? null, step?.phase);
    if (step !== undefined)
      stations[shown].classList.add('reached', 'now', step.stops ? 'stopped' : 'passed');
    // One empty step parts it from the next event.
    if (playing.shown++ > trace.steps.length) this.#playing = null;
  }

  /** Draws the whole way down and up. Returns its stations in the order that an event visits them. */
  #draw(trace: Trace): HTMLElement[] {
    const names = trace.path.map(({ name }) => name ?? '');
    const above = names.slice(0, -1);
    const station = (name: string, phase: Phase): HTMLElement =>
      element('span', { className: `station ${phase}` }, name);
    const down = above.map((name) => station(name, 'capture'));
    const target = station(names[above.length], 'target');
    const up = trace.bubbles ? above.map((name) => station(name, 'bubble')) : [];
    byId('title').replaceChildren(...headingOf(trace));
    byId('diagram').replaceChildren(
      element('div', { className: 'capture' }, element('h3', {}, 'capture ↓'), ...down),
      element(
        'div',
        { className: 'bubble' },
        element('h3', {}, trace.bubbles ? '↑ bubble' : 'does not bubble'),
        ...up,
      ),
      element('div', { className: 'target' }, target, element('h3', {}, 'target')),
    );
    return [...down, target, ...up.reverse()];
  }
}
