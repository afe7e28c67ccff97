import { openingDirectionOf } from '../text/bidi';
import { Paragraph, type Line } from '../text/paragraph';
import type { Block, BlockTree, Spot } from './block-tree';
import { plainFragment } from './fragment';
import type { TextDocument } from './text-document';
import type { Typesetter } from './typesetter';

/** The fewest paragraphs whose glyphs are kept. Of the others, only the measures are. */
const MIN_KEPT = 128;

/** How much of the text is searched for the letter that gives the field its direction. */
const OPENING_LENGTH = 256;

/** A paragraph in its place. Use it at once, as its glyphs are not kept for good. */
export interface PlacedParagraph {
  readonly block: Block;
  readonly paragraph: Paragraph;
  /** Which paragraph it is, and the numbers of its first character and its first line. */
  readonly number: number;
  readonly start: number;
  readonly firstLine: number;
  /** The top of its first line, from the top of the text. */
  readonly y: number;
}

export interface PlacedLine extends PlacedParagraph {
  readonly line: Line;
  /** In the whole text, from 0. */
  readonly lineNumber: number;
}

interface Kept {
  readonly paragraph: Paragraph;
  /** The width that it is aligned in. */
  box: number;
}

/** Returns the last of some lines that passes a test, or the first. Those that pass come first. */
export function lastLineWhere(lines: readonly Line[], passes: (line: Line) => boolean): number {
  let low = 0;
  for (let high = lines.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (passes(lines[middle])) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function lineOf(placed: PlacedParagraph, index: number): PlacedLine {
  return { ...placed, line: placed.paragraph.lines[index], lineNumber: placed.firstLine + index };
}

/** Where a field's lines are. A paragraph is laid out when it has changed, and again if it is needed after being dropped. */
export class FieldLayout {
  readonly document: TextDocument;
  readonly typesetter: Typesetter;
  placeholder = '';
  /** The width that lines are aligned in, unless they do not wrap and one is wider. */
  viewWidth = 0;

  /** The least lately used comes first. */
  readonly #kept = new Map<Block, Kept>();
  #mostKept = MIN_KEPT;
  #version = -1;
  #prompt: Paragraph[] | null = null;

  constructor(document: TextDocument, typesetter: Typesetter) {
    this.document = document;
    this.typesetter = typesetter;
  }

  get lineCount(): number {
    return this.#blocks.sum.lines;
  }

  get width(): number {
    return this.#blocks.widest;
  }

  /** Without the leading below the last line. */
  get height(): number {
    const { y, line } = this.lineAt(Infinity);
    return y + line.y + line.ascent + line.descent;
  }

  get boxWidth(): number {
    return this.typesetter.wrapWidth < Infinity ? this.viewWidth : Math.max(this.viewWidth, this.width);
  }

  /** The paragraphs of the placeholder, or none if there is any text. */
  get prompt(): readonly Paragraph[] {
    const { document, typesetter, placeholder } = this;
    if (this.#blocks.sum.length > 0 || placeholder === '') return [];
    return (this.#prompt ??= plainFragment(placeholder, document.defaults).map((piece) => {
      const paragraph = new Paragraph();
      typesetter.layOut(piece, paragraph, false);
      return paragraph;
    }));
  }

  /** Has everything laid out again. */
  reset(): void {
    this.typesetter.reset();
    this.#kept.clear();
    this.#version = -1;
    this.document.blocks.unmeasure(() => true);
  }

  /** The same for the paragraphs that show a picture. */
  resetPicture(src: string): void {
    this.document.blocks.unmeasure((block) => {
      const shows = block.piece.runs.some(({ format }) => format.picture?.src === src);
      if (shows) this.#kept.delete(block);
      return shows;
    });
  }

  paragraphAt(number: number): PlacedParagraph {
    return this.#place(this.#blocks.find('count', number));
  }

  paragraphOfChar(index: number): PlacedParagraph {
    return this.#place(this.#blocks.find('length', index));
  }

  /** These three give the nearest line for a place outside the text. */
  lineAt(number: number): PlacedLine {
    const placed = this.#place(this.#blocks.find('lines', number));
    return lineOf(
      placed,
      Math.min(Math.max(number - placed.firstLine, 0), placed.paragraph.lines.length - 1),
    );
  }

  lineOfChar(index: number): PlacedLine {
    const placed = this.paragraphOfChar(index);
    return lineOf(
      placed,
      lastLineWhere(placed.paragraph.lines, ({ start }) => placed.start + start <= index),
    );
  }

  lineAtY(y: number): PlacedLine {
    const placed = this.#place(this.#blocks.find('height', y + this.#lift));
    return lineOf(
      placed,
      lastLineWhere(placed.paragraph.lines, (line) => placed.y + line.y <= y),
    );
  }

  /** Lists the paragraphs that lie between two heights. They are all kept at once. */
  paragraphsBetween(top: number, bottom: number): PlacedParagraph[] {
    const [first, last] = [top, bottom].map((y) => this.#blocks.find('height', y + this.#lift).before.count);
    this.#mostKept = MIN_KEPT + last - first;
    return Array.from({ length: last - first + 1 }, (_, i) => this.paragraphAt(first + i));
  }

  /** The first paragraph has no room above it. */
  get #lift(): number {
    return this.document.blocks.find('count', 0).block.piece.format.spaceBefore;
  }

  /** The tree, with all its measures up to date. */
  get #blocks(): BlockTree {
    const { document, typesetter } = this;
    const { fonts } = typesetter;
    // An edit may have taken away the last use of an unknown font.
    if (fonts.isStale || (fonts.unknown !== null && this.#version !== document.version)) this.reset();
    if (this.#version !== document.version) {
      this.#version = document.version;
      this.#prompt = null;
      if (typesetter.followsLetters) this.#findDirection();
    }
    document.blocks.measure(this.#measure);
    return document.blocks;
  }

  #findDirection(): void {
    const { document, typesetter } = this;
    const opening = typesetter.isPassword
      ? ''
      : document.substring(0, Math.min(document.length, OPENING_LENGTH));
    const direction = openingDirectionOf(document.length === 0 ? this.placeholder : opening) ?? 'ltr';
    if (direction === typesetter.direction) return;
    typesetter.direction = direction;
    // Only paragraphs with no letter turn, and their measures stay.
    this.#kept.clear();
  }

  readonly #measure = (block: Block): void => {
    const { lines, width, height } = this.#keep(block).paragraph;
    block.lines = lines.length;
    block.width = width;
    block.height = height + block.piece.format.spaceBefore;
  };

  #keep(block: Block): Kept {
    const all = this.#kept;
    let kept = all.get(block);
    if (kept === undefined) {
      let paragraph: Paragraph | undefined;
      for (const [oldest, dropped] of all) {
        if (all.size < this.#mostKept) break;
        all.delete(oldest);
        ({ paragraph } = dropped);
      }
      kept = { paragraph: paragraph ?? new Paragraph(), box: NaN };
      this.typesetter.layOut(block.piece, kept.paragraph);
    }
    all.delete(block);
    all.set(block, kept);
    return kept;
  }

  #place({ block, before }: Spot): PlacedParagraph {
    const { boxWidth } = this;
    const kept = this.#keep(block);
    const { paragraph } = kept;
    if (kept.box !== boxWidth) paragraph.align((kept.box = boxWidth));
    const y = before.height + block.piece.format.spaceBefore - this.#lift;
    return { block, paragraph, number: before.count, start: before.length, firstLine: before.lines, y };
  }
}
