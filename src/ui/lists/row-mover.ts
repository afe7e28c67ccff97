import { Event } from '../../events/event';
import type { Collection } from '../collections/collection';

/** Sent as `reorder` before the user's move of some rows is made. Cancel it to refuse the move, or to make it yourself. */
export class ReorderEvent<Item = unknown> extends Event {
  readonly items: readonly Item[];
  /** The branch or the group that they go into. Null for the top level, and in a flat collection. */
  readonly branch: Item | null;
  /** They go before the item that is now at this index there. It is the length for the end. */
  readonly index: number;

  constructor(type: string, items: readonly Item[], branch: Item | null, index: number) {
    super(type, false, true);
    this.items = items;
    this.branch = branch;
    this.index = index;
  }
}

/** Somewhere that rows can go. It holds only until the data changes. */
export interface Drop<Item> {
  /** The mark is a line above this row, or with `isInto` a frame around it. */
  readonly row: number;
  readonly isInto: boolean;
  /** The level at which the line starts. */
  readonly depth: number;
  readonly event: ReorderEvent<Item>;
  /** Returns the place of the first of the rows among its siblings, from 1, and how many those are. */
  perform(): readonly [position: number, count: number];
}

/** Says where rows can be moved to. They are given by their indexes, ascending. Null means nowhere. */
export interface RowMover<Item> {
  /**
   * @param share - How far down the row at `index` the pointer is, from 0 to 1.
   * @param depth - The level of indentation that it is at.
   */
  dropAt(rows: readonly number[], index: number, share: number, depth: number): Drop<Item> | null;
  /** One step: `down` is -1 or 1 among the siblings, or else `inwards` is -1 or 1 through the levels. */
  step(rows: readonly number[], down: number, inwards: number): Drop<Item> | null;
  /** The pointer has rested on a row. */
  linger?(index: number): void;
}

/** Returns null for a collection that cannot move its items, or is sorted. */
export function flatMover<Item>(collection: Collection<Item> | null): RowMover<Item> | null {
  if (!collection?.move || (collection as { sortCompareFunction?: unknown }).sortCompareFunction) return null;
  const dropIn = (rows: readonly number[], gap: number): Drop<Item> | null => {
    const [first, last, { length }] = [rows[0], rows[rows.length - 1], collection];
    const isThere = last - first + 1 === rows.length && gap >= first && gap <= last + 1;
    if (isThere || gap < 0 || gap > length) return null;
    const [above, below] = [rows.filter((row) => row < gap).reverse(), rows.filter((row) => row >= gap)];
    const moves = [...above.map((row, i) => [row, gap - 1 - i]), ...below.map((row, i) => [row, gap + i])];
    return {
      row: gap,
      isInto: false,
      depth: 0,
      event: new ReorderEvent(
        'reorder',
        rows.map((row) => collection.get(row) as Item),
        null,
        gap,
      ),
      perform() {
        // A listener may add or remove an item between two moves.
        for (const [from, to] of moves) if (collection.length === length) collection.move?.(from, to);
        return [gap - above.length + 1, collection.length];
      },
    };
  };
  return {
    dropAt: (rows, index, share) => dropIn(rows, index + Number(share >= 0.5)),
    step: (rows, down) =>
      down === 0 ? null : dropIn(rows, down < 0 ? rows[0] - 1 : rows[rows.length - 1] + 2),
  };
}
