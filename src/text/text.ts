import { DisplayObject } from '../display/display-object';
import { Drawable } from '../display/drawable';
import type { RenderContext } from '../display/render-context';
import { joinParent } from '../display/tree-checks';
import type { Bounds } from '../geom/bounds';
import { checkFinite, checkNotNegative, checkRgb, describeValue } from '../geom/checks';
import { DEFAULT_FONT } from './default-font';
import type { Font } from './font';
import { checkFontChoice, FontResolver, type FontChoice } from './font-choice';
import type { FontFamily } from './font-family';
import { GlyphPainter, type GlyphInk } from './glyph-painter';
import { checkOutline, checkShadow, type TextOutline, type TextShadow } from './label-effects';
import { LabelLayout } from './label-layout';
import {
  plainParagraphStyle,
  plainRunStyle,
  TEXT_ALIGNS,
  TEXT_DIRECTIONS,
  type ParagraphStyle,
  type TextAlign,
  type TextDirection,
} from './styles';
import { checkFontSize, checkOneOf, checkText } from './text-checks';
import { workbenchOf } from './workbench';

/** Up to this length, laying a text out again for a redraw costs less than keeping its layout does. */
const SHORT_TEXT = 32;

/** Most labels keep this, and so share it. */
const PLAIN_STYLE: Readonly<ParagraphStyle> = /* @__PURE__ */ plainParagraphStyle();

function paint(
  painter: GlyphPainter,
  { paragraphs, x }: LabelLayout,
  dx: number,
  dy: number,
  ink: GlyphInk | null,
): void {
  let y = dy;
  for (const paragraph of paragraphs) {
    for (const line of paragraph.lines) painter.glyphs(paragraph, line, x + dx, y, ink);
    y += paragraph.height;
  }
}

class Settings {
  text = '';
  font: FontChoice = DEFAULT_FONT;
  fontSize: number | null = null;
  maxWidth: number | null = null;
  maxLines: number | null = null;
  ellipsis = '…';
}

/**
 * A label: text in one style, which is never read as markup. Its glyphs are quads that batch with sprites,
 * and it can be measured before it joins a scene. For formats, selection or editing, use a TextField.
 */
export class Text extends Drawable {
  static override readonly retained: boolean = true;

  readonly #settings = new Settings();
  readonly #run = plainRunStyle(DEFAULT_FONT);
  #style = PLAIN_STYLE;
  readonly #fonts = new FontResolver(this);
  #painter: GlyphPainter | null = null;
  #layout: LabelLayout | null = null;
  #outline: Required<TextOutline> | null = null;
  #dropShadow: Required<TextShadow> | null = null;
  #isLaidOut = false;
  /** Whether `#run` has the family and the size. A change of text alone leaves them. */
  #isResolved = false;

  /** @param content - Its text, or its font. Set the other afterwards. */
  constructor(content: string | Font | FontFamily | null = null, parent?: DisplayObject | null) {
    super();
    if ((content as unknown) instanceof DisplayObject) {
      throw new TypeError("A Text's parent comes second: new Text('Hello', parent).");
    }
    if (typeof content === 'object') this.font = content ?? DEFAULT_FONT;
    else this.text = content;
    joinParent(this, parent);
  }

  /** Line breaks of every kind are stored as `\n`. */
  get text(): string {
    return this.#settings.text;
  }

