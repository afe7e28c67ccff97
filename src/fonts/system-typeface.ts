import { premultiply } from '../render/picture';
import { forEachSegment, visiblePart } from '../text/clusters';
import type { Glyph, GlyphSink, Raster, RasterRequest, ShapeRequest, Typeface } from '../text/typeface';

const SIZE = 16;

/** Text is measured this many times larger, where rounding and hinting do not count. */
const ENLARGEMENT = 8;

const MAX_SIDE = 8192;

/** The most graphemes that are drawn as one picture. */
const MAX_PIECE = 20;

/** Past this many pieces, it asks to be replaced. */
const MAX_PIECES = 50_000;

/** Scripts whose letters join or change places: those of Arabic's kin, of India, Tibet, Myanmar, Cambodia and Mongolia. */
const COMPLEX =
  /[\u0620-\u065f\u066e-\u06d3\u06d5\u06ee\u06ef\u06fa-\u0dff\u0f00-\u109f\u1780-\u18af\u1900-\u1cff\ua800-\uabff\ufb50-\ufdff\ufe70-\ufefc\u{10ac0}-\u{11fff}\u{1e900}-\u{1e95f}]/u;

/** Pairs of these are kerned. Others are too many, and seldom are. */
const KERNED = /^[ -\u052f\u2010-\u2027]{2}$/;

const JOINER = '\u200d';

/** A grapheme, or in a complex script a word. The browser shapes it, and it is one glyph to the layout. */
interface Piece {
  readonly id: number;
  readonly text: string;
  readonly rtl: boolean;
  readonly advance: number;
  readonly hasInk: boolean;
}

export function createContext(): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(1, 1).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
}

/** Whether a picture that was drawn in white has any other colour. */
function hasColor(straight: Uint8ClampedArray): boolean {
  for (let at = 0; at < straight.length; at += 4)
    if (straight[at + 3] >= 128 && Math.min(straight[at], straight[at + 1], straight[at + 2]) < 240)
      return true;
  return false;
}

/** The fonts that a browser has at one moment for a CSS family list, by way of a 2D canvas. */
export class SystemTypeface implements Typeface {
  readonly name: string;
  readonly size = SIZE;
  readonly fixed = false;
  readonly hasEmoji = true;
  readonly lineHeight: number;
  readonly baseline: number;

  readonly #style: string;
  readonly #onFull: () => void;
  readonly #ruler = createContext();
  #easel: OffscreenCanvasRenderingContext2D | null = null;
  readonly #pieces: Piece[] = [];
  /** By direction, then by text. */
  readonly #known = [new Map<string, Piece>(), new Map<string, Piece>()];
  readonly #kerning = new Map<string, number>();

  /** @param style - What comes before the size in CSS's `font`. */
  constructor(families: string, style: string, onFull: () => void) {
    this.name = families;
    this.#style = style;
    this.#onFull = onFull;
    this.#setUp(this.#ruler, ENLARGEMENT);
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = this.#ruler.measureText('x');
    this.baseline = ascent / ENLARGEMENT;
    this.lineHeight = (ascent + descent) / ENLARGEMENT;
  }

  getGlyph(codePoint: number): Glyph | null {
    if (codePoint < 0 || codePoint > 0x10ffff) return null;
    const box = this.#measure(String.fromCodePoint(codePoint), false);
    return {
      advance: box.width / ENLARGEMENT,
      x: 0 - box.actualBoundingBoxLeft / ENLARGEMENT,
      y: this.baseline - box.actualBoundingBoxAscent / ENLARGEMENT,
      width: (box.actualBoundingBoxLeft + box.actualBoundingBoxRight) / ENLARGEMENT,
      height: (box.actualBoundingBoxAscent + box.actualBoundingBoxDescent) / ENLARGEMENT,
    };
  }

  getKerning(first: number, second: number): number {
    return Math.min(first, second) < 0 || Math.max(first, second) > 0xffff
      ? 0
      : this.#kerningOf(String.fromCharCode(first, second));
  }

  /** The browser falls back by itself, and does not say when it has nothing. */
  covers(): boolean {
    return true;
  }

  shape(request: ShapeRequest, sink: GlyphSink): void {
    const { text, end, rtl } = request;
    for (let index = request.start, next; index < end; index = next) {
      next = request.clusterEnd(index);
      const cluster = text.slice(index, next);
      if (COMPLEX.test(cluster)) {
        while (next < end && COMPLEX.test(text.slice(next, request.clusterEnd(next))))
          next = request.clusterEnd(next);
        this.#shapeWords(request, index, next, sink);
        continue;
      }
      const kerns = request.kerning && !rtl && next === index + 1 && next < end;
      this.#emit(this.#piece(cluster, rtl), index, kerns ? this.#kerningOf(cluster + text[next]) : 0, sink);
    }
  }

