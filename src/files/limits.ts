import type { Source } from './source';

/** Refuses a file that has too many of something, such as `'pages'`. */
export function checkCount(source: Source, count: number, limit: number, what: string): void {
  if (count > limit) throw source.error(`it is over the limit of ${limit} ${what}.`, { code: 'limit' });
}
