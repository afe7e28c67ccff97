const codeOf = (char: string): number => char.codePointAt(0) as number;

/** Flash's `restrict`: characters and ranges such as `a-z`. `^` switches between allowing and refusing, and `\` escapes. */
export class Restriction {
  readonly pattern: string;
  /** The last that holds a character decides. */
  readonly #ranges: { readonly low: number; readonly high: number; readonly allows: boolean }[] = [];

  constructor(pattern: string) {
    this.pattern = pattern;
    let allows = true;
    if (pattern.startsWith('^')) this.#ranges.push({ low: 0, high: Infinity, allows });
    for (const [whole, from, to] of pattern.matchAll(/\^|(\\?.)(?:-(\\.|[^^]))?/gsu)) {
      const [low, high] = [from, to ?? from].map((part = '^') => codeOf(part.replace(/^\\(?=.)/su, '')));
      if (whole === '^') allows = !allows;
      else this.#ranges.push({ low, high, allows });
    }
  }

  /** As in Flash, a letter that is allowed only in its other case is turned into that. Line breaks always pass. */
  filter(text: string): string {
    return text.replace(/[^\n]/gu, (char) =>
      this.#allows(char)
        ? char
        : ([char.toUpperCase(), char.toLowerCase()].find(
            (other) => other.length === char.length && this.#allows(other),
          ) ?? ''),
    );
  }

  #allows(char: string): boolean {
    const code = codeOf(char);
    return this.#ranges.findLast(({ low, high }) => code >= low && code <= high)?.allows ?? false;
  }
}