  rasterise(id: number, { scale, shift }: RasterRequest): Raster | null {
    const { text, rtl } = this.#pieces[id];
    const context = (this.#easel ??= createContext());
    const { canvas } = context;
    this.#setUp(context, scale, rtl);
    const box = context.measureText(text);
    // Smoothing reaches a little past the box.
    const [left, top] = [
      Math.floor(-box.actualBoundingBoxLeft) - 1,
      Math.floor(-box.actualBoundingBoxAscent) - 1,
    ];
    const width = Math.ceil(box.actualBoundingBoxRight + shift) + 1 - left;
    const height = Math.ceil(box.actualBoundingBoxDescent) + 1 - top;
    if (!(Math.min(width, height) > 0 && Math.max(width, height) <= MAX_SIDE)) return null;
    if (width > canvas.width || height > canvas.height) {
      Object.assign(canvas, {
        width: Math.max(width, canvas.width),
        height: Math.max(height, canvas.height),
      });
      this.#setUp(context, scale, rtl);
    }
    context.clearRect(0, 0, width, height);
    context.fillText(text, shift - left, -top);
    const { data } = context.getImageData(0, 0, width, height);
    return { width, height, left, top, data: premultiply(data), keepsColor: hasColor(data) };
  }

  #setUp(context: OffscreenCanvasRenderingContext2D, scale: number, rtl = false): void {
    context.font = `${this.#style} ${SIZE * scale}px ${this.name}`;
    context.direction = rtl ? 'rtl' : 'ltr';
    context.textAlign = 'left';
    context.textRendering = 'geometricPrecision';
    context.fontKerning = 'normal';
    context.fillStyle = '#fff';
  }

  #measure(text: string, rtl: boolean): TextMetrics {
    this.#ruler.direction = rtl ? 'rtl' : 'ltr';
    return this.#ruler.measureText(text);
  }

  #piece(text: string, rtl: boolean): Piece {
    const known = this.#known[Number(rtl)];
    let piece = known.get(text);
    if (piece !== undefined) return piece;
    const visible = visiblePart(text);
    const advance = visible === '' ? 0 : this.#measure(text, rtl).width / ENLARGEMENT;
    piece = { id: this.#pieces.length, text, rtl, advance, hasInk: visible.trim() !== '' };
    if (this.#pieces.push(piece) === MAX_PIECES) this.#onFull();
    known.set(text, piece);
    return piece;
  }

  /** A canvas cannot turn ligatures off, so it is the difference that kerning makes to the pair. */
  #kerningOf(pair: string): number {
    let amount = this.#kerning.get(pair);
    if (amount !== undefined || !KERNED.test(pair)) return amount ?? 0;
    const kerned = this.#measure(pair, false).width;
    this.#ruler.fontKerning = 'none';
    amount = (kerned - this.#measure(pair, false).width) / ENLARGEMENT;
    this.#ruler.fontKerning = 'normal';
    if (this.#kerning.set(pair, amount).size === MAX_PIECES) this.#onFull();
    return amount;
  }

  #emit(piece: Piece, index: number, kerning: number, sink: GlyphSink): void {
    sink.cluster(index, piece.advance + kerning);
    if (piece.hasInk) sink.glyph(piece.id, 0, 0);
  }

  #shapeWords(request: ShapeRequest, start: number, end: number, sink: GlyphSink): void {
    const { text, rtl } = request;
    const wordStarts = new Set<number>();
    forEachSegment('word', text, start, end, (index) => void wordStarts.add(index));
    for (let from = start, to; from < end; from = to) {
      to = request.clusterEnd(from);
      for (let count = 1; to < end && count < MAX_PIECE && !wordStarts.has(to); count++)
        to = request.clusterEnd(to);
      const [before, after] = [from, to].map((index) => (rtl && joinsAt(text, index) ? JOINER : ''));
      this.#emit(this.#piece(before + text.slice(from, to) + after, rtl), from, 0, sink);
    }
  }
}

/** Arabic letters that never join the next one. */
const ENDS_JOIN =
  /[\u0621-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2\u06d3\u06d5]/;

/** Whether a word that is cut here, as by a change of style, has letters that join across the cut. */
function joinsAt(text: string, index: number): boolean {
  const before = /(\p{L})\p{M}*$/u.exec(text.slice(Math.max(index - 8, 0), index))?.[1] ?? '';
  const after = text.charAt(index);
  return (
    COMPLEX.test(before) && !ENDS_JOIN.test(before) && COMPLEX.test(after) && /[^\P{L}\u0621]/u.test(after)
  );
}
