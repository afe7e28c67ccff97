import MarkdownIt from 'markdown-it';

/** A quote takes one level, and a list two. What lies deeper shows as it was written. */
const MAX_NESTING = 32;

/** The most characters in all the addresses. One long definition can be referred to thousands of times. */
const MAX_ADDRESS_TOTAL = 2 ** 23;

export function markdownToHtml(markdown: string): string {
  const parser = new MarkdownIt('commonmark', { maxNesting: MAX_NESTING + 2 }).enable('strikethrough');
  // At the library's own limit, it would drop the rest of the document.
  const [paragraph] = parser.block.ruler.getRules('').slice(-1);
  parser.block.ruler.before(
    'code',
    'too-deep',
    (state, ...rest) => state.level >= MAX_NESTING && paragraph(state, ...rest),
  );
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
