/** Below the combining marks, each character is a cluster. So are dashes, quotes and their like. */
const MAY_JOIN = /[^\0-\u02ff\u2010-\u2027\u2030-\u205e\u20a0-\u20cf]/;

/** Engines take time in proportion to the whole string for each segment, so it is given to them in pieces. */
const PIECE = 256;

const INVISIBLE = /[\p{Default_Ignorable_Code_Point}\p{Cc}\u2028\u2029]/gu;

const segmenters: Partial<Record<'grapheme' | 'word', Intl.Segmenter>> = {};

/** Calls back with the start of each grapheme cluster or word from `start` to `end`. */
export function forEachSegment(
  granularity: 'grapheme' | 'word',
  text: string,
  start: number,
  end: number,
  visit: (index: number) => void,
): void {
  // A fixed locale, as the machine's own must not change the lines.
  const segmenter = (segmenters[granularity] ??= new Intl.Segmenter('en', { granularity }));
  for (let from = start, length = PIECE; from < end;) {
    const to = Math.min(from + length, end);
    const starts = Array.from(segmenter.segment(text.slice(from, to)), ({ index }) => from + index);
    // The last may be half of a character, and the one before that may go on.
    const next = to === end ? end : starts.splice(-2)[0];
    starts.forEach((index) => visit(index));
    length = next === from ? length * 2 : PIECE;
    from = next;
  }
}

/** Returns 1 at the start of each grapheme cluster and at the end, or null if every character is a cluster. */
export function findClusters(text: string): Uint8Array | null {
  if (!MAY_JOIN.test(text)) return null;
  const starts = new Uint8Array(text.length + 1);
  forEachSegment('grapheme', text, 0, text.length, (index) => (starts[index] = 1));
  starts[text.length] = 1;
  return starts;
}

/** Takes out joiners, selectors, controls and the like, which no font needs a glyph for. */
export function visiblePart(cluster: string): string {
  return cluster.replace(INVISIBLE, '');
}
