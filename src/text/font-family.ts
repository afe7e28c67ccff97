import { checkKeys, describeValue } from '../geom/checks';
import { Font } from './font';

export interface FontFamilyOptions {
  regular: Font;
  /** A style that is left out is imitated, by thickening or slanting the nearest. */
  bold?: Font;
  italic?: Font;
  boldItalic?: Font;
  /** Tried in order for each character that the family's own font lacks. */
  fallbacks?: readonly (Font | FontFamily)[];
}

/** A font as one style uses it. */
export interface Face {
  readonly font: Font;
  readonly fakesBold: boolean;
  readonly fakesItalic: boolean;
}

const STYLES = ['regular', 'bold', 'italic', 'boldItalic'] as const;

const singles = /* @__PURE__ */ new WeakMap<Font, FontFamily>();

export function describeFont(value: unknown): string {
  return value instanceof Promise ? 'a Promise. Await it first' : describeValue(value);
}

/** A font's bold and italic, and the fonts to fall back on. It never changes, and applications can share it. */
export class FontFamily {
  readonly regular: Font;
  readonly bold: Font | null;
  readonly italic: Font | null;
  readonly boldItalic: Font | null;
  readonly fallbacks: readonly FontFamily[];
  /** @internal Its own, and its fallbacks'. */
  readonly fonts: readonly Font[];

  /** By style: 1 for bold, plus 2 for italic. */
  readonly #chains: (readonly Face[])[] = [];

  constructor(options: FontFamilyOptions) {
    if (options instanceof Font) throw new TypeError('A FontFamily takes options: { regular: font }.');
    checkKeys(options, [...STYLES, 'fallbacks'], "A FontFamily's options");
    for (const style of STYLES) {
      const font: unknown = options[style];
      if (font instanceof Font || (style !== 'regular' && (font === undefined || font === null))) continue;
      throw new TypeError(`A FontFamily's ${style} must be a Font, but got ${describeFont(font)}.`);
    }
    this.regular = options.regular;
    this.bold = options.bold ?? null;
    this.italic = options.italic ?? null;
    this.boldItalic = options.boldItalic ?? null;
    this.fallbacks = Object.freeze(
      Array.from(options.fallbacks ?? [], (font) => familyOf(font, 'A fallback')),
    );
    const own = STYLES.flatMap((style) => this[style] ?? []);
    this.fonts = [...new Set([...own, ...this.fallbacks.flatMap(({ fonts }) => fonts)])];
  }

  /** @internal The faces to try for a style, in order. */
  faces(bold: boolean, italic: boolean): readonly Face[] {
    return (this.#chains[Number(bold) + 2 * Number(italic)] ??= this.#chain(bold, italic));
  }

  #chain(bold: boolean, italic: boolean): readonly Face[] {
    const both = bold && italic ? this.boldItalic : null;
    // A true italic differs more from an imitation than a true bold does.
    const slanted = both ?? (italic ? this.italic : null);
    const thick = both ?? (bold && slanted === null ? this.bold : null);
    const faceOf = (font: Font): Face => ({
      font,
      fakesBold: bold && font !== thick,
      fakesItalic: italic && font !== slanted,
    });
    // A bold or italic font may have fewer characters than the regular one.
    const own = [...new Set([slanted ?? thick ?? this.regular, this.regular])].map(faceOf);
    return [...own, ...this.fallbacks.flatMap((family) => family.faces(bold, italic))];
  }
}

/** Returns a family as it is, and for a font the family of that font alone. */
export function familyOf(font: Font | FontFamily, what: string): FontFamily {
  if (font instanceof FontFamily) return font;
  if (!(font instanceof Font))
    throw new TypeError(`${what} must be a Font or a FontFamily, but got ${describeFont(font)}.`);
  if (!singles.has(font)) singles.set(font, new FontFamily({ regular: font }));
  return singles.get(font) as FontFamily;
}
