import type { GlyphPainter } from '../text/glyph-painter';
import type { Line, Paragraph } from '../text/paragraph';
import type { RunStyle } from '../text/styles';

const hasBackground = ({ backgroundColor }: RunStyle): boolean => backgroundColor !== null;
const isDecorated = ({ underline, strikethrough }: RunStyle): boolean => underline || strikethrough;

/** Paints the backgrounds of a line's runs. (`x`, `y`) is the paragraph's top-left corner. */
export function paintBackgrounds(
  painter: GlyphPainter,
  paragraph: Paragraph,
  line: Line,
  x: number,
  y: number,
): void {
  forEachSpan(paragraph, line, hasBackground, (style, left, width) =>
    painter.rectangle(x + left, y + line.y, width, line.ascent + line.descent, style.backgroundColor ?? 0),
  );
}

/** Paints a line's underlines and strikes. */
export function paintDecorations(
  painter: GlyphPainter,
  paragraph: Paragraph,
  line: Line,
  x: number,
  y: number,
): void {
  forEachSpan(
    paragraph,
    line,
    isDecorated,
    ({ size, color, alpha, underline, strikethrough }, left, width) => {
      const thickness = Math.max(painter.snap(size / 15), 0.5 / painter.scale);
      const baseline = painter.snap(y + line.y + line.ascent);
      if (underline)
        painter.rectangle(x + left, baseline + painter.snap(size * 0.1), width, thickness, color, alpha);
      if (strikethrough)
        painter.rectangle(x + left, baseline - painter.snap(size * 0.32), width, thickness, color, alpha);
    },
  );
}

function forEachSpan(
  paragraph: Paragraph,
  line: Line,
  wants: (style: RunStyle) => boolean,
  visit: (style: RunStyle, left: number, width: number) => void,
): void {
  let start = 0;
  for (const { end, style } of paragraph.shaped.runs) {
    if (start >= line.end) return;
    const spans = end > line.start && wants(style) ? paragraph.spans(line, start, end) : [];
    for (let i = 0; i < spans.length; i += 2) {
      // Spaces that hang past the end are left bare.
      const left = Math.max(spans[i], line.x);
      visit(style, left, Math.min(spans[i + 1], line.x + line.width) - left);
    }
    start = end;
  }
}
