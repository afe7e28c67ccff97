import type { Size } from '../core/validation';
import type { LayoutItem, LayoutOptions, LayoutSpace } from './layout';
import {
  alignIn,
  baselineOf,
  breakLines,
  cellOf,
  gapsOf,
  largest,
  roomToShare,
  setCellWidth,
  shareRoom,
  sum,
  type Cell,
} from './layout-math';
import { LinearLayout } from './linear-layout';

/** Puts children in a column, or with `wrap` and a limit to the height, in as many as they need. */
export class VerticalLayout extends LinearLayout {
  constructor(options?: LayoutOptions<VerticalLayout>) {
    super(options);
  }

  override arrange(items: readonly LayoutItem[], space: LayoutSpace): Size {
    const { gap, verticalAlign } = this;
    const lineGap = this.lineGap ?? gap;
    const all = items.map((item) => cellOf(item, space.maxWidth));
    const columns = breakLines(all, 'height', this.wrap ? space.maxHeight : Infinity, gap);
    const isSingle = columns.length === 1;
    const lines = columns.map((cells) => ({
      cells,
      width: this.#settleWidths(cells, isSingle ? space.width : null, space.maxWidth),
      height: this.#settleHeights(cells, space),
    }));
    const width = sum(lines, (line) => line.width) + gapsOf(lines.length, lineGap);
    const height = largest(lines, (line) => line.height);
    let left = isSingle ? 0 : alignIn((space.width ?? width) - width, this.horizontalAlign);
    let baseline: number | undefined;
    for (const { cells, width: lineWidth } of lines) {
      const room = isSingle ? (space.width ?? lineWidth) : lineWidth;
      const spare = (space.height ?? height) - sum(cells, (cell) => cell.height) - gapsOf(cells.length, gap);
      const spread = verticalAlign === 'justify' ? Math.max(spare, 0) / Math.max(cells.length - 1, 1) : 0;
      let y = alignIn(spare, verticalAlign);
      for (const cell of cells) {
        const x = left + alignIn(room - cell.width, cell.item.data.horizontalAlign ?? this.horizontalAlign);
        cell.item.place(x, y, cell.width, cell.height);
        baseline ??= baselineOf(cell, y);
        y += cell.height + gap + spread;
      }
      left += lineWidth + lineGap;
    }
    return { width: Math.max(width, 0), height, baseline };
  }

  /** The part of the column's width that a child fills, or null if it keeps its own. */
  #shareOf({ item: { data } }: Cell): number | null {
    if (typeof data.percentWidth === 'number') return Math.min(data.percentWidth, 100) / 100;
    return (data.horizontalAlign ?? this.horizontalAlign) === 'justify' ? 1 : null;
  }

  /** Returns the width that the column needs. */
  #settleWidths(cells: readonly Cell[], given: number | null, maxWidth: number): number {
    const wanted = (cell: Cell): number => cell.width / (this.#shareOf(cell) || 1);
    const room = given ?? Math.min(largest(cells, wanted), maxWidth);
    for (const cell of cells) {
      const share = this.#shareOf(cell);
      // With the whole width it wraps as it did when it was measured.
      if (share === 1) cell.width = cell.item.fitWidth(room);
      else if (share !== null) setCellWidth(cell, room * share);
    }
    return Math.max(
      largest(cells, (cell) => cell.width),
      given === null ? room : 0,
    );
  }

  /** Returns the height that the column needs. */
  #settleHeights(cells: readonly Cell[], { height, maxHeight }: LayoutSpace): number {
    const shares = cells.filter(({ item }) => typeof item.data.percentHeight === 'number');
    const claims = shares.map(({ item }) => ({
      percent: item.data.percentHeight ?? 0,
      fit: (length: number) => item.fitHeight(length),
    }));
    const taken =
      sum(cells, (cell) => (typeof cell.item.data.percentHeight === 'number' ? 0 : cell.height)) +
      gapsOf(cells.length, this.gap);
    const wanted =
      height === null
        ? roomToShare(
            claims,
            shares.map((cell) => cell.height),
          )
        : Infinity;
    const room = Math.min(wanted, maxHeight - taken);
    shareRoom(room, claims).forEach((length, i) => (shares[i].height = length));
    return (
      taken +
      Math.max(
        sum(shares, (cell) => cell.height),
        height === null ? room : 0,
      )
    );
  }
}
