/** By ISO 15924 code, commonest first. HarfBuzz works out any other by itself. */
const SCRIPTS = (
  'Latn Hani Hira Kana Cyrl Arab Hebr Grek Hang Deva Thai Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh ' +
  'Laoo Tibt Mymr Khmr Geor Armn Ethi Mong Syrc Thaa Nkoo Bopo Cher Cans Tfng Yiii Bali Java Sund Mtei Olck Adlm'
).split(' ');

export const OTHER_SCRIPT = 'Zzzz';

/** How far outside a run a script is looked for, when it has only digits and punctuation. */
const REACH = 32;

const PATTERN = new RegExp(
  ['[\\p{sc=Zyyy}\\p{sc=Zinh}\\p{M}\\p{C}]', ...SCRIPTS.map((code) => `\\p{sc=${code}}`)]
    .map((part) => `(${part})`)
    .join('|'),
  'u',
);

/** For each code point that has been met: 1 for none, or 2 more than its script's place. */
let known: Uint8Array | null = null;

/** Null for what scripts share, such as spaces, digits and marks. */
export function scriptAt(text: string, index: number): string | null {
  const code = text.codePointAt(index) as number;
  if (code < 0x80) return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a ? 'Latn' : null;
  if (code >= 0x20000) return code < 0x40000 ? 'Hani' : null;
  known ??= new Uint8Array(0x20000);
  known[code] ||= PATTERN.exec(String.fromCodePoint(code))?.findIndex((group, i) => i > 0 && group) ?? 255;
  const script = known[code] === 1 ? null : (SCRIPTS[known[code] - 2] ?? OTHER_SCRIPT);
  // OpenType has one script for both kinds of kana.
  return script === 'Hira' ? 'Kana' : script;
}

/** The script that a run opens with: its first letter's, or else that of the text nearby. */
export function openingScript(text: string, start: number, end: number): string {
  let script: string | null = null;
  for (let i = start; script === null && i < end; i++) script = scriptAt(text, i);
  for (let i = start - 1; script === null && i >= Math.max(start - REACH, 0); i--) script = scriptAt(text, i);
  for (let i = end; script === null && i < Math.min(end + REACH, text.length); i++)
    script = scriptAt(text, i);
  return script ?? 'Latn';
}
