import { openingDirectionOf } from '../text/bidi';
import { findClusters } from '../text/clusters';
import type { FontResolver } from '../text/font-choice';
import type { FontFamily } from '../text/font-family';
import type { Paragraph } from '../text/paragraph';
import type { ParagraphStyle, RunStyle } from '../text/styles';
import type { CharFormat } from './formats';
import type { Piece } from './fragment';
import type { Pictures } from './pictures';
import { bodyOf, type TextDocument } from './text-document';

/** How far a bullet indents its paragraph, as a share of the size. */
const BULLET_INDENT = 1.5;

/** One dot for each cluster. An invisible character that joins it pads it out, so that every index stays. */
function masked(text: string): string {
  const starts = findClusters(text);
  if (starts === null) return '•'.repeat(text.length);
  return Array.from(starts.subarray(0, -1), (isStart) => (isStart ? '•' : '\u200c')).join('');
}

/** A marker looks like the text of its item, and not like a link, code or emphasis that the item starts with. */
function markerFormat({ runs }: Piece, { color }: CharFormat): CharFormat {
  const first = runs[0].format;
  const plain = runs.find(
    ({ format }) => !(format.url || format.bold || format.italic) && format.backgroundColor === null,
  );
  return plain?.format ?? (first.url === '' ? first : { ...first, color });
}

/** Turns a field's formats into the layout engine's styles, and lays a paragraph out in them. */
export class Typesetter {
  readonly fonts: FontResolver;
  pictures: Pictures;
  wrapWidth = Infinity;
  isPassword = false;
  /** Whether a paragraph with no direction of its own goes the way of its first letter. */
  followsLetters = true;
  /** The way that it goes otherwise, or if it has no letter. */
  direction: 'ltr' | 'rtl' = 'ltr';

  readonly #document: TextDocument;
  #styles = new WeakMap<CharFormat, RunStyle>();

  constructor(document: TextDocument, fonts: FontResolver, pictures: Pictures) {
    this.#document = document;
    this.fonts = fonts;
    this.pictures = pictures;
  }

  /** Has every font looked up again. */
  reset(): void {
    this.fonts.reset();
    this.#styles = new WeakMap();
  }

  layOut(piece: Piece, paragraph: Paragraph, masks = this.isPassword): void {
    const text = masks ? masked(bodyOf(piece)) : bodyOf(piece);
    const style = this.#paragraphStyle(piece, text);
    const room = this.wrapWidth - style.leftMargin - style.rightMargin - style.blockIndent;
    const runs = piece.runs.map(({ end, format }) => {
      const plain = this.#runStyle(format);
      const { picture } = format;
      return {
        end,
        style: picture && !masks ? { ...plain, picture: this.pictures.place(picture, room) } : plain,
      };
    });
    if (style.marker !== null)
      style.markerStyle = this.#runStyle(markerFormat(piece, this.#document.defaults.chars));
    paragraph.layOut(text, runs, style, this.wrapWidth);
  }

  #paragraphStyle({ format, runs }: Piece, text: string): ParagraphStyle {
    const { align, leading, lineHeight, indent, leftMargin, rightMargin, tabStops, bullet } = format;
    const marker = format.marker ?? (bullet ? '•' : null);
    const blockIndent =
      format.blockIndent +
      format.quoteDepth * format.quoteStep +
      (bullet ? runs[0].format.size * BULLET_INDENT : 0);
    const isFree = this.followsLetters && (this.direction === 'ltr' || openingDirectionOf(text) !== null);
    const direction = format.direction !== 'auto' || isFree ? format.direction : this.direction;
    return {
      align,
      direction,
      leading,
      lineHeight,
      indent,
      blockIndent,
      leftMargin,
      rightMargin,
      tabStops,
      marker,
    };
  }

  #runStyle(format: CharFormat): RunStyle {
    let style = this.#styles.get(format);
    if (style) return style;
    const { size, bold, italic, letterSpacing, kerning, ligatures, language } = format;
    const { color, backgroundColor, underline, strikethrough } = format;
    style = {
      family: this.#family(format),
      size,
      bold,
      italic,
      letterSpacing,
      kerning,
      ligatures,
      language,
      picture: null,
      color,
      alpha: 1,
      backgroundColor,
      underline,
      strikethrough,
    };
    this.#styles.set(format, style);
    return style;
  }

  /** A name that the program gave has to be known. One that markup gave need not. */
  #family({ font, backupFont }: CharFormat): FontFamily {
    const { fonts } = this;
    if (backupFont === null) return fonts.resolve(font);
    const { unknown } = fonts;
    fonts.unknown = null;
    const family = fonts.resolve(font);
    const isKnown = fonts.unknown === null;
    fonts.unknown = unknown;
    return isKnown ? family : fonts.resolve(backupFont);
  }
}