  set text(value: string) {
    if (value === this.#settings.text) return;
    this.#settings.text = checkText(value, "A Text's text");
    this.#isLaidOut = false;
    this.invalidate();
  }

  /** A name is looked up in `app.fonts`. Starts as `DEFAULT_FONT`. */
  get font(): FontChoice {
    return this.#settings.font;
  }

  set font(value: FontChoice) {
    this.#set(this.#settings, 'font', checkFontChoice(value, "A Text's font"));
  }

  /** In logical pixels. Until it is set, and after null, it is the font's own size. */
  get fontSize(): number {
    return this.#settings.fontSize ?? this.#resolveFont().regular.size;
  }

  set fontSize(value: number | null) {
    this.#set(this.#settings, 'fontSize', value === null ? null : checkFontSize(value, 'fontSize'));
  }

  get bold(): boolean {
    return this.#run.bold;
  }

  set bold(value: boolean) {
    this.#set(this.#run, 'bold', Boolean(value));
  }

  get italic(): boolean {
    return this.#run.italic;
  }

  set italic(value: boolean) {
    this.#set(this.#run, 'italic', Boolean(value));
  }

  /** The colour of the glyphs alone, where `color` tints their outline and shadow too. Starts as white. */
  get textColor(): number {
    return this.#run.color;
  }

  set textColor(value: number) {
    if (value === this.#run.color) return;
    this.#run.color = checkRgb(value, 'textColor');
    this.invalidate();
  }

  /** Lines wrap at this width, and are aligned within it. With null, the default, they never wrap. */
  get maxWidth(): number | null {
    return this.#settings.maxWidth;
  }

  set maxWidth(value: number | null) {
    this.#set(
      this.#settings,
      'maxWidth',
      value === null || value === Infinity ? null : checkNotNegative(value, 'maxWidth'),
    );
  }

  /** What does not fit in this many lines is cut off, with an `ellipsis`. Starts as null. */
  get maxLines(): number | null {
    return this.#settings.maxLines;
  }

  set maxLines(value: number | null) {
    if (value !== null && !(Number.isInteger(value) && value > 0)) {
      throw new RangeError(
        `maxLines is ${describeValue(value)}. It must be a whole number above 0, or null.`,
      );
    }
    this.#set(this.#settings, 'maxLines', value);
  }

  /** What ends a text that `maxLines` has cut. Starts as `'…'`. */
  get ellipsis(): string {
    return this.#settings.ellipsis;
  }

  set ellipsis(value: string) {
    this.#set(this.#settings, 'ellipsis', checkText(value, 'ellipsis').replaceAll('\n', ' '));
  }

  /** With no `maxWidth`, `'center'` centres the text on its origin and `'right'` ends it there. Starts as `'start'`. */
  get textAlign(): TextAlign {
    return this.#style.align;
  }

  set textAlign(value: TextAlign) {
    this.#setStyle('align', checkOneOf(value, TEXT_ALIGNS, 'textAlign'));
  }

  /** Starts as `'auto'`. */
  get direction(): TextDirection {
    return this.#style.direction;
  }

  set direction(value: TextDirection) {
    this.#setStyle('direction', checkOneOf(value, TEXT_DIRECTIONS, 'direction'));
  }

  /** A tag such as `'ja'`, for a font file whose letters differ between languages. */
  get language(): string | null {
    return this.#run.language;
  }

  set language(value: string | null) {
    this.#set(this.#run, 'language', value === null ? null : checkText(value, 'language'));
  }

  /** Room after each character, except where letters join, as in Arabic. It turns optional ligatures off. */
  get letterSpacing(): number {
    return this.#run.letterSpacing;
  }

  set letterSpacing(value: number) {
    this.#set(this.#run, 'letterSpacing', checkFinite(value, 'letterSpacing'));
  }

  /** Extra room between lines. It may be negative. */
  get leading(): number {
    return this.#style.leading;
  }

  set leading(value: number) {
    this.#setStyle('leading', checkFinite(value, 'leading'));
  }

  /** The height of each line without its leading, whatever fallback fonts it has. With 0, the default, it is that of the tallest. */
  get lineHeight(): number {
    return this.#style.lineHeight;
  }

  set lineHeight(value: number) {
    this.#setStyle('lineHeight', checkNotNegative(value, 'lineHeight'));
  }

  /** It is copied on assignment, and changes no measure. */
  get outline(): Required<TextOutline> | null {
    return this.#outline;
  }

  set outline(value: TextOutline | null) {
    this.#outline = value === null ? null : checkOutline(value);
    this.invalidate();
  }

  /** It is copied on assignment, and changes no measure. */
  get dropShadow(): Required<TextShadow> | null {
    return this.#dropShadow;
  }

  set dropShadow(value: TextShadow | null) {
    this.#dropShadow = value === null ? null : checkShadow(value);
    this.invalidate();
  }

  /** The width of its widest line. As `maxWidth`, it leaves the lines as they are. */
  get textWidth(): number {
    return this.#laidOut.width;
  }

  /** An empty text is one line high. */
  get textHeight(): number {
    return this.#laidOut.height;
  }

  /** How far down its first baseline is. */
  get baseline(): number {
    return this.#laidOut.paragraphs[0].lines[0].ascent;
  }

  /** The text of each line as it shows, in the order of writing. A wrapped line keeps the space that ends it. */
  get lines(): string[] {
    return this.#laidOut.paragraphs.flatMap(({ lines, shaped }) =>
      lines.map(({ start, end }) => shaped.text.slice(start, end)),
    );
  }

