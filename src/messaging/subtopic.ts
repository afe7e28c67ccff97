import { SUBTOPIC_HEADER, type AbstractMessage } from './messages';
import { notSent } from './messaging-error';

/** Splits a subtopic at its dots. `''` has no levels. */
export function levelsOf(subtopic: string, allowWildcards: boolean): string[] {
  if (subtopic === '') return [];
  const levels = subtopic.split('.');
  for (const level of levels) {
    const problem =
      level === ''
        ? 'has an empty level. Remove the extra dot'
        : !allowWildcards && level.includes('*')
          ? 'has a wildcard, which only a consumer can use'
          : level !== '*' && level.includes('*')
            ? "has a * inside a level. A wildcard is a whole level, as in 'news.*'"
            : null;
    if (problem !== null) throw notSent(`The subtopic ${JSON.stringify(subtopic)} ${problem}.`);
  }
  return levels;
}

export function subtopicOf({ headers }: AbstractMessage): string {
  return (headers[SUBTOPIC_HEADER] as string | undefined) ?? '';
}

/** A last `*` stands for one or more levels, and any other for exactly one. */
export function matchesLevels(pattern: readonly string[], levels: readonly string[]): boolean {
  const fits = pattern.at(-1) === '*' ? levels.length >= pattern.length : levels.length === pattern.length;
  return fits && pattern.every((level, i) => level === '*' || level === levels[i]);
}
