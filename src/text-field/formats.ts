import { checkFinite, checkKeys, checkNotNegative, checkRgb, describeValue } from '../geom/checks';
import type { TextStyleSheet } from '../markup/html-reader';
import { DEFAULT_FONT } from '../text/default-font';
import { checkFontChoice, type FontChoice } from '../text/font-choice';
import { TEXT_ALIGNS, TEXT_DIRECTIONS } from '../text/styles';
import { checkFontSize, checkOneOf, checkText } from '../text/text-checks';
import { TextFormat, type TextPicture } from '../text/text-format';

/** The deepest quote that has bars of its own. */
const MAX_QUOTE_DEPTH = 64;

type Defined<Key extends keyof TextFormat> = { readonly [Each in Key]: NonNullable<TextFormat[Each]> };

/** How characters look, with every member set. It is never edited, so runs share it. */
export interface CharFormat
  extends
    Defined<
      | 'font'
      | 'size'
      | 'color'
      | 'bold'
      | 'italic'
      | 'underline'
      | 'strikethrough'
      | 'url'
      | 'target'
      | 'letterSpacing'
      | 'kerning'
      | 'ligatures'
    >,
    Readonly<Pick<TextFormat, 'backgroundColor' | 'language' | 'picture'>> {
  /** For a font that markup has named: the one to use if none has that name. */
  readonly backupFont: FontChoice | null;
}

/** The same for a paragraph. */
export interface BlockFormat
  extends
    Defined<
      | 'align'
      | 'direction'
      | 'leftMargin'
      | 'rightMargin'
      | 'indent'
      | 'blockIndent'
      | 'leading'
      | 'lineHeight'
      | 'spaceBefore'
      | 'tabStops'
      | 'bullet'
      | 'quoteDepth'
      | 'quoteIndent'
      | 'rule'
    >,
    Readonly<Pick<TextFormat, 'marker' | 'blockColor'>> {
  /** From one bar of a quote to the next. It is the default size, so that bars line up past a heading. */
  readonly quoteStep: number;
}

export interface Formats {
  readonly chars: CharFormat;
  readonly block: BlockFormat;
}

/** The members that a TextFormat sets. */
export interface FormatChange {
  readonly chars: Partial<CharFormat>;
  readonly block: Partial<BlockFormat>;
}

export const PLAIN_FORMATS: Formats = {
  chars: {
    font: DEFAULT_FONT,
    size: 12,
    color: 0,
    bold: false,
    italic: false,
    underline: false,
    strikethrough: false,
    backgroundColor: null,
    url: '',
    target: '',
    letterSpacing: 0,
    kerning: true,
    ligatures: true,
    language: null,
    picture: null,
    backupFont: null,
  },
  block: {
    align: 'start',
    direction: 'auto',
    leftMargin: 0,
    rightMargin: 0,
    indent: 0,
    blockIndent: 0,
    leading: 0,
    lineHeight: 0,
    spaceBefore: 0,
    tabStops: [],
    bullet: false,
    marker: null,
    quoteDepth: 0,
    quoteIndent: 0,
    blockColor: null,
    rule: false,
    quoteStep: 12,
  },
};

const colorOrNone = (value: number, what: string): number | null =>
  value === -1 ? null : checkRgb(value, what);
const lineOrNone = (value: string, what: string): string | null =>
  checkText(value, what).replaceAll('\n', ' ') || null;

function checkPicture(picture: TextPicture, what: string): TextPicture {
  checkKeys(picture, ['src', 'alt', 'width', 'height', 'hspace', 'vspace'], what);
  checkText(picture.src, `${what}.src`);
  for (const key of ['width', 'height', 'hspace', 'vspace'] as const)
    checkNotNegative(picture[key] ?? 0, `${what}.${key}`);
  return Object.freeze({ ...picture });
}

function checkTabStops(stops: readonly number[], what: string): readonly number[] {
  if (!Array.isArray(stops))
    throw new TypeError(`${what} must be an array of numbers, but got ${describeValue(stops)}.`);
  return Object.freeze(
    stops.map((stop: number) => checkNotNegative(stop, `One of ${what}`)).sort((a, b) => a - b),
  );
}

