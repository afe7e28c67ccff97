import type { MarkupOptions } from '../markup/html-reader';
import { readHtml, readMarkdown } from '../markup/read-markup';
import { withoutEmptyEnd, writeHtml } from '../markup/write-html';
import { checkText } from '../text/text-checks';
import type { TextFormat } from '../text/text-format';
import { fromRichText, plainFragment, toRichText, type Fragment } from './fragment';
import type { TextDocument } from './text-document';

/** A field's whole text as a string, in and out: plain, HTML or Markdown. */
export class FieldContent {
  readonly #document: TextDocument;
  readonly #replaceAll: (fragment: Fragment) => void;
  /** The document's version and defaults just after plain text was last assigned. */
  #plain: Pick<TextDocument, 'version' | 'defaults'>;
  #markdown = { source: '', text: '' };
  /** What the HTML last read as, by which `+=` is known. */
  #lastHtml = '';

  constructor(document: TextDocument, replaceAll: (fragment: Fragment) => void) {
    this.#document = document;
    this.#replaceAll = replaceAll;
    this.#plain = { version: 0, defaults: document.defaults };
  }

  setPlain(text: string): void {
    const document = this.#document;
    const { version, defaults } = this.#plain;
    if (version === document.version && defaults === document.defaults && text === document.text) return;
    const fragment = plainFragment(checkText(text, "A TextField's text"), document.defaults);
    this.#plain = { version: document.version + 1, defaults: document.defaults };
    this.#load(fragment);
  }

  getHtml(options: MarkupOptions): string {
    const document = this.#document;
    return (this.#lastHtml = writeHtml(toRichText(document.slice(0, document.length)), options));
  }

  setHtml(value: string, options: MarkupOptions): void {
    const old = this.#lastHtml;
    const isAddition = typeof value === 'string' && value.length > old.length && value.startsWith(old);
    const html = isAddition ? withoutEmptyEnd(old) + value.slice(old.length) : value;
    this.#load(fromRichText(readHtml(html, options), this.#document.defaults));
  }

  /** Markdown is never written, so this is its source, for as long as the text stays the same. */
  getMarkdown(): string {
    return this.#markdown.text === this.#document.text ? this.#markdown.source : '';
  }

  setMarkdown(source: string, base: TextFormat, options: MarkupOptions): void {
    this.#load(fromRichText(readMarkdown(source, base, options), this.#document.defaults));
    this.#markdown = { source: String(source), text: this.#document.text };
  }

  #load(fragment: Fragment): void {
    this.#lastHtml = '';
    this.#replaceAll(fragment);
  }
}
