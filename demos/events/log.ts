import { byId, element } from '../common/page';
import { headingOf } from './player';
import type { Trace } from './recorder';

const MAX_ENTRIES = 60;

/** The latest events, newest first. */
export class Log {
  readonly #list = byId('log');
  readonly #replay: (trace: Trace) => void;
  #last: { readonly text: string; readonly tally: HTMLElement; count: number } | null = null;

  constructor(replay: (trace: Trace) => void) {
    this.#replay = replay;
  }

  /** Returns false if it only repeats the last event, as those of a wheel or a moving finger do. */
  add(trace: Trace): boolean {
    const steps = trace.steps.flatMap(({ object, phase, stops }) => [
      element('span', { className: stops ? `${phase} stopped` : phase, title: phase }, object.name ?? ''),
      ' ',
    ]);
    const heading = element('span', { className: 'heading' }, ...headingOf(trace));
    const entry = element(
      'button',
      { onclick: () => this.#replay(trace) },
      heading,
      element('code', {}, ...steps),
    );
    const text = entry.innerHTML;
    if (this.#last?.text === text) {
      this.#last.tally.textContent = ` × ${++this.#last.count}`;
      return false;
    }
    this.#last = { text, tally: heading.appendChild(element('i', {})), count: 1 };
    this.#list.prepend(element('li', {}, entry));
    this.#list.children.item(MAX_ENTRIES)?.remove();
    return true;
  }

  clear(): void {
    this.#list.replaceChildren();
    this.#last = null;
  }
}
