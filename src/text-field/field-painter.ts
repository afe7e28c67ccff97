import type { RenderContext } from '../display/render-context';
import { Matrix } from '../geom/matrix';
import { GlyphPainter } from '../text/glyph-painter';
import type { Line } from '../text/paragraph';
import { caretBox, type Caret } from './caret-places';
import type { Editor } from './editor';
import type { FieldInput } from './field-input';
import { lastLineWhere, type PlacedParagraph } from './field-layout';
import { clamp, GUTTER, type FieldView } from './field-view';
import { paintBackgrounds, paintDecorations } from './run-paint';

/** Quotes' bars and rules are in the default colour, this faint. */
const LINE_ALPHA = 0.3;
const PLACEHOLDER_ALPHA = 0.5;

/** The side of a handle's knob. */
const KNOB = 6;

/** The settings of a field that change its picture alone. */
export class FieldLook {
  background = false;
  backgroundColor = 0xffffff;
  border = false;
  borderColor = 0;
  caretColor: number | null = null;
  selectionColor = 0x3390ff;
  selectionAlpha = 0.35;
  placeholderColor: number | null = null;
  alwaysShowSelection = false;
}

/** Draws the part of a field that is in view. */
export class FieldPainter {
  readonly #editor: Editor;
  readonly #view: FieldView;
  readonly #input: FieldInput;
  readonly #look: FieldLook;
  readonly #painter = new GlyphPainter();
  // Where the text's origin is, in the draw under way.
  #x = 0;
  #y = 0;

  constructor(editor: Editor, view: FieldView, input: FieldInput, look: FieldLook) {
    this.#editor = editor;
    this.#view = view;
    this.#input = input;
    this.#look = look;
  }

  draw(ctx: RenderContext, hasFocus: boolean): void {
    const [painter, look, editor, { pen }] = [this.#painter, this.#look, this.#editor, ctx];
    const { layout, width, height, originX: x, originY: y } = this.#view;
    const paragraphs = layout.paragraphsBetween(-y, height - y);
    const { prompt } = layout;
    layout.typesetter.fonts.watch(pen);
    if (width === 0 || height === 0) return;
    [this.#x, this.#y] = [x, y];
    const lines = paragraphs.flatMap((placed) =>
      this.#linesInView(placed, height).map((line) => [placed, line] as const),
    );

    painter.begin(ctx);
    if (look.background) painter.rectangle(0, 0, width, height, look.backgroundColor);
    for (const placed of paragraphs) this.#block(placed, height);
    for (const [placed, line] of lines) paintBackgrounds(painter, placed.paragraph, line, x, y + placed.y);
    if (hasFocus || look.alwaysShowSelection)
      for (const [placed, line] of lines) this.#selection(placed, line);
    for (const [placed, line] of lines) {
      painter.glyphs(placed.paragraph, line, x, y + placed.y, null, 0, width);
      paintDecorations(painter, placed.paragraph, line, x, y + placed.y);
      if (editor.draft !== null) this.#draft(placed, line, editor.draft);
    }
    if (prompt.length > 0) this.#placeholder();
    if (look.border) {
      for (const top of [0, height - 1]) painter.rectangle(0, top, width, 1, look.borderColor);
      for (const left of [0, width - 1]) painter.rectangle(left, 1, 1, height - 2, look.borderColor);
    }
    if (hasFocus) this.#caretOrHandles();
    const previous = pen.zone;
    pen.zone = { matrix: new Matrix(width, 0, 0, height, 0, 0), local: true, nested: true, previous };
    painter.end();
    pen.zone = previous;
  }

  #linesInView({ paragraph: { lines }, y }: PlacedParagraph, height: number): Line[] {
    const top = -this.#y - y;
    const first = lastLineWhere(
      lines,
      (line) => line.y + Math.max(line.ascent + line.descent - line.height, 0) <= top,
    );
    return lines.slice(first, lastLineWhere(lines, (line) => line.y < top + height) + 1);
  }

  /** A paragraph's band, bars and rule. Those that go on from the paragraph before fill the room between the two. */
  #block({ block, paragraph, number, y }: PlacedParagraph, viewHeight: number): void {
    const { blockColor, quoteDepth, quoteIndent, quoteStep, rule, spaceBefore, leftMargin, rightMargin } =
      block.piece.format;
    if (blockColor === null && quoteDepth === 0 && !rule) return;
    const { boxWidth, document } = this.#view.layout;
    const [above, below] = [number - 1, number + 1].map(
      (each) => document.blocks.list(each, each + 1).at(0)?.piece.format,
    );
    const { color } = document.defaults.chars;
    const { isRtl } = paragraph.shaped;
    const room = boxWidth - leftMargin - rightMargin;
    const [top, bottom] = [this.#y + y, this.#y + y + paragraph.height];
    /** `inset` is from the margin where lines start. */
    const fill = (
      inset: number,
      across: number,
      from: number,
      to: number,
      rgb: number,
      alpha: number,
    ): void => {
      const [upper, lower] = [Math.max(from, -1), Math.min(to, viewHeight + 1)];
      this.#painter.rectangle(
        this.#x + leftMargin + (isRtl ? room - inset - across : inset),
        upper,
        across,
        lower - upper,
        rgb,
        alpha,
      );
    };
    const inset = paragraph.style.blockIndent;
    if (blockColor !== null) {
      // Its padding is the margins, and some of any room above and below.
      const [near, far] = isRtl ? [rightMargin, leftMargin] : [leftMargin, rightMargin];
      const start = inset - near;
      const pad = (gap: number): number => Math.min(quoteStep, gap) / 2;
      const from =
        top - (above?.blockColor === blockColor ? spaceBefore : pad(above ? spaceBefore : Infinity));
      const to = bottom + (below?.blockColor === blockColor ? 0 : pad(below?.spaceBefore ?? Infinity));
      fill(start, room + far - start, from, to, blockColor, 1);
    }
    for (let depth = 0; depth < quoteDepth; depth++) {
      const from = above?.quoteIndent === quoteIndent && depth < above.quoteDepth ? top - spaceBefore : top;
      fill(
        quoteIndent + depth * quoteStep - (isRtl ? rightMargin : leftMargin),
        Math.max(quoteStep / 5, 1),
        from,
        bottom,
        color,
        LINE_ALPHA,
      );
    }
    if (rule) fill(inset, room - inset, (top + bottom) / 2, (top + bottom) / 2 + 1, color, LINE_ALPHA);
  }