/** Each returns what is stored. */
const CHECKS: {
  [Key in keyof TextFormat]: (value: NonNullable<TextFormat[Key]>, what: string) => TextFormat[Key];
} = {
  font: checkFontChoice,
  size: checkFontSize,
  color: checkRgb,
  bold: Boolean,
  italic: Boolean,
  underline: Boolean,
  strikethrough: Boolean,
  backgroundColor: colorOrNone,
  url: checkText,
  target: checkText,
  letterSpacing: checkFinite,
  kerning: Boolean,
  ligatures: Boolean,
  language: lineOrNone,
  picture: checkPicture,
  align: (value, what) => checkOneOf(value, TEXT_ALIGNS, what),
  direction: (value, what) => checkOneOf(value, TEXT_DIRECTIONS, what),
  leftMargin: checkNotNegative,
  rightMargin: checkNotNegative,
  indent: checkFinite,
  blockIndent: checkNotNegative,
  leading: checkFinite,
  lineHeight: checkNotNegative,
  spaceBefore: checkNotNegative,
  tabStops: checkTabStops,
  bullet: Boolean,
  marker: lineOrNone,
  quoteDepth: (value, what) => Math.min(Math.floor(checkNotNegative(value, what)), MAX_QUOTE_DEPTH),
  quoteIndent: checkNotNegative,
  blockColor: colorOrNone,
  rule: Boolean,
};

const MEMBERS = /* @__PURE__ */ Object.keys(CHECKS) as (keyof TextFormat)[];

/** @param forgives - For markup, whose bad values are left out instead of refused. */
export function readFormat(format: Readonly<Partial<TextFormat>>, forgives = false): FormatChange {
  if (typeof format !== 'object' || format === null)
    throw new TypeError(`A format must be a TextFormat, but got ${describeValue(format)}.`);
  if (!(format instanceof TextFormat) && !forgives) checkKeys(format, MEMBERS, 'A format');
  const chars: Record<string, unknown> = {};
  const block: Record<string, unknown> = {};
  for (const key of MEMBERS) {
    const value = format[key] ?? null;
    if (value === null) continue;
    try {
      (key in PLAIN_FORMATS.chars ? chars : block)[key] = CHECKS[key](
        value as never,
        `A TextFormat's ${key}`,
      );
    } catch (error) {
      if (!forgives) throw error;
    }
  }
  if ('font' in chars) chars.backupFont = null;
  return { chars, block };
}

export function checkStyleSheet(sheet: TextStyleSheet): TextStyleSheet {
  if (typeof sheet !== 'object' || Array.isArray(sheet)) {
    throw new TypeError(
      `styleSheet must be formats by tag or class, such as { '.note': { bold: true } }, but got ${describeValue(sheet)}.`,
    );
  }
  const entries = Object.entries(sheet).map(([name, format]) => {
    readFormat(format);
    return [name, Object.freeze({ ...format })] as const;
  });
  return Object.freeze(Object.fromEntries(entries));
}

function sameValue(a: unknown, b: unknown): boolean {
  if (a === b || !Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

/** Whether a format already has all of some members. */
export function hasAll<Format extends object>(format: Format, members: Partial<Format>): boolean {
  if (format !== members) for (const key in members) if (!sameValue(format[key], members[key])) return false;
  return true;
}

/** Returns the format itself if nothing would differ. */
export function changed<Format extends object>(format: Format, members: Partial<Format>): Format {
  return hasAll(format, members) ? format : { ...format, ...members };
}

/** Returns what some formats have in common, with null for what varies. */
export function commonFormat(formats: Iterable<Partial<TextFormat>>): TextFormat {
  const common: Partial<Record<keyof TextFormat, unknown>> = {};
  for (const format of formats) {
    for (const key of MEMBERS) {
      if (key in format)
        common[key] = !(key in common) || sameValue(common[key], format[key]) ? format[key] : null;
    }
  }
  return Object.assign(new TextFormat(), common);
}
