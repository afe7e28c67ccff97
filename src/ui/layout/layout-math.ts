import type { LayoutHorizontalAlign, LayoutVerticalAlign } from '../core/layout-data';
import type { Size } from '../core/validation';
import type { LayoutItem } from './layout';

/** Sums of snapped lengths can differ by this much and still be the same. */
export const TOLERANCE = 1e-6;

/** An item, the size that it prefers, and the size that it is getting. */
export interface Cell {
  readonly item: LayoutItem;
  size: Size;
  width: number;
  height: number;
}

export function cellOf(item: LayoutItem, availableWidth: number): Cell {
  const size = item.measure(availableWidth);
  return { item, size, width: size.width, height: size.height };
}

/** Gives a cell a width, and the height that goes with it. */
export function setCellWidth(cell: Cell, width: number): void {
  cell.width = cell.item.fitWidth(width);
  cell.size = cell.item.measure(cell.width);
  cell.height = cell.size.height;
}

export function sum<Each>(list: readonly Each[], pick: (each: Each) => number): number {
  return list.reduce((total, each) => total + pick(each), 0);
}

export function largest<Each>(list: readonly Each[], pick: (each: Each) => number): number {
  return list.reduce((most, each) => Math.max(most, pick(each)), 0);
}

export function gapsOf(count: number, gap: number): number {
  return Math.max(count - 1, 0) * gap;
}

/** Returns how far in an alignment puts something. What overflows stays at the start, where it can be scrolled to. */
export function alignIn(spare: number, align: LayoutHorizontalAlign | LayoutVerticalAlign): number {
  const share =
    align === 'center' || align === 'middle' ? 0.5 : align === 'end' || align === 'bottom' ? 1 : 0;
  return Math.max(spare, 0) * share;
}

/** Returns where a cell's baseline is, if it is placed at `y`. */
export function baselineOf({ size, height }: Cell, y: number): number | undefined {
  return size.baseline === undefined ? undefined : y + size.baseline + (height - size.height) / 2;
}

/** Cuts cells into lines no longer than `limit`, but with at least one in each, and where they ask for it. */
export function breakLines(
  cells: readonly Cell[],
  axis: 'width' | 'height',
  limit: number,
  gap: number,
): Cell[][] {
  if (limit === Infinity && !cells.some(({ item }) => item.data.lineBreak)) return [[...cells]];
  const lines: Cell[][] = [];
  let used = 0;
  for (const cell of cells) {
    used += gap + cell[axis];
    if (lines.length === 0 || used > limit + TOLERANCE || cell.item.data.lineBreak) {
      lines.push([]);
      used = cell[axis];
    }
    lines[lines.length - 1].push(cell);
  }
  return lines;
}

export interface Claim {
  readonly percent: number;
  readonly fit: (length: number) => number;
}

/**
 * Divides room by percentages. What one cannot take, or must have, comes from the others. If they add up to less
 * than 100, the rest of the room stays empty.
 */
export function shareRoom(room: number, claims: readonly Claim[]): number[] {
  const lengths = claims.map(() => 0);
  const fills = sum(claims, ({ percent }) => percent) >= 100 - TOLERANCE;
  let open = claims.map((_, i) => i);
  let left = room;
  while (open.length > 0) {
    const percents = sum(open, (i) => claims[i].percent);
    const pool = Math.max(fills ? left : Math.min(left, (room * percents) / 100), 0);
    const due = (i: number): number => (percents === 0 ? 0 : (pool * claims[i].percent) / percents);
    for (const i of open) lengths[i] = claims[i].fit(due(i));
    const excess = sum(open, (i) => lengths[i] - due(i));
    if (!(Math.abs(excess) > TOLERANCE)) break;
    // Only those that err on the side of the total are sure to keep their limit.
    const isSettled = (i: number): boolean => (lengths[i] - due(i)) * excess > 0;
    left -= sum(open.filter(isSettled), (i) => lengths[i]);
    open = open.filter((i) => !isSettled(i));
  }
  return lengths;
}

/** Returns the least room in which `shareRoom` gives each claim the length that it prefers. */
export function roomToShare(claims: readonly Claim[], preferred: readonly number[]): number {
  const total = sum(claims, ({ percent }) => percent);
  const unit = claims.reduce(
    (most, { percent, fit }, i) =>
      percent === 0 || (total >= 100 && fit(0) >= preferred[i])
        ? most
        : Math.max(most, preferred[i] / percent),
    0,
  );
  const taken = sum(claims, ({ percent, fit }) => fit(unit * percent));
  return total < 100 - TOLERANCE ? Math.max(unit * 100, taken) : taken;
}
