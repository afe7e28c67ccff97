import type { KeyboardEvent } from '../../display/input-events';
import { TypeAhead } from '../base/type-ahead';
import type { MenuRow } from './menu-row';

/** Returns the row some steps on from another, going round at the ends. From none, it counts from an end. */
export function rowAfter(rows: readonly MenuRow[], from: MenuRow | null, step: 1 | -1): MenuRow | null {
  const items = rows.filter(({ isSeparator }) => !isSeparator);
  const index = from === null ? (step > 0 ? -1 : 0) : items.indexOf(from);
  return items.at((index + step) % items.length) ?? null;
}

/** Finds the row that a key leads to in a menu or a bar: an arrow, Home, End, or the first letters of its text. */
export class RowFinder {
  readonly #typeAhead = new TypeAhead();

  /** Returns undefined for a key that is not for this. */
  find(
    { key, ctrlKey, metaKey, altKey }: KeyboardEvent,
    rows: readonly MenuRow[],
    from: MenuRow | null,
    [back, on]: readonly [string, string],
    now: number,
  ): MenuRow | null | undefined {
    if ([...key].length > 1) this.#typeAhead.end();
    if (key === on || key === back) return rowAfter(rows, from, key === on ? 1 : -1);
    if (key === 'Home' || key === 'End') return rowAfter(rows, null, key === 'Home' ? 1 : -1);
    if (
      [...key].length > 1 ||
      metaKey ||
      ctrlKey !== altKey ||
      (key === ' ' && !this.#typeAhead.isUnderWay(now))
    )
      return undefined;
    const cursor = from === null ? -1 : rows.indexOf(from);
    const index = this.#typeAhead.find(key, now, cursor, rows.length, (i) => rows[i].item.text ?? '');
    return index < 0 ? from : rows[index];
  }
}
