import { reorder } from './bidi';
import type { Face } from './font-family';
import { FIT_TOLERANCE, isSpace, LineFitter } from './line-fitter';
import { isForcedBreak, PICTURE_GLYPH, ShapedText } from './shaped-text';
import { plainParagraphStyle, type ParagraphStyle, type Run, type RunStyle } from './styles';

/** The room between a list's marker and its text, as a share of the size. */
const MARKER_GAP = 0.45;

/** Scripts with no spaces, whose lines are justified between their characters. */
const IDEOGRAPHIC = /[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef]/;

export class Line {
  start = 0;
  end = 0;
  /** Whether it ends because it is full. */
  wrapped = false;
  /** Its left edge in the paragraph, and its top. */
  x = 0;
  y = 0;
  /** Without the spaces that hang past its end. */
  width = 0;
  ascent = 0;
  descent = 0;
  /** With the leading. */
  height = 0;
  /** What margins and indents take on each side. */
  left = 0;
  right = 0;
  firstGlyph = 0;
  endGlyph = 0;
}

/** How to cut off a paragraph that has too many lines. */
export interface LineLimit {
  readonly maxLines: number;
  readonly ellipsis: string;
  /** Whether more text follows this paragraph, so that using up the lines is already a cut. */
  readonly hasMore: boolean;
}

/** One paragraph, laid out: the one engine behind Text and TextField. Its text holds no `\n`. */
export class Paragraph {
  readonly shaped = new ShapedText();
  style: ParagraphStyle = plainParagraphStyle();
  /** There is at least one. */
  readonly lines: Line[] = [];
  /** The left edge of the grapheme at each index, from its line's. A grapheme's later indexes are not set. */
  readonly xs: number[] = [];
  /** The room that its widest line needs, with margins. */
  width = 0;
  /** With the leading below its last line. */
  height = 0;
  /** Whether a limit has cut it. `shaped.text` is then what shows. */
  truncated = false;
  /** A list's marker, and its top-left corner. */
  marker: Paragraph | null = null;
  markerX = 0;
  markerY = 0;

  readonly #fitter = new LineFitter(this.shaped);
  #item = 0;

  /** Shapes it and breaks it into lines. Call `align` afterwards. */
  layOut(
    text: string,
    runs: readonly Run[],
    style: ParagraphStyle,
    wrapWidth = Infinity,
    limit?: LineLimit,
  ): void {
    this.style = style;
    this.truncated = false;
    this.shaped.shape(text, runs, style.direction);
    const maxLines = limit?.maxLines ?? Infinity;
    const isWhole = this.#breakLines(wrapWidth, maxLines, null);
    if (limit && (!isWhole || (limit.hasMore && this.lines.length === maxLines)))
      this.#truncate(wrapWidth, limit);
    this.marker =
      style.marker === null ? null : this.#layOutMarker(style.marker, style.markerStyle ?? runs[0].style);
  }

  /** Places its lines in a box that starts at x = 0. A line that is too wide starts at its own side. */
  align(boxWidth: number): void {
    const { isRtl, runs } = this.shaped;
    const { align } = this.style;
    const toEnd = align === 'end' ? 1 : 0;
    const share =
      align === 'center' ? 0.5 : align === 'left' ? 0 : align === 'right' ? 1 : isRtl ? 1 - toEnd : toEnd;
    for (const line of this.lines) {
      const free = boxWidth - line.left - line.right - line.width;
      line.x = line.left + free * (free < 0 ? Number(isRtl) : share);
    }
    if (this.marker === null) return;
    const [{ x, width, ascent }] = this.lines;
    const gap = runs[0].style.size * MARKER_GAP;
    this.markerX = isRtl ? x + width + gap : x - gap - this.marker.width;
    this.markerY = ascent - this.marker.lines[0].ascent;
  }

  /** The starts of a line's graphemes, as they are seen from the left. */
  visualOrder({ start, end }: Line): number[] {
    const { shaped } = this;
    const order = [];
    for (let index = start; index < end; index = shaped.clusterEnd(index)) order.push(index);
    if (shaped.levels !== null) reorder(order, shaped.levels);
    return order;
  }