  #selection({ paragraph, start: offset, y }: PlacedParagraph, line: Line): void {
    const [start, end] = [this.#editor.start - offset, this.#editor.end - offset];
    if (start === end || start > line.end || end <= line.start) return;
    const spans = paragraph.spans(line, start, end);
    // A selected line break shows as a space would.
    if (end > line.end && line === paragraph.lines.at(-1)) {
      const across = (line.ascent + line.descent) / 4;
      const left = paragraph.shaped.isRtl ? line.x - across : line.x + line.width;
      spans.push(left, left + across);
    }
    const { selectionColor, selectionAlpha } = this.#look;
    const height = Math.max(line.height, line.ascent + line.descent);
    this.#spans(spans, this.#y + y + line.y, height, selectionColor, selectionAlpha);
  }

  #draft(
    { paragraph, start: offset, y }: PlacedParagraph,
    line: Line,
    { start, end }: { start: number; end: number },
  ): void {
    if (start - offset >= line.end || end - offset <= line.start) return;
    const { color, size } = this.#editor.document.charFormatAt(start);
    const top = this.#y + y + line.y + line.ascent + Math.min(size * 0.15, line.descent - 1);
    this.#spans(paragraph.spans(line, start - offset, end - offset), top, Math.max(size / 15, 1), color, 1);
  }

  #spans(spans: readonly number[], top: number, height: number, color: number, alpha: number): void {
    const { width } = this.#view;
    for (let i = 0; i < spans.length; i += 2) {
      const [left, right] = [spans[i], spans[i + 1]].map((x) => clamp(this.#x + x, 0, width));
      this.#painter.rectangle(left, top, right - left, height, color, alpha);
    }
  }

  #placeholder(): void {
    const { prompt, viewWidth, document } = this.#view.layout;
    const { placeholderColor } = this.#look;
    const ink = {
      color: placeholderColor ?? document.defaults.chars.color,
      alpha: placeholderColor === null ? PLACEHOLDER_ALPHA : 1,
      grow: null,
    };
    let y = GUTTER;
    for (const paragraph of prompt) {
      paragraph.align(viewWidth);
      for (const line of paragraph.lines)
        this.#painter.glyphs(paragraph, line, GUTTER, y, ink, 0, viewWidth + 2 * GUTTER);
      y += paragraph.height;
    }
  }

  /** The caret comes last and is only made clear as it blinks, so that no other quad moves. */
  #caretOrHandles(): void {
    const [painter, look] = [this.#painter, this.#look];
    const { start, end, caret, isEditable, document } = this.#editor;
    const bar = (at: Caret, across: number, color: number, alpha: number): [number, number, number] => {
      const { x, y, bottom } = caretBox(this.#view.layout, at).offset(this.#x, this.#y);
      painter.rectangle(x - (across - 1) / 2, y, across, bottom - y, color, alpha);
      return [x - (KNOB - 1) / 2, y, bottom];
    };
    if (start === end && isEditable) {
      bar(
        caret,
        1,
        look.caretColor ?? document.charFormatAt(Math.max(start - 1, 0)).color,
        Number(this.#input.isLit),
      );
    } else if (start < end && this.#input.pointer.showsHandles) {
      const [left, top] = bar({ index: start, lean: 'after' }, 2, look.selectionColor, 1);
      painter.rectangle(left, top - GUTTER, KNOB, KNOB, look.selectionColor);
      const [right, , bottom] = bar({ index: end, lean: 'before' }, 2, look.selectionColor, 1);
      painter.rectangle(right, bottom + GUTTER - KNOB, KNOB, KNOB, look.selectionColor);
    }
  }
}
