/// <reference types="vite/client" />
import { GROUPS, type Page, type PageOptions } from './page';

const files = import.meta.glob<PageOptions<unknown>>('./pages/*.ts', { eager: true, import: 'page' });

/** Every page, by group and then by title. */
export const PAGES: readonly Page[] = Object.entries(files)
  .map(([path, page]) => ({ ...page, id: path.slice('./pages/'.length, -'.ts'.length) }))
  .sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) || a.title.localeCompare(b.title, 'en'));

/** The pages that have each word in their title, or at the start of a keyword. Those that need no keyword come first. */
export function search(query: string): Page[] {
  const words = query.toLowerCase().split(/\s+/);
  const isIn = (text: string, word: string): boolean => text.toLowerCase().includes(word);
  const byTitle = ({ title }: Page): number => Number(words.every((word) => isIn(title, word)));
  return PAGES.filter(({ title, group, keywords = '' }) =>
    words.every((word) => isIn(title, word) || isIn(` ${group} ${keywords}`, ` ${word}`)),
  ).sort((a, b) => byTitle(b) - byTitle(a));
}
