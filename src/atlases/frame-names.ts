/** A Mac may write an accent as a letter and a mark, where a keyboard types one character. */
export const plain = (name: string): string => name.normalize('NFC');

/** Adobe Animate puts this many digits straight after a name, which may itself end in one. */
const ANIMATE_DIGITS = 4;

export function withoutSeparator(name: string): string {
  let end = name.length;
  while (end > 0 && ' _-./:#('.includes(name[end - 1])) end--;
  return name.slice(0, end);
}

/** Splits a name such as `walk_07.png` into `walk` and 7. Returns null if it has no number. */
export function splitNumber(name: string): { stem: string; number: number } | null {
  const match = /(?<!\d)(\d+)\)?(\.[a-z][a-z\d]{1,7})?$/i.exec(name);
  if (match === null) return null;
  const digits = match[1];
  const kept = digits.startsWith('0') ? 0 : Math.max(digits.length - ANIMATE_DIGITS, 0);
  return { stem: withoutSeparator(name.slice(0, match.index + kept)), number: Number(digits.slice(kept)) };
}

export const byNumber = (a: string, b: string): number =>
  (splitNumber(a)?.number ?? 0) - (splitNumber(b)?.number ?? 0);

/** Leaves out the items whose key is null. */
export function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | null,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== null && groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
  }
  return groups;
}
