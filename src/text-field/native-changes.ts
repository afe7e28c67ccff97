/** The value and the selection of a native input. */
export interface NativeText {
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

/** A text in place of a range of the earlier value. */
export interface NativeChange {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const isLowSurrogate = (text: string, index: number): boolean => (text.charCodeAt(index) & 0xfc00) === 0xdc00;

/** The change that is left when at most so much is taken as unchanged at each end. */
function trim(old: string, now: string, mostBefore: number, mostAfter: number): NativeChange {
  const shorter = Math.min(old.length, now.length);
  let [before, after] = [0, 0];
  while (after < Math.min(mostAfter, shorter) && old[old.length - 1 - after] === now[now.length - 1 - after])
    after++;
  if (after > 0 && isLowSurrogate(old, old.length - after)) after--;
  while (before < Math.min(mostBefore, shorter - after) && old[before] === now[before]) before++;
  if (before > 0 && isLowSurrogate(old, before)) before--;
  return { start: before, end: old.length - after, text: now.slice(before, now.length - after) };
}

/** Works out an edit. The selections say which of several like characters was typed or erased. */
export function findChange(old: NativeText, now: NativeText): NativeChange | null {
  if (old.value === now.value && (old.start === old.end || (old.start === now.start && old.end === now.end)))
    return null;
  const change = trim(
    old.value,
    now.value,
    old.start,
    Math.min(old.value.length - old.end, now.value.length - now.end),
  );
  // A correction may lie some way from the caret, and what is between them keeps its formats.
  const isCorrection = old.start === old.end && change.start < change.end && change.text !== '';
  return isCorrection ? trim(old.value, now.value, Infinity, Infinity) : change;
}

/**
 * Works out what a draft stands in for, which browsers do not say. Returns null if something else has changed too.
 *
 * @param known - Where the draft before it began.
 */
export function findDraft(
  old: NativeText,
  now: NativeText,
  text: string,
  known: number | null,
): NativeChange | null {
  const nearCaret = Array.from({ length: text.length + 1 }, (_, i) => now.end - text.length + i);
  for (const start of [known ?? old.start, ...nearCaret]) {
    const after = now.value.slice(start + text.length);
    const end = old.value.length - after.length;
    const fits = start >= 0 && start <= end && now.value.startsWith(text, start);
    if (fits && old.value.endsWith(after) && old.value.startsWith(now.value.slice(0, start)))
      return { start, end, text };
  }
  return null;
}
