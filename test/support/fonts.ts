// Real fonts, from packages, for tests in Node and in a browser.

import { FontFamily, ResourceLoader } from 'multiplane';

const inter = (style) => `@expo-google-fonts/inter/${style}/Inter_${style}.ttf`;
const noto = (script) =>
  `@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal.woff2`;
const japanese = (part) => `@fontsource-variable/noto-sans-jp/files/noto-sans-jp-${part}-wght-normal.woff2`;

/** Each Noto font has its own script and a space, but no Latin letters or digits. */
export const FONT_FILES = {
  latin: inter('400Regular'),
  bold: inter('700Bold'),
  italic: inter('400Regular_Italic'),
  hebrew: noto('hebrew'),
  arabic: noto('arabic'),
  devanagari: noto('devanagari'),
  thai: noto('thai'),
  kana: japanese(119),
  // Between them, the commonest kanji, such as 日本人中大会社時間.
  kanji: japanese(117),
  moreKanji: japanese(118),
  emoji: 'twemoji-colr-font/twemoji.woff2',
};

/** Returns the bytes of a font in FONT_FILES, or of any path in node_modules. */
export async function fontBytes(name) {
  const url = `${import.meta.url.replace(/test\/support\/.*$/, '')}node_modules/${FONT_FILES[name] ?? name}`;
  if (url.startsWith('file:'))
    return new Uint8Array(process.getBuiltinModule('node:fs').readFileSync(new URL(url)));
  return new Uint8Array(await (await fetch(url)).arrayBuffer());
}

const loader = new ResourceLoader({ read: fontBytes });

/** Every call with the same name and options gives the same Font. */
export function loadFont(name, options = {}) {
  // The Japanese fonts are variable, and start at their thinnest.
  const axes = FONT_FILES[name]?.includes('-wght-') ? { wght: 400 } : undefined;
  return loader.load(name).toFont({ axes, ...options });
}

/** A family of the first font that is named, which falls back on the others. */
export async function loadFamily(...names) {
  const [regular, ...fallbacks] = await Promise.all(names.map((name) => loadFont(name)));
  return new FontFamily({ regular, fallbacks });
}

/** Inter, which falls back on every other script and on emoji. */
export function loadWorldFamily() {
  return loadFamily('latin', 'hebrew', 'arabic', 'devanagari', 'thai', 'kana', 'kanji', 'moreKanji', 'emoji');
}
