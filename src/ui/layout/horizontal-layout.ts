import type { LayoutVerticalAlign } from '../core/layout-data';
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
  TOLERANCE,
  type Cell,
} from './layout-math';
import { LinearLayout } from './linear-layout';

/** Text in a crowded row wraps no narrower than this. The row overflows instead. */
const NARROWEST = 48;

/** Wraps the widest cells, of those that can be, until all fit. Returns whether any has been. */
function squeeze(cells: readonly Cell[], room: number): boolean {
  let open = [...cells].sort((a, b) => a.width - b.width);
  for (let left = room; open.length > 0;) {
    let [first, rest] = [0, left];
    while (first < open.length && open[first].width <= rest / (open.length - first))
      rest -= open[first++].width;
    if (first === open.length) return false;
    const level = Math.max(rest / (open.length - first), NARROWEST);
    const wide = open.filter(({ width }) => width > level);
    const rigid = new Set(wide.filter(({ item, width }) => item.measure(level).width >= width));
    if (rigid.size === 0) {
      for (const cell of wide) Object.assign(cell, cellOf(cell.item, level));
      return wide.length > 0;
    }
    left -= sum([...rigid], ({ width }) => width);
    open = open.filter((cell) => !rigid.has(cell));
  }
  return false;
}

/** Puts children in a row, or with `wrap` in as many as they need. */
export class HorizontalLayout extends LinearLayout {
  constructor(options?: LayoutOptions<HorizontalLayout>) {
    super(options);
  }

  override arrange(items: readonly LayoutItem[], space: LayoutSpace): Size {
    const { gap, horizontalAlign, wrap } = this;
    const lineGap = this.lineGap ?? gap;
    const all = items.map((item) => cellOf(item, wrap ? space.maxWidth : Infinity));
    const lines = breakLines(all, 'width', wrap ? space.maxWidth : Infinity, gap).map(
      (cells, _, { length }) => ({
        cells,
        width: this.#settleWidths(cells, space),
        ...this.#settleHeights(cells, length === 1 ? space.height : null, space.height),
      }),
    );
    const width = largest(lines, (line) => line.width);
    const height = sum(lines, (line) => line.height) + gapsOf(lines.length, lineGap);
    // A single line has the whole height to align its children in.
    if (lines.length === 1) lines[0].height = space.height ?? height;
    let top = lines.length === 1 ? 0 : alignIn((space.height ?? height) - height, this.verticalAlign);
    let baseline: number | undefined;
    for (const { cells, height: lineHeight, ascent } of lines) {
      const spare = (space.width ?? width) - sum(cells, (cell) => cell.width) - gapsOf(cells.length, gap);
      const spread = horizontalAlign === 'justify' ? Math.max(spare, 0) / Math.max(cells.length - 1, 1) : 0;
      let x = alignIn(spare, horizontalAlign);
      for (const cell of cells) {
        const align = this.#alignOf(cell);
        const own = baselineOf(cell, 0) ?? 0;
        const y = top + (align === 'baseline' ? ascent - own : alignIn(lineHeight - cell.height, align));
        cell.item.place(x, y, cell.width, cell.height);
        baseline ??= baselineOf(cell, y);
        x += cell.width + gap + spread;
      }
      top += lineHeight + lineGap;
    }
    return { width, height: Math.max(height, 0), baseline };
  }

  /** What has no text has no baseline to share, and is centred. */
  #alignOf({ item, size }: Cell): LayoutVerticalAlign {
    const align = item.data.verticalAlign ?? this.verticalAlign;
    return align === 'baseline' && size.baseline === undefined ? 'middle' : align;
  }

  /** Returns the width that the line needs. */
  #settleWidths(cells: readonly Cell[], { width, maxWidth }: LayoutSpace): number {
    const gaps = gapsOf(cells.length, this.gap);
    const shares = cells.filter(({ item }) => typeof item.data.percentWidth === 'number');
    const fixed = cells.filter(({ item }) => typeof item.data.percentWidth !== 'number');
    const claims = shares.map(({ item }) => ({
      percent: item.data.percentWidth ?? 0,
      fit: (length: number) => item.fitWidth(length),
    }));
    const most = maxWidth - gaps - sum(claims, ({ fit }) => fit(0));
    const isSqueezed = sum(fixed, (cell) => cell.width) > most + TOLERANCE && squeeze(fixed, most);
    const taken = sum(fixed, (cell) => cell.width) + gaps;
    const wanted =
      width === null && !isSqueezed
        ? roomToShare(
            claims,
            shares.map((cell) => cell.width),
          )
        : Infinity;
    const room = Math.min(wanted, maxWidth - taken);
    shareRoom(room, claims).forEach((length, i) => setCellWidth(shares[i], length));
    const used = taken + sum(shares, (cell) => cell.width);
    // Measured any narrower, it would wrap or share differently when it is laid out.
    return width === null ? Math.max(used, taken + room) : used;
  }

  #settleHeights(
    cells: readonly Cell[],
    given: number | null,
    whole: number | null,
  ): { height: number; ascent: number } {
    const stretches = (cell: Cell): boolean =>
      typeof cell.item.data.percentHeight === 'number' || this.#alignOf(cell) === 'justify';
    const aligned = cells.filter((cell) => this.#alignOf(cell) === 'baseline');
    const natural = largest(cells, (cell) => cell.height);
    for (const cell of cells.filter(stretches)) {
      const percent = cell.item.data.percentHeight;
      const room =
        typeof percent === 'number'
          ? (whole === null ? natural : whole) * (Math.min(percent, 100) / 100)
          : (given ?? natural);
      cell.height = cell.item.fitHeight(room);
    }
    const ascent = largest(aligned, (cell) => baselineOf(cell, 0) ?? 0);
    const descent = largest(aligned, (cell) => cell.height - (baselineOf(cell, 0) ?? 0));
    const height = Math.max(
      largest(cells, (cell) => cell.height),
      ascent + descent,
      whole === null ? natural : 0,
    );
    return { height, ascent };
  }
}
