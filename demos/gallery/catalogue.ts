/// <reference types="vite/client" />
import { GROUPS, type Page, type PageOptions } from './page';

const files = import.meta.glob<PageOptions<unknown>>('./pages/*.ts', { eager: true, import: 'page' });

/** Every page, by group and then by title. */
export const PAGES: readonly Page[] = Object.entries(files)
  .map(([path, page]) => ({ ...page, id: path.slice('./pages/'.length, -'.ts'.length) }))
  .sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group) || a.title.localeCompare(b.title, 'en'));

/** The pages that have every word, with those that have it in their title first. */
export function search(query: string): Page[] {
  const words = query.toLowerCase().split(/\s+/);
  const has = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const found = PAGES.filter(({ title, group, keywords = '' }) => has(`${title} ${group} ${keywords}`));
  return found.sort((a, b) => Number(has(b.title)) - Number(has(a.title)));
}