  /** Whether `maxLines` has cut it. */
  get truncated(): boolean {
    return this.#laidOut.truncated;
  }

  /** Returns how wide another text would be in this one's style, with no wrapping. */
  calcTextWidth(text: string): number {
    this.#resolveFont();
    const layout = new LabelLayout(this.#run);
    layout.layOut(checkText(text, 'The text to measure'), this.#style, new Settings());
    return layout.width;
  }

  override containsPoint(x: number, y: number): boolean {
    const { left, width, height } = this.#laidOut;
    return x >= left && x < left + width && y >= 0 && y < height;
  }

  protected override draw(ctx: RenderContext): void {
    // A subclass's `draw` could go on to draw another text to a texture, before these quads have been stored.
    const borrows = this.#settings.text.length <= SHORT_TEXT && this.draw === Text.prototype.draw;
    const bench = borrows ? workbenchOf(ctx) : null;
    const layout = bench !== null && this.#layout === null ? this.#layOut(bench.layout) : this.#laidOut;
    const painter = bench?.painter ?? (this.#painter ??= new GlyphPainter());
    const outline = this.#outline?.width ? this.#outline : null;
    const shadow = this.#dropShadow;
    this.#fonts.watch(ctx.pen);
    painter.begin(ctx);
    if (shadow !== null)
      paint(painter, layout, painter.snap(shadow.dx), painter.snap(shadow.dy), {
        ...shadow,
        grow: outline?.width ?? 0,
      });
    if (outline !== null) paint(painter, layout, 0, 0, { ...outline, grow: outline.width });
    paint(painter, layout, 0, 0, null);
    painter.end();
  }

  protected override getBoundsRec(relativeTo: DisplayObject | null, out: Bounds, forSize: boolean): void {
    super.getBoundsRec(relativeTo, out, forSize);
    const { left, width, height } = this.#laidOut;
    this.addBounds(relativeTo, out, left, 0, width, height);
  }

  get #laidOut(): LabelLayout {
    const layout = (this.#layout ??= new LabelLayout(this.#run));
    if (!this.#isLaidOut || this.#fonts.isStale) this.#layOut(layout);
    this.#isLaidOut = true;
    return layout;
  }

  #layOut(layout: LabelLayout): LabelLayout {
    if (!this.#isResolved || this.#fonts.isStale) this.#resolveFont();
    layout.restyle(this.#run);
    layout.layOut(this.#settings.text, this.#style, this.#settings);
    return layout;
  }

  #resolveFont(): FontFamily {
    if (this.#fonts.isStale) this.#isLaidOut = false;
    this.#fonts.reset();
    const family = (this.#run.family = this.#fonts.resolve(this.#settings.font));
    this.#run.size = this.#settings.fontSize ?? family.regular.size;
    this.#isResolved = true;
    return family;
  }

  #setStyle<Key extends keyof ParagraphStyle>(key: Key, value: ParagraphStyle[Key]): void {
    if (this.#style === PLAIN_STYLE) this.#style = plainParagraphStyle();
    this.#set(this.#style, key, value);
  }

  #set<Holder, Key extends keyof Holder>(holder: Holder, key: Key, value: Holder[Key]): void {
    if (value === holder[key]) return;
    holder[key] = value;
    this.#isLaidOut = this.#isResolved = false;
    this.invalidate();
  }
}
