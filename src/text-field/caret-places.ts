import { Rectangle } from '../geom/rectangle';
import { isForcedBreak } from '../text/shaped-text';
import { lineOf, type FieldLayout, type PlacedLine } from './field-layout';

/*
 * Between indexes and places in the text's own space. A line of n clusters has n + 1 gaps, numbered from the left.
 */

/**
 * One index can show in two places: where a line wraps, and where the direction turns. `lean` says which.
 *
 * - `before`: against the character before it. At the start of a paragraph, at the edge where that starts.
 * - `after`: against the one after it. At the end of a paragraph, at the edge where that ends.
 * - `typed`: against the one before, unless that is on the line above.
 */
export interface Caret {
  readonly index: number;
  readonly lean: 'before' | 'after' | 'typed';
}

export const caretAt = (index: number): Caret => ({ index, lean: 'typed' });

/** A line, and the starts of its clusters from the left. Those are indexes in its paragraph. */
export interface Row extends PlacedLine {
  readonly order: readonly number[];
}

export function rowOf(placed: PlacedLine): Row {
  const { paragraph, line } = placed;
  // No caret can stand past the character that breaks a line.
  const order = paragraph
    .visualOrder(line)
    .filter((index) => !isForcedBreak(paragraph.shaped.text.charCodeAt(index)));
  return { ...placed, order };
}

export function lineOfCaret(layout: FieldLayout, { index, lean }: Caret): PlacedLine {
  const placed = layout.lineOfChar(index);
  const above = placed.lineNumber - placed.firstLine - 1;
  const goesUp =
    lean === 'before' && index === placed.start + placed.line.start && placed.paragraph.lines[above]?.wrapped;
  return goesUp ? lineOf(placed, above) : placed;
}

/** The start of the cluster that holds an index of a paragraph. */
function clusterStart({ paragraph }: PlacedLine, index: number): number {
  let start = index;
  while (!paragraph.shaped.isClusterStart(start)) start--;
  return start;
}

export function gapOf(row: Row, { index, lean }: Caret): number {
  const {
    order,
    line,
    paragraph: { shaped },
  } = row;
  const at = clusterStart(row, index - row.start);
  const [previous, next] = [
    at > line.start ? order.indexOf(clusterStart(row, at - 1)) : -1,
    order.indexOf(at),
  ];
  if (previous >= 0 && lean !== 'after') return previous + Number(!shaped.isRtlAt(order[previous]));
  if (next >= 0 && (lean !== 'before' || at > 0)) return next + Number(shaped.isRtlAt(at));
  return next >= 0 === shaped.isRtl ? order.length : 0;
}

/** Returns a caret in a gap, against the cluster on one side of it if there is a choice. */
export function caretInGap(row: Row, gap: number, side: 'left' | 'right'): Caret {
  const {
    order,
    line,
    start,
    paragraph: { shaped },
  } = row;
  const [opening, closing] = shaped.isRtl ? [order.length, 0] : [0, order.length];
  if (gap === closing && !line.wrapped) return lineEnd(row);
  if (gap === opening && line.start === 0) return { index: start, lean: 'before' };
  const isOnLeft = gap === order.length || (gap > 0 && side === 'left');
  const cluster = order[isOnLeft ? gap - 1 : gap];
  return isOnLeft === shaped.isRtlAt(cluster)
    ? { index: start + cluster, lean: 'after' }
    : { index: start + shaped.clusterEnd(cluster), lean: 'before' };
}

export function lineEnd({ line, start, paragraph }: PlacedLine): Caret {
  if (line.wrapped) return { index: start + line.end, lean: 'before' };
  const isBroken = line.end > line.start && isForcedBreak(paragraph.shaped.text.charCodeAt(line.end - 1));
  return { index: start + line.end - Number(isBroken), lean: 'after' };
}

function xOfGap({ order, line, paragraph: { xs, shaped } }: Row, gap: number): number {
  if (order.length === 0) return line.x;
  const last = order[order.length - 1];
  return line.x + (gap < order.length ? xs[order[gap]] : xs[last] + shaped.advances[last]);
}

/** It has no width. */
export function caretBox(layout: FieldLayout, caret: Caret): Rectangle {
  const row = rowOf(lineOfCaret(layout, caret));
  // Spaces hang past the end of a full line, and the caret does not follow them.
  const x = Math.min(Math.max(xOfGap(row, gapOf(row, caret)), 0), layout.boxWidth);
  return new Rectangle(x, row.y + row.line.y, 0, row.line.ascent + row.line.descent);
}

/** The place in a row's order of the cluster at an x. Off the ends, it is -1 or their count. */
function placeAtX(row: Row, x: number): number {
  if (x < xOfGap(row, 0)) return -1;
  let place = 0;
  while (place < row.order.length && x >= xOfGap(row, place + 1)) place++;
  return place;
}

export function caretAtX(placed: PlacedLine, x: number): Caret {
  const row = rowOf(placed);
  const place = Math.min(Math.max(placeAtX(row, x), 0), row.order.length - 1);
  if (place < 0) return lineEnd(row);
  const isPastMiddle = x * 2 >= xOfGap(row, place) + xOfGap(row, place + 1);
  return isPastMiddle ? caretInGap(row, place + 1, 'left') : caretInGap(row, place, 'right');
}

/** Returns -1 if there is no character there. */
export function charAtPoint(layout: FieldLayout, x: number, y: number): number {
  const row = rowOf(layout.lineAtY(y));
  const { line, order } = row;
  const [place, top] = [placeAtX(row, x), row.y + line.y];
  const isOnLine = y >= top && y < top + Math.max(line.height, line.ascent + line.descent);
  return isOnLine && place >= 0 && place < order.length ? row.start + order[place] : -1;
}

/** That of its whole cluster. A `\n` has none. */
export function charBox(layout: FieldLayout, index: number): Rectangle | null {
  const placed = layout.lineOfChar(index);
  const {
    line,
    y,
    paragraph: { xs, shaped },
  } = placed;
  if (index - placed.start >= shaped.text.length) return null;
  const at = clusterStart(placed, index - placed.start);
  return new Rectangle(line.x + xs[at], y + line.y, shaped.advances[at], line.ascent + line.descent);
}
