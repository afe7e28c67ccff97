import type { RichRun, RichText } from '../text/rich-text';
import {
  changed,
  commonFormat,
  hasAll,
  readFormat,
  type BlockFormat,
  type CharFormat,
  type Formats,
} from './formats';

/** The most paragraphs in a field. */
export const MAX_PARAGRAPHS = 2 ** 18;

export interface CharRun {
  readonly end: number;
  readonly format: CharFormat;
}

/** A paragraph or a part of one. It is never edited. */
export interface Piece {
  /** With any `\n` that ends it. */
  readonly text: string;
  /** They cover the text. Only an empty piece has an empty run, which is its only one. */
  readonly runs: readonly CharRun[];
  readonly format: BlockFormat;
}

/** Text with formats, by paragraph. Every piece ends in `\n` but the last, which may be empty. */
export type Fragment = readonly Piece[];

export const textOf = (fragment: Fragment): string => fragment.map(({ text }) => text).join('');
export const lengthOf = (fragment: Fragment): number =>
  fragment.reduce((sum, { text }) => sum + text.length, 0);

/** At the end, it is the last character's. */
export function formatAt({ runs }: Piece, index: number): CharFormat {
  return (runs.find(({ end }) => end > index) ?? runs[runs.length - 1]).format;
}

function addRun(runs: CharRun[], end: number, format: CharFormat): void {
  const last = runs.at(-1);
  if (end <= (last?.end ?? 0)) return;
  if (last && hasAll(last.format, format)) runs.pop();
  runs.push({ end, format });
}

export function slicePiece(piece: Piece, start: number, end: number): Piece {
  const runs: CharRun[] = [];
  for (const run of piece.runs) addRun(runs, Math.min(run.end, end) - start, run.format);
  if (runs.length === 0) runs.push({ end: 0, format: formatAt(piece, start) });
  return { text: piece.text.slice(start, end), runs, format: piece.format };
}

/** The paragraph's format is that of `main`, and so is the characters' if there are none. */
export function joinPieces(pieces: readonly Piece[], main: Piece): Piece {
  const runs: CharRun[] = [];
  let text = '';
  for (const piece of pieces) {
    for (const { end, format } of piece.runs) addRun(runs, text.length + end, format);
    text += piece.text;
  }
  return { text, runs: text === '' ? main.runs : runs, format: main.format };
}

/** Changes the format of some characters, or that of an empty piece. */
export function restyled(piece: Piece, start: number, end: number, change: Partial<CharFormat>): Piece {
  const inside = slicePiece(piece, start, end);
  const middle = {
    ...inside,
    runs: inside.runs.map((run) => ({ end: run.end, format: changed(run.format, change) })),
  };
  return joinPieces([slicePiece(piece, 0, start), middle, slicePiece(piece, end, piece.text.length)], middle);
}

/** Cuts a text after each `\n`. */
function paragraphsOf(text: string): string[] {
  const parts = text.split('\n', MAX_PARAGRAPHS + 1);
  checkParagraphCount(parts.length);
  return parts.map((part, i) => (i < parts.length - 1 ? `${part}\n` : part));
}

export function checkParagraphCount(count: number): void {
  if (count <= MAX_PARAGRAPHS) return;
  throw new RangeError(
    `A TextField's text would pass the limit of ${MAX_PARAGRAPHS} paragraphs. Show a part of it.`,
  );
}

export function plainFragment(whole: string, { chars, block }: Formats): Fragment {
  return paragraphsOf(whole).map((text) => ({
    text,
    runs: [{ end: text.length, format: chars }],
    format: block,
  }));
}

export function fromRichText(rich: RichText, base: Formats): Fragment {
  const known = new Map<RichRun['format'], Formats>();
  const formatsOf = ({ format }: RichRun): Formats => {
    let formats = known.get(format);
    if (formats) return formats;
    const { chars, block } = readFormat(format, true);
    const backup = typeof chars.font === 'string' ? { backupFont: base.chars.font } : {};
    formats = { chars: changed(base.chars, { ...chars, ...backup }), block: changed(base.block, block) };
    known.set(format, formats);
    return formats;
  };
  const all = rich.runs.length > 0 ? rich.runs : [{ end: 0, format: {} }];
  let [start, next] = [0, 0];
  return paragraphsOf(rich.text).map((text) => {
    const runs: CharRun[] = [];
    while (next < all.length - 1 && all[next].end <= start) next++;
    const first = formatsOf(all[next]);
    for (; next < all.length - 1 && all[next].end < start + text.length; next++)
      addRun(runs, all[next].end - start, formatsOf(all[next]).chars);
    addRun(runs, text.length, formatsOf(all[next]).chars);
    start += text.length;
    return { text, runs: text === '' ? [{ end: 0, format: first.chars }] : runs, format: first.block };
  });
}

export function toRichText(fragment: Fragment): RichText {
  const runs: RichRun[] = [];
  let start = 0;
  for (const piece of fragment) {
    for (const { end, format } of piece.runs)
      runs.push({ end: start + end, format: commonFormat([format, piece.format]) });
    start += piece.text.length;
  }
  return { text: textOf(fragment), runs };
}
