import { Paragraph } from './paragraph';
import type { ParagraphStyle, Run, RunStyle } from './styles';

export interface LabelLimits {
  readonly maxWidth: number | null;
  readonly maxLines: number | null;
  readonly ellipsis: string;
}

/** The paragraphs of a text in one style. */
export class LabelLayout {
  readonly paragraphs: Paragraph[] = [];
  /** Where the paragraphs' left edge is. Each starts where the one before it ends. */
  x = 0;
  /** The box around its lines, whose top is 0. */
  left = 0;
  width = 0;
  height = 0;
  lineCount = 0;
  truncated = false;

  readonly #runs: Run[];

  constructor(style: RunStyle) {
    this.#runs = [{ end: Infinity, style }];
  }

  /** Takes another style, for the next `layOut`. */
  restyle(style: RunStyle): void {
    this.#runs[0].style = style;
  }

  layOut(text: string, style: ParagraphStyle, { maxWidth, maxLines, ellipsis }: LabelLimits): void {
    const { paragraphs } = this;
    let count = 0;
    this.width = this.height = this.lineCount = 0;
    this.truncated = false;
    for (let start = 0; start <= text.length && !this.truncated; count++) {
      const found = text.indexOf('\n', start);
      const end = found < 0 ? text.length : found;
      const paragraph = (paragraphs[count] ??= new Paragraph());
      const limit =
        maxLines === null
          ? undefined
          : { maxLines: maxLines - this.lineCount, ellipsis, hasMore: found >= 0 };
      paragraph.layOut(text.slice(start, end), this.#runs, style, maxWidth ?? Infinity, limit);
      this.width = Math.max(this.width, paragraph.width);
      this.height += paragraph.height;
      this.lineCount += paragraph.lines.length;
      this.truncated = paragraph.truncated;
      start = end + 1;
    }
    if (paragraphs.length > count) paragraphs.length = count;
    const { lines } = paragraphs[count - 1];
    const last = lines[lines.length - 1];
    this.height += last.ascent + last.descent - last.height;

    const { align } = style;
    this.x =
      maxWidth !== null ? 0 : align === 'center' ? -this.width / 2 : align === 'right' ? -this.width : 0;
    this.left = Infinity;
    for (const paragraph of paragraphs) {
      paragraph.align(maxWidth ?? this.width);
      for (const { x } of paragraph.lines) this.left = Math.min(this.left, this.x + x);
    }
  }
}
