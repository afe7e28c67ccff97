import MarkdownIt from 'markdown-it';

/** A quote takes one level, and a list two. What lies deeper is left out. */
const MAX_NESTING = 48;

/** The most characters in all the addresses. One long definition can be referred to thousands of times. */
const MAX_ADDRESS_TOTAL = 2 ** 23;

export function markdownToHtml(markdown: string): string {
  const parser = new MarkdownIt('commonmark', { maxNesting: MAX_NESTING }).enable('strikethrough');
  // An address is only ever handed to the application, so it stays as it was written.
  parser.validateLink = () => true;
  parser.normalizeLink = parser.normalizeLinkText = (address) => address;
  const blocks = parser.parse(markdown, {});
  let total = 0;
  for (const { children } of blocks) {
    for (const token of children ?? []) {
      for (const [, value] of token.attrs ?? []) total += String(value).length;
      if (total > MAX_ADDRESS_TOTAL) token.attrs = token.attrs?.map(([name]) => [name, '']) ?? null;
    }
  }
  return parser.renderer.render(blocks, parser.options, {});
}
