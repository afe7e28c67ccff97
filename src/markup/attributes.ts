import { TEXT_ALIGNS, TEXT_DIRECTIONS } from '../text/styles';
import type { TextFormat, TextPicture } from '../text/text-format';
import type { Attributes } from './html-tokens';
import { MAX_DISTANCE, readColor, readNumber, readSize } from './values';

export type Format = Readonly<Partial<TextFormat>>;

/** The most characters in an attribute. Each run would repeat a longer one, so it is ignored. A picture's may be longer. */
const MAX_VALUE_LENGTH = 8192;
const MAX_TAB_STOPS = 64;

/** A member that it gives as null or undefined was not understood. */
type Reader = (value: string, size: number) => Format;

const readSigned = (value: string): number | null => readNumber(value, -MAX_DISTANCE);
const readFlag = (value: string): boolean => !/^(0|false|none)$/i.test(value);
/** To a format, -1 is no colour. */
const readFill = (value: string): number | null =>
  /^(none|transparent)$/i.test(value) ? -1 : readColor(value);
const readAlign: Reader = (value) => ({ align: TEXT_ALIGNS.find((word) => word === value.toLowerCase()) });
const readDirection: Reader = (value) => ({
  direction: TEXT_DIRECTIONS.find((word) => word === value.toLowerCase()),
});
const readFace: Reader = (value) => ({ font: value || null });

function readDecoration(value: string): Format {
  const otherwise = /none/i.test(value) ? false : null;
  return {
    underline: /underline/i.test(value) || otherwise,
    strikethrough: /line-through/i.test(value) || otherwise,
  };
}

const STYLE_READERS: Readonly<Record<string, Reader>> = {
  color: (value) => ({ color: readColor(value) }),
  background: (value) => ({ backgroundColor: readFill(value) }),
  'background-color': (value) => ({ backgroundColor: readFill(value) }),
  'font-family': readFace,
  'font-size': (value, size) => ({ size: readSize(value, size) }),
  'font-weight': (value) => ({ bold: /^bold/i.test(value) || parseFloat(value) >= 600 }),
  'font-style': (value) => ({ italic: /^(italic|oblique)/i.test(value) }),
  'font-variant-ligatures': (value) => ({ ligatures: readFlag(value) }),
  'text-decoration': readDecoration,
  'letter-spacing': (value, size) => ({
    letterSpacing: readSigned(/em$/i.test(value) ? `${parseFloat(value) * size}` : value),
  }),
  'text-align': readAlign,
  direction: readDirection,
};

function readStyle(value: string, size: number): Format {
  let format: Format = {};
  for (const declaration of value.split(';')) {
    const [name, setting = ''] = declaration.split(/[:!]/).map((part) => part.trim());
    const key = name.toLowerCase();
    if (Object.hasOwn(STYLE_READERS, key)) format = layOver(format, STYLE_READERS[key](setting, size));
  }
  return format;
}

/** Each key is an attribute of any tag, or a tag and one of its own. */
const READERS: Readonly<Record<string, Reader>> = {
  'a href': (url) => ({ url }),
  'a target': (target) => ({ target }),
  'font face': readFace,
  'font size': (value, size) => ({ size: readSize(value, size) }),
  'font color': STYLE_READERS.color,
  'font letterspacing': STYLE_READERS['letter-spacing'],
  'font kerning': (value) => ({ kerning: readFlag(value) }),
  'textformat blockindent': (value) => ({ blockIndent: readNumber(value) }),
  'textformat indent': (value) => ({ indent: readSigned(value) }),
  'textformat leading': (value) => ({ leading: readSigned(value) }),
  'textformat leftmargin': (value) => ({ leftMargin: readNumber(value) }),
  'textformat rightmargin': (value) => ({ rightMargin: readNumber(value) }),
  'textformat tabstops': (value) => ({
    tabStops: (value.match(/[\d.e+-]+/g) ?? [])
      .slice(0, MAX_TAB_STOPS)
      .flatMap((stop) => readNumber(stop) ?? []),
  }),
  'textformat spacebefore': (value) => ({ spaceBefore: readNumber(value) }),
  'textformat lineheight': (value) => ({ lineHeight: readNumber(value) }),
  'textformat bullet': (value) => ({ bullet: readFlag(value) }),
  'textformat marker': (marker) => ({ marker }),
  'textformat quotedepth': (value) => ({ quoteDepth: readNumber(value) }),
  'textformat quoteindent': (value) => ({ quoteIndent: readNumber(value) }),
  'textformat blockcolor': (value) => ({ blockColor: readFill(value) }),
  'textformat rule': (value) => ({ rule: readFlag(value) }),
  align: readAlign,
  dir: readDirection,
  lang: (language) => ({ language }),
};

/** The attributes whose spaces are a part of their value. */
const VERBATIM = /^(href|target|marker|lang|face)$/;

/** Returns a format with another's set members in place of its own. */
export function layOver(format: Format, over: Format | undefined): Format {
  let result: Record<string, unknown> | undefined;
  for (const key in over) {
    const value = over[key as keyof Format] ?? null;
    if (value !== null) (result ??= { ...format })[key] = value;
  }
  return result ?? format;
}

/** Returns what a tag's attributes set. `size` is that of the text around it. */
export function readAttributes(tag: string, attributes: Attributes, size: number): Format {
  let format: Format = {};
  for (const [name, value] of attributes) {
    const key = [`${tag} ${name}`, name].find((each) => Object.hasOwn(READERS, each));
    if (key === undefined || value.length > MAX_VALUE_LENGTH) continue;
    format = layOver(format, READERS[key](VERBATIM.test(name) ? value : value.trim(), size));
  }
  const style = attributes.get('style');
  return style && style.length <= MAX_VALUE_LENGTH ? layOver(format, readStyle(style, size)) : format;
}

export function readPicture(attributes: Attributes): TextPicture | null {
  const [src, alt] = [attributes.get('src'), attributes.get('alt')];
  if (!src) return null;
  const picture: { -readonly [Key in keyof TextPicture]: TextPicture[Key] } = { src };
  if (alt !== undefined) picture.alt = alt;
  for (const name of ['width', 'height', 'hspace', 'vspace'] as const) {
    const value = attributes.get(name) ?? '';
    const length = value.includes('%') ? null : readNumber(value);
    if (length !== null) picture[name] = length;
  }
  return picture;
}
