import type { RichRun, RichText } from '../text/rich-text';
import type { Format } from './attributes';

/**
 * Gathers text into paragraphs. A paragraph's `\n` is written only once another one follows it, so that a closing
 * tag at the end adds no empty line.
 */
export class Composer {
  /** How many paragraphs have been started. */
  count = 0;

  readonly #multiline: boolean;
  /** Gives the members of a paragraph that starts now, beyond those of its first character. */
  readonly #startParagraph: (format: Format) => Format;
  readonly #runs: RichRun[] = [];
  #text = '';
  /** `owed` is after a line break, which leaves an empty line if nothing follows. */
  #state: 'none' | 'open' | 'closed' | 'owed' = 'none';
  /** The format of the present paragraph's `\n`. */
  #ending: Format = {};
  #isLineEmpty = true;
  /** A condensed space, which is dropped if the line ends first. */
  #space: Format | null = null;

  constructor(multiline: boolean, startParagraph: (format: Format) => Format) {
    this.#multiline = multiline;
    this.#startParagraph = startParagraph;
  }

  add(text: string, format: Format, ending = format): void {
    if (text === '') return;
    this.#open();
    if (this.#space !== null) this.#push(' ', this.#space);
    this.#space = null;
    this.#push(text, this.#isLineEmpty ? this.#startParagraph(format) : format);
    this.#isLineEmpty = false;
    this.#ending = ending;
  }

  addSpace(format: Format): void {
    if (this.#state === 'open' && !this.#isLineEmpty) this.#space ??= format;
  }

  /** Gives the format of the paragraph's `\n`, if one is open and no text follows. */
  endWith(format: Format): void {
    if (this.#state === 'open' && !this.#isLineEmpty) this.#ending = format;
  }

  /** Ends the paragraph, which is an empty one if none is open. */
  breakLine(format: Format): void {
    this.#open();
    this.#ending = this.#isLineEmpty ? this.#startParagraph(format) : format;
    this.#state = 'owed';
    this.#space = null;
  }

  /** A paragraph with no text. */
  addEmpty(format: Format): void {
    if (!this.#multiline && this.#state === 'open') return;
    this.breakLine(format);
    this.#state = this.#multiline ? 'closed' : 'open';
  }

  /** In a single line, only a line break that is in the text itself ends a paragraph. */
  endBlock(): void {
    if (!this.#multiline || this.#state === 'none') return;
    this.#state = 'closed';
    this.#space = null;
  }

  finish(format: Format): RichText {
    if (this.#state === 'owed' || this.#state === 'none') this.breakLine(format);
    if (this.#isLineEmpty) this.#runs.push({ end: this.#text.length, format: this.#ending });
    return { text: this.#text, runs: this.#runs };
  }

  #open(): void {
    if (this.#state === 'open') return;
    if (this.#state !== 'none') this.#push('\n', this.#ending);
    this.#state = 'open';
    this.#isLineEmpty = true;
    this.count++;
  }

  #push(text: string, format: Format): void {
    this.#text += text;
    if (this.#runs.at(-1)?.format === format) this.#runs.pop();
    this.#runs.push({ end: this.#text.length, format });
  }
}
