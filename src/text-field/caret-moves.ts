import { caretAt, caretInGap, gapOf, lineOfCaret, rowOf, type Caret, type Row } from './caret-places';
import type { FieldLayout } from './field-layout';
import { bodyOf } from './text-document';
import { Words } from './words';

/** Where a move by words stops when it goes the way of the writing. The other way, it stops at their starts. */
export type WordStop = 'starts' | 'ends';

function wordsOf(layout: FieldLayout, index: number): Words {
  return new Words(bodyOf(layout.document.spotAt(index).block.piece), layout.typesetter.isPassword);
}

/** Moves left or right as the text is seen: past one cluster, or with `stop` to the next word. */
export function moveAcross(layout: FieldLayout, from: Caret, toRight: boolean, stop: WordStop | null): Caret {
  let row = rowOf(lineOfCaret(layout, from));
  let gap = gapOf(row, from);
  let words = stop && wordsOf(layout, row.start);
  let caret = from;
  // Off the end of a line, it keeps going the same way through the text, whichever way the next paragraph runs.
  const goesOn = toRight !== row.paragraph.shaped.isRtl;
  const headsRight = ({ paragraph }: Row): boolean => goesOn !== paragraph.shaped.isRtl;
  for (;;) {
    const right = headsRight(row);
    const edge = right ? row.order.length : 0;
    if (gap !== edge) {
      const cluster = row.order[right ? gap++ : --gap];
      const { shaped } = row.paragraph;
      const forwards = right !== shaped.isRtlAt(cluster);
      const reached = forwards ? shaped.clusterEnd(cluster) : cluster;
      caret = caretInGap(row, gap, right ? 'left' : 'right');
      // The end of a wrapped line is the start of the next, and is not stopped at twice.
      if (gap === edge && goesOn && row.line.wrapped && forwards && !words) return caretAt(caret.index);
      if (!words || words[forwards ? (stop as WordStop) : 'starts'].has(reached)) return caret;
      if (stop === 'starts' && gap === edge && goesOn && !row.line.wrapped) return caret;
      continue;
    }
    const number = row.lineNumber + (goesOn ? 1 : -1);
    if (number < 0 || number >= layout.lineCount) return caret;
    const left = row;
    row = rowOf(layout.lineAt(number));
    gap = headsRight(row) ? 0 : row.order.length;
    caret = caretInGap(row, gap, 'left');
    if (row.number !== left.number) words = stop && wordsOf(layout, row.start);
    const crossedBreak = !(goesOn ? left : row).line.wrapped;
    if (crossedBreak && stop !== 'ends') return caret;
  }
}

/** Returns the next edge of a cluster in the order of writing. */
export function nextCluster(layout: FieldLayout, index: number, forwards: boolean): number {
  if (forwards ? index >= layout.document.length : index <= 0) return index;
  const {
    start,
    paragraph: { shaped },
  } = layout.paragraphOfChar(index);
  let at = index - start;
  if (forwards) return at < shaped.text.length ? start + shaped.clusterEnd(at) : index + 1;
  do at--;
  while (at > 0 && !shaped.isClusterStart(at));
  return start + at;
}

/** The same for a word. It stops at the edge of a paragraph, and from there takes only the break. */
export function nextWord(layout: FieldLayout, index: number, forwards: boolean, stop: WordStop): number {
  const [start, end] = layout.document.paragraphAt(index);
  if (index === (forwards ? end : start)) return nextCluster(layout, index, forwards);
  const edges = wordsOf(layout, index)[forwards ? stop : 'starts'];
  let at = index;
  do at += forwards ? 1 : -1;
  while (at > start && at < end && !edges.has(at - start));
  return at;
}

/** The start and end of the word, or of what else there is, that holds a character. */
export function wordAround(layout: FieldLayout, index: number): [number, number] {
  const [start] = layout.document.paragraphAt(index);
  const [from, to] = wordsOf(layout, index).around(index - start);
  return [start + from, start + to];
}