  /** The stretches of a line that some characters cover, as pairs of left and right in the paragraph. */
  spans(line: Line, start: number, end: number): number[] {
    const spans: number[] = [];
    let isOpen = false;
    for (const index of this.visualOrder(line)) {
      const covered = index >= start && index < end;
      const left = line.x + this.xs[index];
      if (covered && !isOpen) spans.push(left, left);
      if (covered) spans[spans.length - 1] = left + this.shaped.advances[index];
      isOpen = covered;
    }
    return spans;
  }

  /**
   * Returns whether all of the text was reached.
   *
   * @param lastStart - If set, a line starts here, and never wraps.
   */
  #breakLines(wrapWidth: number, maxLines: number, lastStart: number | null): boolean {
    const { lines, shaped, style } = this;
    const { text, isRtl } = shaped;
    this.#fitter.reset();
    this.width = this.height = this.#item = 0;
    let count = 0;
    let start = 0;
    let goesOn = true;
    while (goesOn && count < maxLines) {
      const line = (lines[count] ??= new Line());
      const inset = style.blockIndent + (count === 0 ? style.indent : 0);
      line.left = style.leftMargin + (isRtl ? 0 : inset);
      line.right = style.rightMargin + (isRtl ? inset : 0);
      const room = wrapWidth - line.left - line.right;
      const limit = lastStart !== null && start < lastStart ? lastStart : text.length;
      line.start = start;
      line.end = start = this.#fitter.fit(start, limit, start === lastStart ? Infinity : room, inset, style);
      line.wrapped = this.#fitter.wrapped;
      line.firstGlyph = count === 0 ? 0 : lines[count - 1].endGlyph;
      this.#place(line, room);
      this.#measure(line);
      line.y = this.height;
      this.height += line.height;
      this.width = Math.max(this.width, line.left + line.width + line.right);
      goesOn = start < text.length || (start > line.start && isForcedBreak(text.charCodeAt(start - 1)));
      count++;
    }
    if (lines.length > count) lines.length = count;
    return !goesOn;
  }

  /** Finds the line's width, and where each of its graphemes is. */
  #place(line: Line, room: number): void {
    const { xs, shaped } = this;
    const { text, advances, levels, isRtl, hyphens } = shaped;
    const { start, end, wrapped } = line;
    let inkEnd = end;
    let hanging = 0;
    for (; inkEnd > start; hanging += advances[--inkEnd]) {
      const code = text.charCodeAt(inkEnd - 1);
      if (!isSpace(code) && !isForcedBreak(code)) break;
    }
    levels?.fill(Number(isRtl), inkEnd, end);
    if (wrapped && hyphens?.has(end - 1)) advances[end - 1] = hyphens.get(end - 1) as number;
    let width = 0;
    for (let index = start; index < inkEnd; index++) width += advances[index];
    if (wrapped && this.style.align === 'justify' && width < room)
      width += this.#stretch(start, inkEnd, room - width);
    // Spaces that were typed at the end count, as far as there is room for them.
    line.width = wrapped ? width : Math.min(width + hanging, Math.max(room, width));
    let x = isRtl ? line.width - width - hanging : 0;
    if (levels === null) {
      for (let index = start; index < end; x += advances[index++]) xs[index] = x;
      return;
    }
    while (xs.length < end) xs.push(0);
    for (const index of this.visualOrder(line)) {
      xs[index] = x;
      x += advances[index];
    }
  }

  /** Shares extra width among a line's gaps, and returns how much it has added. */
  #stretch(start: number, end: number, extra: number): number {
    const { shaped } = this;
    const { text, advances } = shaped;
    const gaps = [];
    for (let index = start; shaped.clusterEnd(index) < end; index = shaped.clusterEnd(index)) {
      // What a tab has lined up stays where it is.
      if (text[index] === '\t') gaps.length = 0;
      else if (text[index] === ' ' || text[index] === '\xa0' || IDEOGRAPHIC.test(text[index]))
        gaps.push(index);
    }
    for (const index of gaps) advances[index] += extra / gaps.length;
    return gaps.length === 0 ? 0 : extra;
  }

  #measure(line: Line): void {
    const { items, itemCount, glyphs, glyphCount, runs } = this.shaped;
    line.ascent = line.descent = 0;
    while (this.#item < itemCount - 1 && items[this.#item].end <= line.start) this.#item++;
    const { lineHeight } = this.style;
    if (itemCount === 0) includeFont(line, runs[0].style, null);
    for (let i = this.#item; i < itemCount && (i === this.#item || items[i].start < line.end); i++) {
      includeFont(line, items[i].style, lineHeight > 0 ? null : items[i].face);
    }
    if (lineHeight > 0) {
      // Fallbacks are left out, so that typing one moves no baseline.
      line.ascent += Math.floor((lineHeight - line.ascent - line.descent) / 2);
      line.descent = lineHeight - line.ascent;
    }
    let end = line.firstGlyph;
    for (; end < glyphCount && glyphs[end].index < line.end; end++) {
      const picture = glyphs[end].id === PICTURE_GLYPH ? glyphs[end].style.picture : null;
      if (picture === null) continue;
      line.ascent = Math.max(line.ascent, picture.height + picture.vspace);
      line.descent = Math.max(line.descent, picture.vspace);
    }
    line.endGlyph = end;
    line.height = Math.max(line.ascent + line.descent + this.style.leading, 0);
  }

  /** Lays it out again with as much of its last line as leaves room for the ellipsis. */
  #truncate(wrapWidth: number, { ellipsis, maxLines }: LineLimit): void {
    const { shaped } = this;
    const { text, runs, advances, isRtl } = shaped;
    const { start, end, left, right } = this.lines[this.lines.length - 1];
    const { style } = runs.find((run) => run.end >= end) ?? runs[runs.length - 1];
    const mark = new Paragraph();
    mark.layOut(ellipsis, [{ end: ellipsis.length, style }], plainParagraphStyle());
    let room = wrapWidth - left - right - mark.width + FIT_TOLERANCE;
    let cut = start;
    while (cut < text.length && !isForcedBreak(text.charCodeAt(cut)) && (room -= advances[cut]) >= 0)
      cut = shaped.clusterEnd(cut);
    // Kerning against what is cut off, or against the ellipsis, can leave it a little too wide.
    for (let fits = false; !fits;) {
      while (cut > start && isSpace(text.charCodeAt(cut - 1))) cut--;
      const kept = [
        ...runs.filter((run) => run.end < cut),
        { end: cut + ellipsis.length, style: (runs.find((run) => run.end >= cut) as Run).style },
      ];
      shaped.shape(text.slice(0, cut) + ellipsis, kept, isRtl ? 'rtl' : 'ltr');
      this.#breakLines(wrapWidth, maxLines, start);
      fits =
        cut === start || left + this.lines[this.lines.length - 1].width + right <= wrapWidth + FIT_TOLERANCE;
      do cut--;
      while (cut > start && !shaped.isClusterStart(cut));
    }
    this.truncated = true;
  }

  #layOutMarker(text: string, first: RunStyle): Paragraph {
    const marker = new Paragraph();
    const style = { ...first, underline: false, strikethrough: false, backgroundColor: null, picture: null };
    const direction = this.shaped.isRtl ? 'rtl' : 'ltr';
    marker.layOut(text, [{ end: text.length, style }], { ...plainParagraphStyle(), direction });
    marker.align(marker.width);
    return marker;
  }
}

/** A font that scales gets whole pixels above and below the baseline, so that lines are evenly spaced. */
function includeFont(line: Line, { size, family, bold, italic }: RunStyle, face: Face | null): void {
  const { typeface } = (face ?? family.faces(bold, italic)[0]).font;
  const scale = size / typeface.size;
  const ascent = typeface.baseline * scale;
  const descent = (typeface.lineHeight - typeface.baseline) * scale;
  line.ascent = Math.max(line.ascent, typeface.fixed ? ascent : Math.round(ascent));
  line.descent = Math.max(line.descent, typeface.fixed ? descent : Math.round(descent));
}
