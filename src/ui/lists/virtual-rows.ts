import type { CollectionEvent } from '../collections/collection-event';
import { RowOffsets } from './row-offsets';

/** Rows that stick out of the view by less than this are taken to end at its edge. */
const SLACK = 1e-6;

/** However low the rows are, no more than this many are made. */
const MAX_ROWS = 2000;

export interface VirtualRow {
  /** -1 while it is spare. */
  index: number;
  /** Whether its item has to be read again. */
  isStale: boolean;
}

export interface RowMaker<Row> {
  create(): Row;
  /** Brings a row up to date, and returns its height. */
  refresh(row: Row): number;
  /** It has not been needed in this pass. */
  park(row: Row): void;
}

/** A row, and where in the view it is to be: with `share` 0 its top is at `y`, and with 1 its bottom. */
export interface Anchor {
  readonly index: number;
  readonly y: number;
  readonly share: number;
}

/**
 * Keeps a row for each index in view, and uses those that leave it for those that come.
 *
 * A row's height is known only once it is shown, which moves all below it. So a pass grows outwards from an anchor
 * whose place in the view is fixed, and then says which scroll position that amounts to.
 */
export class VirtualRows<Row extends VirtualRow> {
  readonly offsets = new RowOffsets();
  /** Those in use, by index. */
  rows = new Map<number, Row>();

  readonly #maker: RowMaker<Row>;
  /** Those that a pass may take: first the ones that have just left the view, and are not parked yet. */
  readonly #loose: Row[] = [];
  readonly #parked: Row[] = [];
  #first = 0;
  #end = 0;
  #isFilling = false;

  constructor(maker: RowMaker<Row>) {
    this.#maker = maker;
  }

  get all(): Row[] {
    return [...this.rows.values(), ...this.#loose, ...this.#parked];
  }

  /** Has every item read again. */
  invalidate(): void {
    for (const row of this.rows.values()) row.isStale = true;
  }

  /** Returns a row in view that a change has left among its neighbours, and its index now. */
  survivorOf(
    { index, count, toIndex, mapIndex }: CollectionEvent<unknown>,
    top: number,
    height: number,
  ): number[] | null {
    const { offsets } = this;
    if (offsets.length === 0) return null;
    // One past the view, for when all that is in it goes.
    const last = Math.min(offsets.indexAt(top + height) + 1, offsets.length - 1);
    for (let old = offsets.indexAt(top); old <= last; old++) {
      const hasMoved = toIndex !== index && old >= index && old < index + count;
      if (!hasMoved && mapIndex(old) >= 0) return [old, mapIndex(old)];
    }
    return null;
  }

  follow({ kind, index, count, mapIndex }: CollectionEvent<unknown>, length: number): void {
    this.offsets.follow(mapIndex);
    this.offsets.length = length;
    // A renderer has edited the collection. Another pass follows this one.
    if (this.#isFilling || kind === 'reset' || kind === 'updateAll') return this.invalidate();
    const edits = kind === 'updateItem' || kind === 'replaceItem';
    const old = this.rows;
    this.rows = new Map();
    for (const row of old.values()) {
      row.isStale ||= edits && row.index >= index && row.index < index + count;
      row.index = mapIndex(row.index);
      if (row.index < 0 || this.rows.has(row.index)) this.#loosen(row);
      else this.rows.set(row.index, row);
    }
    this.#first = Math.min(...this.rows.keys());
    this.#end = Math.max(...this.rows.keys()) + 1;
  }

  /** Returns an anchor that leaves the scroll position as it looks: if it can, a row whose height is known. */
  anchorAt(top: number, height: number): Anchor {
    const { offsets } = this;
    let index = offsets.indexAt(top);
    if (
      top > 0 &&
      this.#first > index &&
      this.#first < offsets.length &&
      offsets.topOf(this.#first) < top + height
    )
      index = this.#first;
    const last = offsets.length - 1;
    if (top > 0 && top + height >= offsets.total - SLACK && this.#end <= last)
      return { index: last, y: height, share: 1 };
    return { index, y: offsets.topOf(index) - top, share: 0 };
  }

  /** Shows the rows around an anchor, and returns the scroll position. */
  fill(anchor: Anchor, height: number): number {
    this.#isFilling = true;
    try {
      return this.offsets.length === 0 ? 0 : this.#fill(anchor, height);
    } finally {
      this.#isFilling = false;
      if (this.offsets.length === 0) this.#keepOnly(0, 0);
      for (const row of this.#loose.splice(0)) {
        this.#parked.push(row);
        this.#maker.park(row);
      }
    }
  }

  #fill({ index: wanted, y, share }: Anchor, height: number): number {
    const { offsets } = this;
    const index = Math.min(wanted, offsets.length - 1);
    // It holds as many rows as any position could need, so that scrolling never has to make one.
    const least = Math.min(Math.ceil(height / offsets.usual - SLACK) + 1, MAX_ROWS);
    const guess = offsets.topOf(index) + offsets.heightOf(index) * share - y;
    const likely = Math.min(offsets.indexAt(guess), Math.max(offsets.length - least, 0), index);
    this.#keepOnly(likely, Math.max(offsets.indexAt(guess + height - SLACK) + 1, likely + least, index + 1));

    let first = index;
    let end = index + 1;
    const own = this.#show(index);
    let top = y - own * share;
    let bottom = y + own * (1 - share);
    const hasRoom = (): boolean => end - first < MAX_ROWS;
    const growDown = (): void => {
      while (bottom < height - SLACK && end < offsets.length && hasRoom()) bottom += this.#show(end++);
    };
    growDown();
    if (bottom < height && end >= offsets.length) [top, bottom] = [top + height - bottom, height];
    while (top > SLACK && first > 0 && hasRoom()) top -= this.#show(--first);
    if (top > 0 && first === 0) [top, bottom] = [0, bottom - top];
    growDown();
    const firstInView = first;
    while (end - first < least && end < offsets.length) this.#show(end++);
    while (end - first < least && first > 0) this.#show(--first);
    this.#keepOnly(first, end);
    this.#first = first;
    this.#end = end;
    return offsets.topOf(firstInView) - top;
  }

  #show(index: number): number {
    let row = this.rows.get(index);
    if (row === undefined) {
      row = this.#loose.pop() ?? this.#parked.pop() ?? this.#maker.create();
      row.index = index;
      row.isStale = true;
      this.rows.set(index, row);
    }
    const height = this.#maker.refresh(row);
    this.offsets.setHeight(index, height);
    return height;
  }

  #keepOnly(first: number, end: number): void {
    for (const row of this.rows.values()) {
      if (row.index >= first && row.index < end) continue;
      this.rows.delete(row.index);
      this.#loosen(row);
    }
  }

  #loosen(row: Row): void {
    row.index = -1;
    this.#loose.push(row);
  }
}
