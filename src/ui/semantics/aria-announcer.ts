import { BOX_STYLE } from './aria-element';
import type { Announcement } from './semantics-types';

/** Screen readers miss what is put in a region as soon as it is made. In milliseconds. */
const DELAY = 100;

/** How long a message stays, for a screen reader that is busy with others. */
const LIFETIME = 7000;

/** The live regions that `announce` speaks through. */
export class AriaAnnouncer {
  readonly #regions: readonly HTMLElement[];
  readonly #timers = new Set<ReturnType<typeof setTimeout>>();

  constructor(root: HTMLElement) {
    this.#regions = ['polite', 'assertive'].map((manner) => {
      const region = root.appendChild(root.ownerDocument.createElement('div'));
      region.style.cssText = `${BOX_STYLE}width:1px;height:1px;overflow:hidden`;
      region.setAttribute('aria-live', manner);
      return region;
    });
  }

  /** Each message is an element of its own, so one that is repeated is said again. */
  say({ text, assertive }: Announcement): void {
    const region = this.#regions[Number(assertive)];
    const message = region.ownerDocument.createElement('div');
    message.textContent = text;
    this.#after(DELAY, () => region.append(message));
    this.#after(LIFETIME, () => message.remove());
  }

  dispose(): void {
    for (const timer of this.#timers) clearTimeout(timer);
  }

  #after(delay: number, action: () => void): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      action();
    }, delay);
    this.#timers.add(timer);
  }
}
