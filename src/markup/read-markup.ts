import type { RichText } from '../text/rich-text';
import { MAX_TEXT_LENGTH } from '../text/text-checks';
import type { Format } from './attributes';
import { HtmlReader, type MarkupOptions } from './html-reader';
import { scanHtml } from './html-tokens';
import { markdownToHtml } from './markdown-parser';
import { checkMarkup } from './values';

const MAX_MARKDOWN_LENGTH = 2 ** 20;

function read(html: string, options: MarkupOptions, isDocument: boolean): RichText {
  const reader = new HtmlReader(options, isDocument);
  scanHtml(html, reader);
  return reader.finish();
}

/** Throws only for what is not a string, or is too long. */
export function readHtml(html: string, options: MarkupOptions = {}): RichText {
  return read(checkMarkup(html, 'htmlText', MAX_TEXT_LENGTH), options, false);
}

/** Throws only for what is not a string, or is too long. It goes by way of HTML, so that raw HTML needs no more. */
export function readMarkdown(
  markdown: string,
  base: Format,
  options: Pick<MarkupOptions, 'background' | 'styleSheet'> = {},
): RichText {
  const html = markdownToHtml(checkMarkup(markdown, 'markdownText', MAX_MARKDOWN_LENGTH));
  return read(html, { ...options, base, multiline: true, condenseWhite: true }, true);
}
