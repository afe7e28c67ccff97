import type { FontChoice } from './font-choice';
import type { TextAlign, TextDirection } from './styles';

/** A picture in a line of text. It stands on the baseline. */
export interface TextPicture {
  /** What the field's `pictureLoader` is asked for. */
  readonly src: string;
  /** What it shows, in words. */
  readonly alt?: string | null;
  /** With one of the two, the picture keeps its shape. With neither, it has its own size. */
  readonly width?: number | null;
  readonly height?: number | null;
  /** Room on each side of it. Both default to 0. */
  readonly hspace?: number | null;
  readonly vspace?: number | null;
}

/**
 * How text in a TextField looks. A member that is null is unset: applying the format leaves that member as it is.
 * A field copies a format that it is given.
 *
 * Members from `align` on belong to whole paragraphs. Lengths are logical pixels.
 */
export class TextFormat {
  /** A name is looked up in the field's `fonts`, and then in the application's. */
  font: FontChoice | null;
  size: number | null;
  color: number | null;
  bold: boolean | null;
  italic: boolean | null;
  underline: boolean | null;
  strikethrough: boolean | null = null;
  /** Behind the characters. -1 takes it off. */
  backgroundColor: number | null = null;
  /** Makes a link. A click on it sends a `link` event, and nothing else. `''` is no link. */
  url: string | null;
  /** Kept with a link, for the application to read. */
  target: string | null;
  /** Room after each character, except where letters join, as in Arabic. */
  letterSpacing: number | null = null;
  kerning: boolean | null = null;
  ligatures: boolean | null = null;
  /** A tag such as `'ja'`, for a font file whose letters differ between languages. */
  language: string | null = null;
  /** What each U+FFFC character in the text shows. */
  picture: TextPicture | null = null;

  align: TextAlign | null;
  direction: TextDirection | null = null;
  leftMargin: number | null;
  rightMargin: number | null;
  /** Of the first line, on the side where it starts. It may be negative. */
  indent: number | null;
  /** Of every line, on that same side. */
  blockIndent: number | null = null;
  /** Room below each line. It may be negative. */
  leading: number | null;
  /** The height of each line without its leading, whatever fonts it has. With 0 it is that of the tallest. */
  lineHeight: number | null = null;
  /** Room above the paragraph, unless it is the first. */
  spaceBefore: number | null = null;
  /** From the margin where lines start. Past the last, stops are two sizes apart. */
  tabStops: readonly number[] | null = null;
  /** Indents the paragraph by a further one and a half sizes, and hangs its `marker` there, or else a bullet. */
  bullet: boolean | null = null;
  /** A list's number or bullet, such as `'3.'`. It hangs before the first line, in the room that an indent leaves. */
  marker: string | null = null;
  /** How many bars go down the side where lines start. Each indents the paragraph by a further size. */
  quoteDepth: number | null = null;
  /** How much of `blockIndent` comes before the bars, as for a quote in a list. */
  quoteIndent: number | null = null;
  /** A band behind the paragraph and its margins, as for code. -1 takes it off. */
  blockColor: number | null = null;
  /** Draws a horizontal line through the paragraph, which is usually empty. */
  rule: boolean | null = null;

  constructor(
    font: FontChoice | null = null,
    size: number | null = null,
    color: number | null = null,
    bold: boolean | null = null,
    italic: boolean | null = null,
    underline: boolean | null = null,
    url: string | null = null,
    target: string | null = null,
    align: TextAlign | null = null,
    leftMargin: number | null = null,
    rightMargin: number | null = null,
    indent: number | null = null,
    leading: number | null = null,
  ) {
    this.font = font;
    this.size = size;
    this.color = color;
    this.bold = bold;
    this.italic = italic;
    this.underline = underline;
    this.url = url;
    this.target = target;
    this.align = align;
    this.leftMargin = leftMargin;
    this.rightMargin = rightMargin;
    this.indent = indent;
    this.leading = leading;
  }
}
