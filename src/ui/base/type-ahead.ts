/** A longer pause than this, in milliseconds, starts a new search. */
const PAUSE = 1000;

/** A key looks no further, so that it cannot freeze the page. */
const MAX_ROWS = 200_000;

export const fold = (text: string): string =>
  (/[^ -~]/.test(text) ? text.normalize('NFD').replace(/\p{M}/gu, '') : text).trimStart().toLowerCase();

/** Finds the row that starts with what is being typed, whatever its case and accents. */
export class TypeAhead {
  #typed = '';
  #at = -Infinity;

  /** Whether a space would be part of a search. */
  isUnderWay(now: number): boolean {
    return now - this.#at < PAUSE;
  }

  end(): void {
    this.#at = -Infinity;
  }

  /** Returns -1 if no row matches. The same letter over again goes through the rows that start with it. */
  find(char: string, now: number, cursor: number, length: number, textAt: (index: number) => string): number {
    this.#typed = (this.isUnderWay(now) ? this.#typed : '') + char;
    this.#at = now;
    const typed = fold(this.#typed);
    const cycles = [...typed].every((each) => each === fold(char));
    const [wanted, start] = cycles ? [fold(char), cursor + 1] : [typed, Math.max(cursor, 0)];
    for (let i = 0; wanted !== '' && i < Math.min(length, MAX_ROWS); i++) {
      const index = (start + i) % length;
      if (fold(textAt(index)).startsWith(wanted)) return index;
    }
    return -1;
  }
}
