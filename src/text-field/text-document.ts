import { MAX_TEXT_LENGTH } from '../text/text-checks';
import type { TextFormat } from '../text/text-format';
import { BlockTree, type Spot } from './block-tree';
import {
  changed,
  commonFormat,
  PLAIN_FORMATS,
  type CharFormat,
  type FormatChange,
  type Formats,
} from './formats';
import {
  checkParagraphCount,
  formatAt,
  joinPieces,
  lengthOf,
  plainFragment,
  restyled,
  slicePiece,
  textOf,
  type Fragment,
  type Piece,
} from './fragment';

/** A paragraph's text without its `\n`. */
export const bodyOf = ({ text }: Piece): string => (text.endsWith('\n') ? text.slice(0, -1) : text);

/** A field's text and formats. Only `text` takes time in proportion to the whole. Callers keep ranges within it. */
export class TextDocument {
  readonly blocks = new BlockTree(plainFragment('', PLAIN_FORMATS));
  /** Grows with every change. */
  version = 0;
  defaults: Formats = PLAIN_FORMATS;

  #text: string | null = '';

  get length(): number {
    return this.blocks.sum.length;
  }

  get text(): string {
    return (this.#text ??= textOf(this.blocks.list(0, Infinity).map(({ piece }) => piece)));
  }

  spotAt(index: number): Spot {
    return this.blocks.find('length', index);
  }

  /** The start and end of the paragraph at an index, without its `\n`. */
  paragraphAt(index: number): [number, number] {
    const { block, before } = this.spotAt(index);
    return [before.length, before.length + bodyOf(block.piece).length];
  }

  charFormatAt(index: number): CharFormat {
    const { block, before } = this.spotAt(index);
    return formatAt(block.piece, index - before.length);
  }

  slice(start: number, end: number): Fragment {
    const [first, last] = [this.spotAt(start).before, this.spotAt(end).before];
    return this.blocks.list(first.count, last.count + 1).map(({ piece }, i, { length }) => {
      const from = i === 0 ? start - first.length : 0;
      const to = i === length - 1 ? end - last.length : piece.text.length;
      return to - from === piece.text.length ? piece : slicePiece(piece, from, to);
    });
  }

  substring(start: number, end: number): string {
    return textOf(this.slice(start, end));
  }

  /** Each paragraph that results has the format of its piece, so putting a slice back restores all that was. */
  replace(start: number, end: number, fragment: Fragment): void {
    const [first, last] = [this.spotAt(start), this.spotAt(end)];
    const length = this.length - (end - start) + lengthOf(fragment);
    if (length > MAX_TEXT_LENGTH) {
      throw new RangeError(
        `A TextField's text would have ${length} characters, over the limit of ${MAX_TEXT_LENGTH}. Show a part of it.`,
      );
    }
    checkParagraphCount(
      this.blocks.sum.count - (last.before.count - first.before.count) + fragment.length - 1,
    );
    const head = slicePiece(first.block.piece, 0, start - first.before.length);
    const tail = slicePiece(last.block.piece, end - last.before.length, last.block.length);
    const pieces = [...fragment];
    const final = pieces.length - 1;
    pieces[0] = joinPieces([head, pieces[0]], pieces[0]);
    pieces[final] = joinPieces([pieces[final], tail], pieces[final]);
    this.blocks.replace(first.before.count, last.before.count + 1, pieces);
    this.#text = null;
    this.version++;
  }

  /**
   * Gives formats to text that is to replace a range: those of its first character, or of the one before a caret.
   * At the end of the text, and in an empty field, it has the default.
   *
   * @param isTyped - The user's text goes on in the format before it at the end too.
   */
  fragmentFor(text: string, start: number, end: number, isTyped: boolean): Fragment {
    if (text === '' ? end - start === this.length : this.length === 0)
      return plainFragment(text, this.defaults);
    const { block, before } = this.spotAt(start);
    const opens = start === before.length;
    let chars = this.charFormatAt(start < end || opens ? start : start - 1);
    let { format } = block.piece;
    const takesDefault = end === this.length && !isTyped;
    // Text beside a link is no part of it.
    const leavesLink =
      chars.url !== '' &&
      start === end &&
      (opens || end === this.length || this.charFormatAt(end).url !== chars.url);
    if (takesDefault) chars = this.defaults.chars;
    else if (leavesLink) {
      const { url, target, color, underline } = this.defaults.chars;
      chars = changed(chars, { url, target, color, underline });
    }
    if (opens && takesDefault) format = this.defaults.block;
    // Deleting whole paragraphs leaves the next as it was.
    else if (opens && text === '') format = this.spotAt(end).block.piece.format;
    const fragment = plainFragment(text, { chars: changed(chars, { picture: null }), block: format });
    return takesDefault
      ? fragment.map((piece, i) => (i === 0 ? piece : { ...piece, format: this.defaults.block }))
      : fragment;
  }

  /** The members of paragraphs go to all that the range touches. */
  setFormat(start: number, end: number, { chars, block }: FormatChange): void {
    const [first, last] = this.#touched(start, end);
    let offset = this.spotAt(start).before.length;
    const pieces = this.blocks.list(first, last + 1).map(({ piece, length }) => {
      const [from, to] = [Math.max(start - offset, 0), Math.min(end - offset, length)];
      offset += length;
      return { ...restyled(piece, from, to, chars), format: changed(piece.format, block) };
    });
    this.blocks.replace(first, last + 1, pieces);
    this.version++;
  }

  getFormat(start: number, end: number): TextFormat {
    const formats = new Set<Partial<TextFormat>>();
    const pieces = this.slice(start, end);
    for (const { runs, format } of pieces.filter(({ text }, i) => i === 0 || text !== '')) {
      formats.add(format);
      for (const run of runs) formats.add(run.format);
    }
    return commonFormat(formats);
  }

  /** A range that reaches the end has an empty last paragraph in it too. */
  #touched(start: number, end: number): [number, number] {
    const last = end === this.length ? end : Math.max(start, end - 1);
    return [this.spotAt(start).before.count, this.spotAt(last).before.count];
  }
}
