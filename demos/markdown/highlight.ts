import type { TextField } from 'multiplane';

/** The later ones win. It is a hint for the eye, and no parser. */
const COLORS: readonly (readonly [RegExp, number])[] = [
  [/^ *>.*/gm, 0xa3a9cf],
  [/^ *(?:[-*+]|\d+\.) |^---+$/gm, 0xff9db0],
  [/(\*\*?|~~)[^\s*~][^*~\n]*\1/g, 0xd3b4ff],
  [/!?\[[^[\]\n]*\]\([^()\n]*\)/g, 0x8cc4ff],
  [/^#{1,6} .*/gm, 0xffd27a],
  [/^```[^`]*^```|`[^`\n]+`/gm, 0x8fe3c0],
];

/** A longer source is left plain, so that typing in it stays quick. */
const MAX_LENGTH = 20_000;

export function highlight(editor: TextField): void {
  const { text, textColor } = editor;
  if (text.length > MAX_LENGTH) return;
  editor.setTextFormat({ color: textColor });
  for (const [pattern, color] of COLORS) {
    for (const { index, 0: match } of text.matchAll(pattern))
      editor.setTextFormat({ color }, index, index + match.length);
  }
}
