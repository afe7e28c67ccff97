import type { Tile } from '../render/tile';
import type { FontFamily } from './font-family';

/** `start` and `end` follow the paragraph's direction. `justify` leaves the last line at the start. */
export type TextAlign = 'start' | 'end' | 'left' | 'center' | 'right' | 'justify';

/** With `auto`, each paragraph goes the way of its first letter. */
export type TextDirection = 'ltr' | 'rtl' | 'auto';

export const TEXT_ALIGNS: readonly TextAlign[] = ['start', 'end', 'left', 'center', 'right', 'justify'];
export const TEXT_DIRECTIONS: readonly TextDirection[] = ['ltr', 'rtl', 'auto'];

/** The character that a picture in a line stands as. */
export const PICTURE_CHAR = '\ufffc';

/** A picture in a line. It stands on the baseline. */
export interface InlinePicture {
  /** With null, only its room is kept. */
  readonly tile: Tile | null;
  readonly width: number;
  readonly height: number;
  /** Room on each side of it. */
  readonly hspace: number;
  readonly vspace: number;
}

/** How a run of characters looks, with nothing left to look up. */
export interface RunStyle {
  family: FontFamily;
  size: number;
  bold: boolean;
  italic: boolean;
  letterSpacing: number;
  kerning: boolean;
  ligatures: boolean;
  language: string | null;
  /** What each PICTURE_CHAR in the run shows. */
  picture: InlinePicture | null;
  // The rest change no glyph's place, so they can be edited with no new layout.
  color: number;
  alpha: number;
  backgroundColor: number | null;
  underline: boolean;
  strikethrough: boolean;
}

/** It starts where the one before it ends. A paragraph has at least one, even if it is empty. */
export interface Run {
  end: number;
  style: RunStyle;
}

export interface ParagraphStyle {
  align: TextAlign;
  direction: TextDirection;
  /** Room below each line. It may be negative. */
  leading: number;
  /** If not 0, the height of each line without its leading, whatever fonts it has. A picture can still add to it. */
  lineHeight: number;
  /** Of the first line, on the side where it starts. It may be negative. */
  indent: number;
  /** Of every line, on that same side. */
  blockIndent: number;
  leftMargin: number;
  rightMargin: number;
  /** Ascending, from the margin where lines start. Past the last, stops are two sizes apart. */
  tabStops: readonly number[];
  /** A list's bullet or number. It hangs in the room that `blockIndent` leaves. */
  marker: string | null;
  /** The default is the first run's. */
  markerStyle?: RunStyle;
}

export function plainRunStyle(family: FontFamily): RunStyle {
  return {
    family,
    size: family.regular.size,
    bold: false,
    italic: false,
    letterSpacing: 0,
    kerning: true,
    ligatures: true,
    language: null,
    picture: null,
    color: 0xffffff,
    alpha: 1,
    backgroundColor: null,
    underline: false,
    strikethrough: false,
  };
}

export function plainParagraphStyle(): ParagraphStyle {
  return {
    align: 'start',
    direction: 'auto',
    leading: 0,
    lineHeight: 0,
    indent: 0,
    blockIndent: 0,
    leftMargin: 0,
    rightMargin: 0,
    tabStops: [],
    marker: null,
  };
}

/** Whether one stretch can be shaped across both, so that a change of colour breaks no join or kerning pair. */
export function shapesAlike(a: RunStyle, b: RunStyle): boolean {
  const sameFont = a.family === b.family && a.size === b.size && a.bold === b.bold && a.italic === b.italic;
  const sameRules = a.kerning === b.kerning && a.ligatures === b.ligatures && a.language === b.language;
  return sameFont && sameRules && a.letterSpacing === b.letterSpacing;
}
