import type { DisplayObject } from '../display/display-object';
import { isWithin } from './courier';
import type { InteractiveObject } from './interactive-object';

export interface Trap {
  readonly container: DisplayObject;
  /** What had the focus before. */
  opener: InteractiveObject | null;
}

/** The branches that hold the focus, as a stack of dialogs does. Only the last counts. They can end in any order. */
export class FocusTraps {
  #traps: Trap[] = [];

  get container(): DisplayObject | null {
    return this.#traps.at(-1)?.container ?? null;
  }

  add(container: DisplayObject, opener: InteractiveObject | null): Trap {
    const trap = { container, opener };
    this.#traps.push(trap);
    return trap;
  }

  /** Removes those that end. Returns the one that counted if that is among them, with the opener to go back to. */
  remove(ends: (trap: Trap) => boolean): Trap | null {
    const traps = this.#traps;
    this.#traps = traps.filter((trap) => !ends(trap));
    traps.forEach((trap, i) => {
      const next = traps.at(i + 1);
      // What opened the next one is going away with this one.
      if (next && ends(trap) && (next.opener === null || isWithin(next.opener, trap.container)))
        next.opener = trap.opener;
    });
    const last = traps.at(-1);
    return last !== undefined && ends(last) ? last : null;
  }
}
