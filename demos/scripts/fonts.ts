/// <reference types="vite/client" />
import inter from '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf?url';
import japaneseRanges from '@fontsource-variable/noto-sans-jp/unicode.json';
import arabic from '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2?url';
import devanagari from '@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2?url';
import hebrew from '@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff2?url';
import thai from '@fontsource/noto-sans-thai/files/noto-sans-thai-thai-400-normal.woff2?url';
import {
  createSystemFont,
  FontFamily,
  HttpFileSystem,
  ResourceLoader,
  type Font,
  type FontOptions,
  type FontRegistry,
} from 'multiplane';

/** The name of the family that has every script. */
export const WORLD = 'World';

/** Kana, kanji, and their punctuation. */
const JAPANESE = /[\u3000-\u30ff\uff00-\uffef\p{Script=Han}]/gu;

/** Noto Sans JP is 5 MB, so it comes in numbered parts. Each has the ranges of code points that it covers. */
const PARTS = Object.entries(japaneseRanges)
  .filter(([name]) => name.startsWith('['))
  .map(([name, ranges]) => ({
    number: name.slice(1, -1),
    ranges: ranges.split(',').map((range) =>
      range
        .slice(2)
        .split('-')
        .map((hex) => parseInt(hex, 16)),
    ),
  }));

function addressOfPart(character: string): string[] {
  const code = character.codePointAt(0) ?? 0;
  const part = PARTS.findLast(({ ranges }) =>
    ranges.some(([first, last = first]) => code >= first && code <= last),
  );
  if (part === undefined) return [];
  const { number } = part;
  return [
    new URL(
      `../../node_modules/@fontsource-variable/noto-sans-jp/files/noto-sans-jp-${number}-wght-normal.woff2`,
      import.meta.url,
    ).pathname,
  ];
}

/** Keeps `WORLD` registered as one chain of fallbacks, which ends in the system's fonts. */
export class WorldFonts {
  readonly loader = new ResourceLoader(new HttpFileSystem('/'));
  readonly #registry: FontRegistry;
  readonly #system = createSystemFont('system-ui, sans-serif');
  readonly #japanese = new Set<Font>();
  #count = 0;

  constructor(registry: FontRegistry) {
    this.#registry = registry;
  }

  /** How many files are in the family. */
  get count(): number {
    return this.#count;
  }

  /** Loads what a text needs. All that uses the name is laid out again. */
  async cover(text: string): Promise<void> {
    const load = (address: string, options?: FontOptions): Promise<Font> =>
      this.loader.load(decodeURI(new URL(address, location.href).pathname).slice(1)).toFont(options);
    const parts = [...new Set(text.match(JAPANESE))].flatMap(addressOfPart);
    const [[regular, ...others], japanese] = await Promise.all([
      Promise.all([inter, arabic, hebrew, devanagari, thai].map((address) => load(address))),
      Promise.all(parts.map((address) => load(address, { axes: { wght: 400 } }))),
    ]);
    for (const font of japanese) this.#japanese.add(font);
    const files = [...others, ...this.#japanese];
    if (files.length + 1 === this.#count) return;
    this.#count = files.length + 1;
    this.#registry.set(WORLD, new FontFamily({ regular, fallbacks: [...files, this.#system] }));
  }
}
