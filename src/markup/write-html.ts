import { DEFAULT_FONT } from '../text/default-font';
import type { RichRun, RichText } from '../text/rich-text';
import { PICTURE_CHAR } from '../text/styles';
import type { Format } from './attributes';
import type { MarkupOptions } from './html-reader';
import { writeColor } from './values';

type Value = string | number | null | undefined;
/** What opens and what closes. */
type Tags = readonly [string, string];

/** What a new field has. A member is written if it differs from this or from the base, so both read it back. */
const PLAIN: Format = {
  font: DEFAULT_FONT,
  bold: false,
  italic: false,
  underline: false,
  strikethrough: false,
  backgroundColor: -1,
  url: '',
  target: '',
  letterSpacing: 0,
  kerning: true,
  ligatures: true,
  language: '',
  align: 'start',
  direction: 'auto',
  leftMargin: 0,
  rightMargin: 0,
  indent: 0,
  blockIndent: 0,
  leading: 0,
  lineHeight: 0,
  spaceBefore: 0,
  tabStops: [],
  bullet: false,
  marker: '',
  quoteDepth: 0,
  quoteIndent: 0,
  blockColor: -1,
  rule: false,
};

const PARAGRAPH_NUMBERS = [
  'leftMargin',
  'rightMargin',
  'indent',
  'blockIndent',
  'leading',
  'lineHeight',
  'spaceBefore',
  'quoteDepth',
  'quoteIndent',
] as const;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escape = (text: string, pattern: RegExp): string =>
  text.replace(pattern, (char) => ENTITIES[char] ?? `&#${char.charCodeAt(0)};`);
const writeFill = (rgb: number | null | undefined): Value =>
  rgb === -1 ? 'none' : typeof rgb === 'number' ? writeColor(rgb) : null;
const writeFlag = (flag: boolean | null | undefined, on: Value, off: Value): Value =>
  flag === true ? on : flag === false ? off : null;
const setEntries = (values: Record<string, Value>): [string, Value][] =>
  Object.entries(values).filter(([, value]) => value !== null && value !== undefined);

function tag(name: string, attributes: Record<string, Value> = {}): Tags {
  const list = setEntries(attributes).map(
    ([key, value]) => ` ${key}="${escape(String(value), /[&<>"\n]/g)}"`,
  );
  return [`<${name}${list.join('')}>`, `</${name}>`];
}

const tagIfUsed = (name: string, attributes: Record<string, Value>): Tags | null =>
  setEntries(attributes).length > 0 ? tag(name, attributes) : null;

/** The first is outermost. */
function nest(list: readonly (Tags | null | false | undefined)[]): Tags {
  return list.reduce<Tags>((all, tags) => (tags ? [all[0] + tags[0], tags[1] + all[1]] : all), ['', '']);
}

/** Returns the members that have to be written. */
function notable(format: Format, base: Format): Format {
  const result: Record<string, unknown> = { size: format.size, color: format.color };
  for (const key of Object.keys(PLAIN) as (keyof Format)[]) {
    const isPlain = (value: unknown): boolean =>
      Array.isArray(value) ? value.length === 0 : (value ?? PLAIN[key]) === PLAIN[key];
    if (!isPlain(format[key]) || !isPlain(base[key])) result[key] = format[key] ?? PLAIN[key];
  }
  return result;
}

function paragraphTags(format: Format): Tags {
  const textFormat = tagIfUsed('textformat', {
    ...Object.fromEntries(PARAGRAPH_NUMBERS.map((key) => [key.toLowerCase(), format[key]])),
    tabstops: format.tabStops?.join(),
    bullet: writeFlag(format.bullet, null, 0),
    marker: format.marker,
    blockcolor: writeFill(format.blockColor),
    rule: writeFlag(format.rule, 1, 0),
  });
  return nest([textFormat, tag(format.bullet ? 'li' : 'p', { align: format.align, dir: format.direction })]);
}

function characterTags(format: Format): Tags {
  const { font, url, target, bold, italic, underline, strikethrough } = format;
  const style = setEntries({
    'background-color': writeFill(format.backgroundColor),
    'font-weight': writeFlag(bold, null, 'normal'),
    'font-style': writeFlag(italic, null, 'normal'),
    'font-variant-ligatures': writeFlag(format.ligatures, 'normal', 'none'),
    'text-decoration': underline === false || strikethrough === false ? 'none' : null,
  });
  const fontTag = tagIfUsed('font', {
    face: typeof font === 'string' ? font : font === DEFAULT_FONT ? '_sans' : null,
    size: format.size,
    color: writeFill(format.color),
    letterspacing: format.letterSpacing,
    kerning: writeFlag(format.kerning, 1, 0),
    lang: format.language,
    style: style.map((pair) => pair.join(': ')).join('; ') || null,
  });
  const link = tagIfUsed('a', { href: url, target });
  return nest([
    fontTag,
    link,
    bold && tag('b'),
    italic && tag('i'),
    underline && tag('u'),
    strikethrough && tag('s'),
  ]);
}

function writeText(text: string, { picture }: Format, condenseWhite: boolean): string {
  // A reference is never condensed, so only a space between two letters can be left as it is.
  const escaped = escape(text, condenseWhite ? /[&<>\t-\r]|(?<!\S) | (?!\S)/g : /[&<>\n]/g);
  return picture ? escaped.replaceAll(PICTURE_CHAR, () => tag('img', { ...picture })[0]) : escaped;
}

/** Returns HTML that `readHtml`, with the same options, turns into the same text and formats. */
export function writeHtml({ text, runs }: RichText, options: MarkupOptions = {}): string {
  const { base = {}, condenseWhite = false, multiline = true } = options;
  const all: readonly RichRun[] = runs.length > 0 ? runs : [{ end: text.length, format: {} }];
  let [html, next] = ['', 0];
  const runAt = (index: number): RichRun => {
    while (next < all.length - 1 && all[next].end <= index) next++;
    return all[next];
  };
  for (let start = 0; start <= text.length;) {
    const lineBreak = text.indexOf('\n', start);
    const end = lineBreak < 0 ? text.length : lineBreak;
    const block = paragraphTags(notable(runAt(start).format, base));
    let open: Tags = ['', ''];
    const write = (part: string, format: Format): void => {
      const tags = characterTags(notable(format, base));
      if (tags[0] !== open[0]) html += open[1] + tags[0];
      open = tags;
      html += writeText(part, format, condenseWhite);
    };
    html += block[0];
    for (let at = start; at < end;) {
      const run = runAt(at);
      const stop = Math.min(run.end, end);
      write(text.slice(at, stop), run.format);
      at = stop;
    }
    // An empty tag carries the format of the `\n`. In a single line no tag makes one, so it is written out.
    if (lineBreak >= 0 || start === end) write(lineBreak < 0 || multiline ? '' : '\n', runAt(end).format);
    html += open[1] + block[1];
    start = end + 1;
  }
  return html;
}

/** Takes off what `writeHtml` wrote for a last paragraph that is empty, so that markup added after it starts there. */
export function withoutEmptyEnd(html: string): string {
  return html.replace(/(<textformat[^>]*>)?<(p|li)( [^>]*)?>(<(?!(img|p|li)\b)[^>]*>)*$/, '');
}
