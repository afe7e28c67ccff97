/** What a font says of one character, in pixels at the font's own `size`. */
export interface Glyph {
  /** How far the pen moves past it. */
  readonly advance: number;
  /** The box of its picture. `x` is from the pen, and `y` from the top of the line. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The id of the box that stands for a character which no font has. The layout gives its picture. */
export const MISSING_GLYPH = -1;

/** That box's advance, as a share of the size. */
export const MISSING_ADVANCE = 0.625;

/** A stretch of text with one direction and one style. The rest of `text` is its context. */
export interface ShapeRequest {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly rtl: boolean;
  readonly kerning: boolean;
  readonly ligatures: boolean;
  /** A BCP 47 tag. */
  readonly language: string | null;
  /** Returns where the grapheme cluster that starts at an index ends. */
  clusterEnd(index: number): number;
}

/** Takes what a typeface makes of a request, in pixels at its own size. */
export interface GlyphSink {
  /**
   * Starts a cluster, which reaches to the start of the next. They come in the order of the text, right to
   * left too, and the first is at the request's start. One that covers several graphemes is a ligature.
   */
  cluster(index: number, advance: number): void;
  /** Adds a glyph to that cluster. `x` is from the cluster's left edge, and `y` down from the baseline. */
  glyph(id: number, x: number, y: number): void;
}

/** A glyph's picture. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  /** Where its top-left corner is, in whole pixels from the glyph's origin on the baseline. */
  readonly left: number;
  readonly top: number;
  /** Premultiplied RGBA. Plain coverage is white, so it has the same value in all four. */
  readonly data: Uint8Array;
  /** Set for emoji, which the text's colour does not tint. */
  readonly keepsColor?: boolean;
}

/** How a glyph is to be rasterised. */
export interface RasterRequest {
  /** Pixels of the picture to one of the typeface's own. It is 1 for a fixed typeface. */
  readonly scale: number;
  /** How far right of a whole pixel its origin is, from 0 to 1. */
  readonly shift: number;
  /** Whether the picture's pixels will be the screen's, so that heights are worth fitting to them. */
  readonly fitted: boolean;
}

/** What is behind a Font: a bitmap font, a font file or the browser's. Lengths are pixels at `size`. */
export interface Typeface {
  readonly name: string;
  readonly size: number;
  readonly lineHeight: number;
  /** From the top of a line to its baseline. */
  readonly baseline: number;
  /** Whether its glyphs are pictures of one size, which are stretched to others. */
  readonly fixed: boolean;
  /** Whether it has emoji in colour. It is then tried first for a character that asks for that form. */
  readonly hasEmoji?: boolean;
  getGlyph(codePoint: number): Glyph | null;
  getKerning(first: number, second: number): number;
  /** Whether it can show all of a grapheme cluster. Invisible characters have been taken out. */
  covers(cluster: string): boolean;
  shape(request: ShapeRequest, sink: GlyphSink): void;
  /** Null for a glyph with no ink. */
  rasterise(id: number, request: RasterRequest): Raster | null;
}
