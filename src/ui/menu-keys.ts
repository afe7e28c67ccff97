import type { KeyboardEvent } from '../display/input-events';
import type { MenuRow } from './menu-row';

/** Letters that come further apart than this, in milliseconds, begin a new word. */
const WORD_TIME = 700;

function fold(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}

/** Returns the row some steps on from another, going round at the ends. From none, it counts from an end. */
export function rowAfter(rows: readonly MenuRow[], from: MenuRow | null, step: 1 | -1): MenuRow | null {
  const items = rows.filter(({ isSeparator }) => !isSeparator);
  const index = from === null ? (step > 0 ? -1 : 0) : items.indexOf(from);
  return items.at((index + step) % items.length) ?? null;
}

/** Finds the row that a key leads to in a menu or a bar: an arrow, Home, End, or the first letters of its text. */
export class RowFinder {
  #word = '';
  #typedAt = -Infinity;

  /** Whether a Space would be part of a word. */
  isTyping(now: number): boolean {
    return now - this.#typedAt < WORD_TIME;
  }

  /** Returns undefined for a key that is not for this. */
  find(
    { key, ctrlKey, metaKey, altKey }: KeyboardEvent,
    rows: readonly MenuRow[],
    from: MenuRow | null,
    [back, on]: readonly [string, string],
    now: number,
  ): MenuRow | null | undefined {
    if ([...key].length > 1) this.#typedAt = -Infinity;
    if (key === on || key === back) return rowAfter(rows, from, key === on ? 1 : -1);
    if (key === 'Home' || key === 'End') return rowAfter(rows, null, key === 'Home' ? 1 : -1);
    if ([...key].length > 1 || metaKey || ctrlKey !== altKey || (key === ' ' && !this.isTyping(now)))
      return undefined;
    const letter = fold(key);
    const word = (this.#word = (this.isTyping(now) ? this.#word : '') + letter);
    this.#typedAt = now;
    // One letter, over and over, goes through all that begin with it.
    const repeats = word.replaceAll(letter, '') === '';
    const start = Math.max(from === null ? 0 : rows.indexOf(from) + Number(repeats), 0);
    const inTurn = [...rows.slice(start), ...rows.slice(0, start)];
    return inTurn.find(({ item }) => fold(item.text ?? '').startsWith(repeats ? letter : word)) ?? from;
  }
}
