import type { DisplayObject } from '../../display/display-object';
import type { RenderContext } from '../../display/render-context';
import { DEFAULT_FONT } from '../../text/default-font';
import { FontResolver, type FontChoice } from '../../text/font-choice';
import type { GlyphPainter } from '../../text/glyph-painter';
import { LabelLayout } from '../../text/label-layout';
import { plainParagraphStyle, plainRunStyle } from '../../text/styles';
import { PlainLine } from './plain-line';

/** No cell has room for more, and shaping a novel for each would stall the scrolling. */
const MAX_LINE = 400;
const MAX_WRAPPED = 4000;

const BREAKS = /[\n\r\t\v\f\x85\u2028\u2029]/;

/** In local time, and in the one form that reads the same in every locale and spreadsheet. */
function dateToText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '';
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString();
  return local.replace(/T00:00:00.000Z|(:00)?\.\d+Z/, '').replace('T', ' ');
}

/** Returns a value as a cell shows it. */
export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value instanceof Date) return dateToText(value);
  return value === null || value === undefined ? '' : ((value as number).toString?.() ?? '');
}

/** Measures and paints the text of all of a view's plain cells with one layout, so that a cell keeps only its string. */
export class CellText {
  /** The height of one line. */
  lineHeight = 0;

  readonly #run = plainRunStyle(DEFAULT_FONT);
  readonly #style = plainParagraphStyle();
  readonly #layout = new LabelLayout(this.#run);
  readonly #limits = { maxWidth: null as number | null, maxLines: null as number | null, ellipsis: '…' };
  readonly #fonts: FontResolver;
  #choice: FontChoice | null = null;
  #plain: PlainLine | null = null;

  constructor(owner: DisplayObject) {
    this.#fonts = new FontResolver(owner);
  }

  /** Whether a font has been loaded or replaced since `setFont`. */
  get isStale(): boolean {
    return this.#fonts.isStale;
  }

  setFont(font: FontChoice | null, size: number, bold: boolean): void {
    this.#choice = font;
    Object.assign(this.#run, { size, bold });
    this.#resolve();
  }

  /** Call it first in `draw`. */
  watch(ctx: RenderContext): void {
    if (this.isStale) this.#resolve();
    this.#fonts.watch(ctx.pen);
  }

  widthOf(text: string): number {
    return this.#layOut(text, null, 1).width;
  }

  /** The height of a text that is wrapped. */
  heightOf(text: string, width: number): number {
    return this.#layOut(text, width, Infinity).height;
  }

  /**
   * Paints a text in the middle of a box's height, cut short with an ellipsis where it does not fit.
   *
   * @param share - How much of the spare width is on its left.
   */
  paint(
    painter: GlyphPainter,
    text: string,
    color: number,
    x: number,
    width: number,
    height: number,
    share: number,
    wraps: boolean,
  ): void {
    if (text === '' || width <= 0) return;
    this.#run.color = color;
    const top = (height - this.lineHeight) / 2;
    if (text.length <= MAX_LINE && this.#plain?.paint(painter, text, x, top, width, share)) return;
    this.#style.align = share === 0 ? 'left' : share === 1 ? 'right' : 'center';
    const layout = this.#layOut(text, width, wraps ? Math.max(Math.floor(height / this.lineHeight), 1) : 1);
    let y = (height - layout.height) / 2;
    for (const paragraph of layout.paragraphs) {
      for (const line of paragraph.lines) painter.glyphs(paragraph, line, x, y);
      y += paragraph.height;
    }
  }

  #resolve(): void {
    this.#fonts.reset();
    this.#run.family = this.#fonts.resolve(this.#choice);
    this.lineHeight = this.#layOut('', null, 1).height;
    this.#plain = new PlainLine(this.#run);
  }

  #layOut(whole: string, width: number | null, lines: number): LabelLayout {
    let text = whole.slice(0, lines === 1 ? MAX_LINE : MAX_WRAPPED);
    if (BREAKS.test(text)) text = lines === 1 ? text.split(/\s+/).join(' ') : text.replace(/\r\n?/g, '\n');
    this.#limits.maxWidth = width === null ? null : Math.max(width, 0);
    this.#limits.maxLines = lines === Infinity ? null : lines;
    this.#layout.layOut(text, this.#style, this.#limits);
    return this.#layout;
  }
}
