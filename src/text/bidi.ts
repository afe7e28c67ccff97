import bidiFactory, { type Bidi, type BidiCharTypeName } from 'bidi-js';

/** The blocks that hold right-to-left letters, and the controls that can reverse others. */
const MAY_REVERSE =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;

/** bidi-js reads UTF-16 units, so a character of two is given as two others of its class. */
const STAND_INS: Partial<Record<BidiCharTypeName, string>> = {
  L: 'a',
  R: '\u05d0',
  AL: '\u0627',
  EN: '0',
  AN: '\u0660',
  ET: '#',
  NSM: '\u0300',
  BN: '\u200d',
};

let instance: Bidi | undefined;

const bidi = (): Bidi => (instance ??= bidiFactory());

export interface BidiLevels {
  readonly rtl: boolean;
  /** For each UTF-16 unit. Odd is right to left. */
  readonly levels: Uint8Array;
}

/** Runs the Unicode bidirectional algorithm on a paragraph. Null means that all of it goes left to right. */
export function findLevels(text: string, direction: 'ltr' | 'rtl' | 'auto'): BidiLevels | null {
  if (direction !== 'rtl' && !MAY_REVERSE.test(text)) return null;
  const narrow = text.replace(/[\u{10000}-\u{10ffff}]/gu, (char) =>
    (STAND_INS[bidi().getBidiCharTypeName(char)] ?? '!').repeat(2),
  );
  const { levels, paragraphs } = bidi().getEmbeddingLevels(narrow, direction);
  return { levels, rtl: direction === 'rtl' || paragraphs[0]?.level === 1 };
}

/** Which way the first letter goes, or null if there is none. */
export function openingDirectionOf(text: string): 'ltr' | 'rtl' | null {
  for (const char of text) {
    const type = bidi().getBidiCharTypeName(char);
    if (type === 'L' || type === 'R' || type === 'AL') return type === 'L' ? 'ltr' : 'rtl';
  }
  return null;
}

/** Returns the character that stands for a bracket or its like in right-to-left text. */
export function mirrored(char: string): string {
  return bidi().getMirroredCharacter(char) ?? char;
}

/** Puts the indexes of a line's clusters in the order that they are seen, from the left. */
export function reorder(indexes: number[], levels: Uint8Array): void {
  const highest = indexes.reduce((most, index) => Math.max(most, levels[index]), 0);
  for (let level = highest; level > 0; level--) {
    for (let first = 0, end = 0; first < indexes.length; first = ++end) {
      while (end < indexes.length && levels[indexes[end]] >= level) end++;
      for (let i = first, j = end - 1; i < j; i++, j--) [indexes[i], indexes[j]] = [indexes[j], indexes[i]];
    }
  }
}
