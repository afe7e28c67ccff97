import type { Face } from '../../text/font-family';
import type { GlyphPainter } from '../../text/glyph-painter';
import { Paragraph } from '../../text/paragraph';
import type { SimpleGlyphs } from '../../text/simple-shaper';
import { plainParagraphStyle, type Run, type RunStyle } from '../../text/styles';

const SPACE = 0x20;

/** The end of the Latin letters, none of which joins another or turns the direction. */
const END_OF_PLAIN = 0x180;

/** Among the widths, one that has yet to be measured. */
const UNKNOWN = NaN;

/**
 * A short cut for what most cells hold: one line of Latin text that fits, in a font with one glyph for each character.
 * There a character's width depends only on the next, so each pair is measured once, by the full engine.
 */
export class PlainLine {
  readonly #style: RunStyle;
  readonly #runs: readonly Run[];
  readonly #face: Face;
  readonly #ascent: number;
  readonly #sample = new Paragraph();
  /** By a character's code, and then by that of the next, or 0 at the end. */
  readonly #widths = new Array<Float64Array | undefined>(END_OF_PLAIN);
  /** Where each character of the text in hand starts. */
  readonly #lefts: number[] = [];

  /** Only the style's colour may change afterwards. */
  constructor(style: RunStyle) {
    this.#style = style;
    this.#runs = [{ end: Infinity, style }];
    this.#face = style.family.faces(style.bold, style.italic)[0];
    this.#sample.layOut('', this.#runs, plainParagraphStyle());
    this.#ascent = this.#sample.lines[0].ascent;
  }

  /**
   * Paints a text as a Paragraph would be, or returns false if it takes one.
   *
   * @param share - How much of the spare room is on its left.
   */
  paint(painter: GlyphPainter, text: string, x: number, y: number, room: number, share: number): boolean {
    const { length } = text;
    // Spaces at the end hang, which moves the rest.
    if (text.charCodeAt(length - 1) === SPACE) return false;
    const lefts = this.#lefts;
    let width = 0;
    for (let index = 0; index < length; index++) {
      lefts[index] = width;
      width += this.#widthAt(text, index);
      if (width > room) return false;
    }

    const origin = x + (room - width) * share;
    const baseline = painter.snap(y + this.#ascent);
    painter.use(this.#face, this.#style, null);
    for (let index = 0; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code !== SPACE) painter.glyph(code, origin + lefts[index], baseline);
    }
    return true;
  }

  /** Returns Infinity for what is not plain, so that it never fits. */
  #widthAt(text: string, index: number): number {
    const code = text.charCodeAt(index);
    const next = index + 1 < text.length ? text.charCodeAt(index + 1) : 0;
    if (code >= END_OF_PLAIN || next >= END_OF_PLAIN) return Infinity;
    const widths = (this.#widths[code] ??= new Float64Array(END_OF_PLAIN).fill(UNKNOWN));
    if (Number.isNaN(widths[next])) widths[next] = this.#measure(code, next);
    return widths[next];
  }

  #measure(code: number, next: number): number {
    const pair = next === 0 ? [code] : [code, next];
    if (!pair.every((each) => this.#isPlain(each))) return Infinity;
    const { shaped } = this.#sample;
    shaped.shape(String.fromCharCode(...pair), this.#runs, 'ltr');
    return shaped.advances[0];
  }

  #isPlain(code: number): boolean {
    const glyphs: Partial<SimpleGlyphs> = this.#face.font.typeface;
    return code >= SPACE && (code < 0x7f || code > 0xad) && glyphs.advanceOf?.(code) !== undefined;
  }
}
